package tree_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
)

// read fits a file's text to languages given as "name" or "name=code".
func read(text, languages string) (*tree.Fitted, error) {
	var list []tree.Language
	for language := range strings.SplitSeq(languages, ",") {
		parts := strings.Split(language, "=")
		list = append(list, tree.Language{Name: parts[0], Codes: parts[1:]})
	}
	return tree.Read(fstest.MapFS{"t.nwk": {Data: []byte(text)}}, "t.nwk", list)
}

const nexus = `#nexus
[a comment; with a semicolon]
begin taxa; dimensions ntax=3; taxlabels A B 'C; c'; end;
begin characters; matrix A 01{01} B (01)1?; end;
BEGIN TREES;
	TRANSLATE 1 B,
		2 A_a, 3 'C; c'
	;
	TREE * first [p=0.5] = [&R] ((1[&rate=0.1,hpd={1,2}]:0.5,2:1e-3)0.98:1,3:2);
END;`

var readable = []struct{ name, text, languages, want, note string }{
	{"no semicolon", "((A,B)X,C)", "A,B,C", "((A,B)X,C)root;", ""},
	{"lengths and support", "((A:1,B:2.5e-1)95/100:0.1, C : 3 )P:0;", "A,B,C", "((A,B)A-B,C)P;", ""},
	{"comments and lines", "[x [y]]\r\n(\r\n A [z],\r\n B\r\n)\r\n[w] P;\r\n", "A,B", "(A,B)P;", ""},
	{"quotes", `('K''iche (x)', "b,c", Are'are, Old English)'a_b';`, "K'iche (x),b c,Are'are,Old English", `('K''iche (x)','b c','Are''are','Old English')a_b;`, ""},
	{"underscores and case", "(Old_Norse,a_b,MAORI)Proto_X;", "Old Norse,a_b,Māori", "('Old Norse',a_b,Māori)'Proto X';", ""},
	{"UTF-16", "\xff\xfe(\x00A\x00,\x00B\x00)\x00", "A,B", "(A,B)root;", ""},
	{"single children", "((((A,B)Low)High,((C,D))Only,(E)Gone)Top)Above;", "A,B,C,D,E", "((A,B)Low,(C,D)Only,E)Top;", ""},
	{"pruning", "(((A,Z)X,B)Y,(V,W)U,C);", "A,B,C", "((A,B)Y,C)root;", `"Z", "V", "W"`},
	{"repeated names", "((A,B)X,(C,D)X,(E,F)A)X;", "A,B,C,D,E,F", "((A,B)'X 2',(C,D)'X 3',(E,F)Proto-A)X;", ""},
	{"a language called root", "(root,B);", "root,B", "(root,B)Proto-root;", ""},
	{"Glottolog", "((('North [nort1111]':1)'Aa [aaaa1111][aaa]-l-':1,'Bb [bbbb1111]-l-':1)'Sub [subb1111]':1,'Cc [cccc1111][ccc]-l-':1)'Top [topp1111]':1;",
		"Aa,B1=bbbb1111,B2=bbbb1111,ccc", "((Aa,(B1,B2)Bb)Sub,ccc)Top;", ""},
	{"an attested ancestor", "((A,B)Old,C);", "A,B,C,Old", "((Old,A,B)Proto-Old,C)root;", "beside their descendants"},
	{"a forest", "(X,Y)\n((A,B),C)\n(A,B,C)", "A,B,C", "((A,B)A-B,C)root;", `is used: "2"`},
	{"unrooted", "[&U] (A,B,C);", "A,B,C", "(A,B,C)root;", "unrooted"},
	{"NEXUS", nexus, "A a,B,C; c", "((B,'A a')'B-A a','C; c')root;", ""},
	{"NEXUS by number", "#NEXUS\nbegin taxa; taxlabels A B C; end; begin trees; tree t=((3,2),1); end;", "A,B,C", "((C,B)C-B,A)root;", ""},
}

