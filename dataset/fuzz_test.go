package dataset_test

import (
	"errors"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/urwort/urwort/dataset"
)

// wantSound checks what holds of any input: it is refused as input or gives a
// valid table, and nothing said about it can drive a terminal.
func wantSound(t *testing.T, r *dataset.Reading, err error) {
	t.Helper()
	var said string
	if err == nil {
		wantConsistent(t, r)
		said = strings.ReplaceAll(r.Report.Full(), "\n", " ")
	} else if _, ok := errors.AsType[*dataset.InputError](err); ok {
		said = err.Error()
	} else {
		t.Fatalf("%v is not an InputError", err)
	}
	if !utf8.ValidString(said) || strings.ContainsFunc(said, unicode.IsControl) {
		t.Fatalf("unprintable: %q", said)
	}
}

// wantConsistent checks that the table is valid, and is what the wordlist says it is.
func wantConsistent(t *testing.T, r *dataset.Reading) {
	t.Helper()
	if r.Wordlist.Judged() {
		must(t, r.Table.Validate())
	}
	forms := map[[2]string]string{}
	for _, set := range r.Table.Sets {
		for i, form := range set.Forms {
			if len(form) > 0 {
				forms[[2]string{set.ID, r.Table.Languages[i]}] = form.String()
			}
		}
	}
	for _, w := range r.Wordlist.Words {
		language := r.Wordlist.Languages[w.Language]
		for _, j := range w.Judgements {
			form, _ := w.Form(j)
			if j.LeftOut != "" || language.Use != dataset.UseDaughter {
				continue
			}
			cell := [2]string{j.Set, language.Name}
			if forms[cell] != form.String() {
				t.Fatalf("%q has %q in the table and %q in the wordlist", cell, forms[cell], form)
			}
			delete(forms, cell)
		}
	}
	if len(forms) > 0 {
		t.Fatalf("no word accounts for %q", forms)
	}
}

func wantValidForms(t *testing.T, forms ...dataset.Form) {
	t.Helper()
	for _, form := range forms {
		table := dataset.Table{Languages: []string{"A", "B"}, Sets: []dataset.Set{{ID: "1", Forms: []dataset.Form{form, nil}}}}
		must(t, table.Validate())
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{wide, lingPy, "T\n\n#;A;B\n1;\"k a\nk o\";t͡s(e)\n", "\xff\xfeA\x00,\x00B\x00\n\x00a\x00,\x00b\x00", "DOCULECT,IPA,COGIDS\nA,a+b,1 2\nB,c,2",
		"<msa>\nx\n</msa>\nDOCULECT;TOKENS;COGID;ALIGNMENT;LOAN;SET_ID\nA;ˈm a.h/x + | a;1,200?;( m ) a - ǀ a;;x\nB;NA;-1;;1;y\nB;'a ʻe;2;;;y",
		"Word\tA\tA #\tB\tB #\tLabel\neye\tka, ko {x}\t1, 2\t!a˦ˀ˥\t-1\t[k]ʰɛ\n",
	} {
		f.Add(seed, uint8(0))
	}
	f.Fuzz(func(t *testing.T, content string, seg uint8) {
		opts := dataset.Options{Segments: dataset.Segmentation(seg % 4).WithStress(seg&4 != 0), KeepLoans: seg&8 != 0, Unjudged: seg&16 != 0}
		if seg&32 != 0 {
			opts.Rows = "meanings"
		}
		if strings.Contains(content, "Ur") {
			opts.Gold = "Ur"
		}
		r, err := tryRead(content, opts)
		wantSound(t, r, err)
	})
}

func FuzzCLDF(f *testing.F) {
	f.Add(wordlist["my-metadata.json"], wordlist["words.tsv"], wordlist["lects.csv"], wordlist["judgements.csv"])
	f.Fuzz(func(t *testing.T, metadata, words, lects, judgements string) {
		folder := files{"my-metadata.json": metadata, "words.tsv": words, "lects.csv": lects, "judgements.csv": judgements, "senses.csv": wordlist["senses.csv"]}
		r, err := dataset.ReadFS(folder.fs(), ".", dataset.Options{})
		wantSound(t, r, err)
	})
}

func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="2"><c r="A2" t="s"><v>0</v></c><c r="C2" t="inlineStr"><is><t>B</t></is></c></row>`+
		`<row><c t="s"><v>0</v></c><c/><c t="str"><f>x</f><v>ko</v></c></row>`, "<r><t>ka_x001B_</t></r>")
	f.Fuzz(func(t *testing.T, rows, shared string) {
		r, err := tryRead(rawWorkbook(t, rows, shared), dataset.Options{})
		wantSound(t, r, err)
	})
}

func FuzzLists(f *testing.F) {
	f.Add("Latin\nkanem\n*a\n")
	f.Add("id\tform\ns1\tk a n\n# x\ns2\t-\n")
	f.Fuzz(func(t *testing.T, content string) {
		fsys := files{"f": content}.fs()
		words, _ := dataset.ReadWordsFS(fsys, "f", dataset.SegmentAuto)
		wantValidForms(t, words...)
		sounds, _ := dataset.ReadInventoryFS(fsys, "f", dataset.SegmentAuto)
		for _, sound := range sounds {
			wantValidForms(t, dataset.Form{sound})
		}
		pins, _ := dataset.ReadPinsFS(fsys, "f", dataset.SegmentAuto)
		for _, pin := range pins {
			wantValidForms(t, pin)
		}
	})
}

func FuzzProfile(f *testing.F) {
	f.Add(hillProfile, "A\tB\n*nga-ˈne hé\t^a$ (x)\n")
	f.Fuzz(func(t *testing.T, profile, table string) {
		p, err := dataset.ReadProfilesFS(files{"p": profile}.fs(), "p")
		var r *dataset.Reading
		if err == nil {
			r, err = tryRead(table, dataset.Options{Profiles: p})
		}
		wantSound(t, r, err)
	})
}

func FuzzParseForm(f *testing.F) {
	f.Add("*/ˈkaːn(e)/ ~ [t͡ʃa⁵⁵] ‘dog’ <i>", uint8(0))
	f.Add("k á/a + n (e) ?", uint8(1))
	f.Fuzz(func(t *testing.T, text string, seg uint8) {
		if form, err := dataset.ParseForm(text, dataset.Segmentation(seg%4).WithStress(seg&4 != 0)); err == nil {
			wantValidForms(t, form)
		}
	})
}
