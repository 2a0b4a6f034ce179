package dataset_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/urwort/urwort/dataset"
)

func TestFormsAsPeopleTypeThem(t *testing.T) {
	for want, texts := range map[string][]string{
		"k a n e": {
			"kane", "*kane", "/kane/", "[ˈka.ne]", "*/kane/", "⟨kane⟩", "-kane", "kane-", "ka-ne", " kane\u00a0", "(kane)", "kan(e)",
			"kane/kan", "kane, kan", "kane ~ kan", "kane; kan", "kane\nkan", "/kane/, /kan/", "[kane], [kan]", "-/kane", "kan(e,a)",
			"kane?", "?kane", "kane (?)", "kane (rare, old)", "(pl.) kane", "kane ‘dog’", "kane < *kanem", "<i>kane</i>", "ka ne",
			"k a n e", "*k a n e", "/k a n e/", "[ k a n e ]", "- k a n e", "k a + n e", "k a n (e)", "k a n e (rare)",
			"k a n e/k a n", "k a n e / k a", "k a n e, k a", "c/k a n e", "k á/a n e",
		},
		"ɡ aː tʃ a": {"ga:ʧa", "ɡaːtʃa", "ɡ a: ʧ a"},
		"g ai t ʃ":  {"g ai t ʃ"},
		"n a n":     {"nan"},
		"N A":       {"NA"},
	} {
		for _, text := range texts {
			if got, err := dataset.ParseForm(text, dataset.SegmentAuto); err != nil || got.String() != want {
				t.Errorf("%q reads as %q (%v), want %q", text, got, err, want)
			}
		}
	}
	for _, text := range []string{"", "-", "?", "—", "--", "∅", "n/a", "//", "*,", "ˈ"} {
		_, err := dataset.ParseForm(text, dataset.SegmentAuto)
		wantRefusal(t, err, "has no segments")
	}
}

func TestAColumnSettlesItsDoubtfulCells(t *testing.T) {
	r := read(t, "A\tB\nk aŋ ⁵\tkane\np a t\tpate\nm a\tmate\nl o\tlote\nai\tai\naŋ\ta kasa\nkasa\tt s a\n", dataset.Options{})
	wantOutline(t, r, "A,B | s1: k aŋ ⁵,k a n e | s2: p a t,p a t e | s3: m a,m a t e | s4: l o,l o t e | "+
		"s5: ai,a i | s6: aŋ,a k a s a | s7: k a s a,t s a")
	wantOutline(t, read(t, "A\tB\nʃa (m.)\to gato\n", dataset.Options{}), "A,B | s1: ʃ a,o ɡ a t o")
	wantReported(t, r, "among segmented ones, segmented as IPA: 1, first on line 8")
}

func TestOneSpellingOfASegment(t *testing.T) {
	wantOutline(t, read(t, "A\tB\ng a\tɡ o\n", dataset.Options{}), "A,B | s1: ɡ a,ɡ o")
	r := read(t, "A\tB\tUr\ng a\tt͡ʃ o\tgatʃ\n", dataset.Options{Gold: "Ur"})
	wantOutline(t, r, "A,B | s1: g a,t͡ʃ o *g a t ʃ")

	pin := dataset.Form{"ɡ", "tʃ", "u"}
	if r.Table.Respell(pin); pin.String() != "g t͡ʃ u" {
		t.Errorf("respelled as %q", pin)
	}
}

func TestWrittenTablesReadBack(t *testing.T) {
	segment := rapid.SampledFrom(strings.Fields("a ai aː ã t ts t͡s s kʷʰ g ˥˩ ⁵⁵ ˀl n̥ ʔ N"))
	rapid.Check(t, func(t *rapid.T) {
		table := &dataset.Table{Name: "data", Languages: []string{"North", "Old \"South\""}}
		for i := range rapid.IntRange(1, 5).Draw(t, "sets") {
			// Something in the file must show that it is segmented.
			shortest := 1
			if i == 0 {
				shortest = 2
			}
			table.Sets = append(table.Sets, dataset.Set{ID: fmt.Sprint("set ", i), Forms: []dataset.Form{
				rapid.SliceOfN(segment, shortest, 5).Draw(t, "north"), append(rapid.SliceOfN(segment, 0, 4).Draw(t, "south"), "t"),
			}})
		}
		var b strings.Builder
		if err := dataset.WriteTSV(&b, table, dataset.Gold{}); err != nil {
			t.Fatal(err)
		}
		if r, err := tryRead(b.String(), dataset.Options{}); err != nil || !reflect.DeepEqual(r.Table, table) {
			t.Fatalf("%q does not read back (%v)", b.String(), err)
		}
	})
}

func TestValidate(t *testing.T) {
	for want, spoil := range map[string]func(*dataset.Table){
		"no cognate sets":      func(t *dataset.Table) { t.Sets = nil },
		"two languages":        func(t *dataset.Table) { t.Languages = t.Languages[:1] },
		`name "North"`:         func(t *dataset.Table) { t.Languages[1] = "North" },
		`id "1"`:               func(t *dataset.Table) { t.Sets[1].ID = "1" },
		"gloss":                func(t *dataset.Table) { t.Sets[0].Gloss = "\x1b[2J" },
		"2 forms for 3":        func(t *dataset.Table) { t.Sets[0].Forms = t.Sets[0].Forms[:2] },
		"no form in any":       func(t *dataset.Table) { clear(t.Sets[0].Forms) },
		"past the limit of 64": func(t *dataset.Table) { t.Sets[0].Forms[0] = strings.Split(strings.Repeat("a", 65), "") },
		`segment "a b"`:        func(t *dataset.Table) { t.Sets[0].Forms[0][0] = "a b" },
		"not in NFC":           func(t *dataset.Table) { t.Sets[0].Forms[0][0] = "e\u0301" },
	} {
		table := read(t, wide, dataset.Options{}).Table
		must(t, table.Validate())
		spoil(table)
		if err := table.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