func TestReadsTreesAsPeopleHaveThem(t *testing.T) {
	for _, c := range readable {
		t.Run(c.name, func(t *testing.T) {
			fitted, err := read(c.text, c.languages)
			if err != nil {
				t.Fatal(err)
			}
			if got := fitted.Root.Newick(); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			notes := strings.Join(fitted.Notes, "\n")
			if !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
				t.Errorf("the notes are %q, want %q", notes, c.note)
			}
		})
	}
}

var faulty = []struct{ text, want string }{
	{" [only a comment]", "t.nwk: there is no tree"},
	{"A\tB\n", "must start with a parenthesis"},
	{"(A,\n(B,C;", "t.nwk:2: a parenthesis is never closed (column 1"},
	{"(A,B));", "never opened"},
	{"(A,B),C;", "more after the tree's end"},
	{"(A\nB,C);", "a comma is missing"},
	{"(A,'B,C);", "a quote is never closed"},
	{"(A,B[x,C);", "a comment is never closed"},
	{"(A:b,B);", "length is not a number"},
	{"((A,Tongan),(A,B));", `has "A" in two places`},
	{"(A,B,Samoan,Tonga);", `lacks the language "Tongan" (nearest leaves: "Tonga", "Samoan")`},
	{"#NEXUS\nbegin trees; translate 1 A, 1 B; tree t=(1,1); end;", `the key "1" twice`},
	{"#NEXUS\nbegin trees; tree (A,B); end;", "no equals sign"},
	{"#NEXUS\nbegin data; end;", "there is no tree"},
	{strings.Repeat("(", 1e5), fmt.Sprint("limit of ", tree.MaxDepth)},
	{"(" + strings.Repeat(",", tree.MaxNodes) + ")", fmt.Sprint("limit of ", tree.MaxNodes)},
}

func TestFaultsSayWhereAndWhat(t *testing.T) {
	for _, c := range faulty {
		_, err := read(c.text, "A,B,Tongan")
		bad, ok := errors.AsType[*dataset.InputError](err)
		if !ok || bad.Fix == "" || !strings.Contains(bad.Error(), c.want) {
			t.Errorf("%.40q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestAncestorIsFoundAsUsersNameIt(t *testing.T) {
	root, err := tree.Parse("((A,B)ProtoTongic,(C,D)Far_East)Top;")
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"tongic": "ProtoTongic", "Proto-Tongic": "ProtoTongic", "Far_East": "Far East", "Proto Top": "Top"} {
		if node, err := root.Ancestor(name); err != nil || node.Name != want {
			t.Errorf("%s: got %v, %v", name, node, err)
		}
	}
	for name, want := range map[string]string{"Tonjic": `are "ProtoTongic"`, "A": "attested language"} {
		if _, err := root.Ancestor(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

// FuzzParse checks that any text is refused clearly, or gives a tree that fits its
// own leaves and reads back as it is written.
func FuzzParse(f *testing.F) {
	for _, c := range readable {
		f.Add(c.text)
	}
	for _, c := range faulty {
		f.Add(c.text[:min(len(c.text), 100)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "?")
		root, err := tree.Parse(text)
		if err != nil {
			if _, ok := errors.AsType[*dataset.InputError](err); !ok {
				t.Fatalf("%v is no InputError", err)
			}
			return
		}
		written := root.Newick()
		if strings.ContainsFunc(written, unicode.IsControl) {
			t.Fatalf("%q has a control character", written)
		}
		again, err := tree.Parse(written)
		if err != nil {
			t.Fatalf("%q: %v", written, err)
		}
		if !strings.Contains(written, "_") && again.Newick() != written {
			t.Fatalf("%q reads back as %q", written, again.Newick())
		}
		languages := slices.Compact(slices.Sorted(slices.Values(root.Leaves())))
		if fitted, err := tree.Fit(root, tree.Named(languages)); err == nil {
			if err := fitted.Root.Check(languages); err != nil {
				t.Fatal(err)
			}
		}
	})
}
