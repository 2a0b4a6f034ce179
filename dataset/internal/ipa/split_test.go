package ipa

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		text string
		tied bool
		want string
	}{
		{"kʷʰaːn", false, "kʷʰ aː n"},
		{"ˈka.ne", false, "k a n e"},
		{"t͡ɕʰy̯ɵn˨˩˧", true, "t͡ɕʰ y̯ ɵ n ˨˩˧"},
		{"k͜pa", true, "k͜p a"},
		{"tʃɛlo", false, "tʃ ɛ l o"},
		{"tʃɛlo", true, "t ʃ ɛ l o"},
		{"ʧelo", false, "tʃ e l o"},
		{"ʧelo", true, "t͡ʃ e l o"},
		{"t̪s̪a", false, "t̪s̪ a"},
		{"tʰsa", false, "tʰ s a"},
		{"kat-su", false, "k a t s u"},
		{"gat:o", false, "ɡ a tː o"},
		{"ma⁵⁵ma²¹⁴", false, "m a ⁵⁵ m a ²¹⁴"},
		{"ma55ˀla", false, "m a 55 ˀl a"},
		{"ⁿdaᵐba", false, "ⁿd a ᵐb a"},
		{"dⁿaⁿ", false, "dⁿ aⁿ"},
		{"k'a", false, "kʼ a"},
		{"kan'ta", false, "k a n t a"},
		{"h₂ŕ̥tḱos", false, "h₂ ŕ̥ t ḱ o s"},
		{"ǵenu", false, "ǵ e n u"},
		{"bɔ̃ʒuʁ", false, "b ɔ̃ ʒ u ʁ"},
		{"ǃʰa", false, "ǃʰ a"},
	} {
		for _, form := range []norm.Form{norm.NFC, norm.NFD} {
			if got, _ := Split(form.String(c.text), c.tied); strings.Join(got, " ") != norm.NFC.String(c.want) {
				t.Errorf("Split(%q, %v) = %q, want %q", c.text, c.tied, got, c.want)
			}
		}
	}
}

func TestSplitPaper(t *testing.T) {
	got, removed := SplitPaper("-ˈkʷʰaːtʃũgʲ")
	if want := "k ʷ a t ʃ u ɡ"; strings.Join(got, " ") != want || string(removed) != "-ˈʰː\u0303ʲ" {
		t.Errorf("got %q less %q, want %q", got, string(removed), want)
	}
}

// Whatever is not returned as removed is in a segment, and no segment is empty.
func FuzzSplit(f *testing.F) {
	f.Add("ˈt͡ɕʰy̯ɵn˨˩˧-ⁿda", true)
	f.Add("\u0361ʧa:55 g", false)
	f.Fuzz(func(t *testing.T, text string, tied bool) {
		text = strings.NewReplacer("'", "", "’", "").Replace(strings.ToValidUTF8(text, ""))
		if len(text) > 50 { // normalisation inserts joiners into long runs of marks
			t.Skip()
		}
		segments, removed := Split(text, tied)
		sorted := func(s string) []rune { return slices.Sorted(slices.Values([]rune(norm.NFD.String(s)))) }
		if slices.Contains(segments, "") || !slices.Equal(sorted(strings.Join(segments, "")+string(removed)), sorted(standardise(text, tied))) {
			t.Errorf("%q became %q less %q", text, segments, removed)
		}
	})
}
