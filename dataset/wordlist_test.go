package dataset_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
)

// fates shows each word's id, language, concept, segments and what became of it.
func fates(l *dataset.Wordlist) string {
	var words []string
	for _, w := range l.Words {
		fate := string(w.LeftOut)
		for _, j := range w.Judgements {
			if j.LeftOut == "" {
				fate += ">" + j.Set
			}
		}
		words = append(words, fmt.Sprintf("%s %s %s [%s] %s", w.ID, l.Languages[w.Language].ID, l.Concepts[w.Concept].ID, w.Segments.WithBreaks(w.Breaks), fate))
	}
	return strings.Join(words, "\n")
}

func wantFates(t *testing.T, l *dataset.Wordlist, want ...string) {
	t.Helper()
	if got := fates(l); got != strings.Join(want, "\n") {
		t.Errorf("the words are\n%s\nwant\n%s", got, strings.Join(want, "\n"))
	}
}

func TestTheWordlistKeepsEveryRow(t *testing.T) {
	r := read(t, lingPy+"10\t\tfoot\tpe\t\t11\n", dataset.Options{Gold: "Ur", MinForms: 2})
	wantFates(t, r.Wordlist,
		"1 Ur hand [m a n u] set left out", "2 North dog [k a n e] >7", "3 South dog [tʃ ɛ n] >7", "4 Ur hound [k a n e m] >7",
		"5 South dog [tʃ a n] synonym", "6 South dog [p e r o] no cognate set", "7 North dog [d o g] loan",
		"8 North hand [m a + n o] set left out", "9 South hand [] no form", "10 Ur foot [p e d e] set left out",
		"11  foot [p e] language not used")
	if got := r.Wordlist.Words[1].Cells; !slices.Equal(got, []string{"2", "North", "dog", "kane", "k á/a n e", "7"}) {
		t.Errorf("the cells are %q", got)
	}

	r = readFolder(t, wordlist, dataset.Options{Gold: "Ur"})
	wantFates(t, r.Wordlist, "1 s p1 [m i + r i] >eye>water", "2 n p1 [m j a + r e] >eye>water", "3 u p2 [r e] >water", "4 n p2 [v e s i] no cognate set")
	if got := fmt.Sprint(r.Wordlist.Languages[3].Cells, r.Wordlist.Concepts[1].Cells, r.Wordlist.Words[1].Judgements[1]); !strings.Contains(got, "[Unused x] [p2 water] {water  [3 4]") {
		t.Errorf("kept %s", got)
	}
}

func TestAStoredWordlistGivesTheSameTable(t *testing.T) {
	opts := dataset.Options{Gold: "Ur", Languages: []string{"South", "North"}}
	for _, r := range []*dataset.Reading{read(t, wide, opts), read(t, lingPy, opts), readFolder(t, wordlist, opts)} {
		stored, err := json.Marshal(r.Wordlist)
		must(t, err)
		var list dataset.Wordlist
		must(t, json.Unmarshal(stored, &list))
		again, err := dataset.Tabulate(&list, opts)
		must(t, err)
		if !reflect.DeepEqual(again.Wordlist, r.Wordlist) || !reflect.DeepEqual(again.Table, r.Table) || !reflect.DeepEqual(again.Gold, r.Gold) {
			t.Errorf("%s came back as %s", outline(r), outline(again))
		}
	}
}

func TestAListWithoutJudgements(t *testing.T) {
	words := tsv("DOCULECT|CONCEPT|IPA|COGID", "A|tear|mi-ri|", "B|water|re|0")
	_, err := tryRead(words, dataset.Options{})
	wantRefusal(t, err, "no cognate judgements; find them with 'urwort cognates'")
	list := read(t, words, dataset.Options{Unjudged: true}).Wordlist
	if list.Judged() {
		t.Error("the list counts as judged")
	}
	list.Words[0].Judgements = []dataset.Judgement{{Set: "x", Part: list.Words[0].Morphemes()[1]}}
	list.Words[1].Judgements = []dataset.Judgement{{Set: "x"}}
	r, err := dataset.Tabulate(list, dataset.Options{})
	must(t, err)
	wantOutline(t, r, "A,B | x:tear r i,r e")
	if list.Words[1].LeftOut != dataset.OmitUnassigned || r.Wordlist.Words[1].LeftOut != "" {
		t.Error("what was left out is not told in a copy")
	}
	list.Words[1].Judgements[0].Part = []int{2}
	if _, err := dataset.Tabulate(list, dataset.Options{}); err == nil {
		t.Error("a part past the end of its word passed")
	}
}

func TestRowsOfMeanings(t *testing.T) {
	r := read(t, tsv("English|A|B", "dog|kuri, peto (old, rare)|/uli/", "|moko|", "fish|-|ika/pisi"), dataset.Options{Rows: "meanings", Unjudged: true})
	wantFates(t, r.Wordlist, "1 A dog [k u r i] no cognate set", "2 A dog [p e t o] no cognate set", "3 B dog [u l i] no cognate set",
		"4 A dog [m o k o] no cognate set", "5 B fish [i k a] no cognate set", "6 B fish [p i s i] no cognate set")

	unrelated := tsv("gloss|A|B|C", "dog|kuri|pesn|mal", "fish|ika|zob|nurr", "sun|laa|tikm|osu", "two|rua|bim|sekt", "eye|mata|oil|xuz")
	related := tsv("gloss|A|B|C", "dog|kuri|uli|kuli", "fish|ika|ia|iga", "sun|laa|raa|la", "two|rua|lua|ua", "eye|mata|maka|mada")
	suggests := func(content string, opts dataset.Options) bool {
		return strings.Contains(read(t, content, opts).Report.String(), "--rows meanings")
	}
	if !suggests(unrelated, dataset.Options{}) || suggests(related, dataset.Options{}) || suggests(unrelated, dataset.Options{Rows: "sets"}) {
		t.Error("--rows meanings is not suggested for the unrelated rows alone")
	}
}

func TestAncestorsStayOutOfTheTable(t *testing.T) {
	words := tsv("DOCULECT|IPA|COGID", "Root|*gu|1", "Inner|*go|1", "Inner|*to|2", "A|g a|1", "B|k e|1")
	r := read(t, words, dataset.Options{Gold: "Root", Ancestors: []string{"inner", "Root"}})
	wantOutline(t, r, "A,B | 1: g a,k e *g u")
	if got := fmt.Sprint(r.Ancestors); got != "[{Inner map[1:g o]} {Root map[1:g u]}]" {
		t.Errorf("the ancestors are %s", got)
	}
	_, err := tryRead(words, dataset.Options{Ancestors: []string{"A"}, Languages: []string{"A", "B"}})
	wantRefusal(t, err, "both an ancestor and a daughter")
}

func TestLanguageColumn(t *testing.T) {
	list := read(t, tsv("DOCULECT|IPA|COGID|SUBGROUP", "A|ka|1|East", "B|ko|1|", "B|to|2|West"), dataset.Options{}).Wordlist
	if groups, err := list.LanguageColumn("subgroup"); fmt.Sprint(groups) != "map[A:East B:West]" {
		t.Errorf("read %v (%v)", groups, err)
	}
	_, err := list.LanguageColumn("IPA")
	wantRefusal(t, err, `B has "to" on line 4 but "ko" above`)
	_, err = list.LanguageColumn("Branch")
	wantRefusal(t, err, "the columns are DOCULECT")
	if ids, err := readFolder(t, wordlist, dataset.Options{}).Wordlist.LanguageColumn("key"); ids["South"] != "s" {
		t.Errorf("read %v (%v)", ids, err)
	}
}
