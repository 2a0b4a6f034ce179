package espeak

import (
	"io"
	"strings"
	"testing"

	"github.com/urwort/urwort/internal/testenv"
)

func TestWarnsOfWordsReadAsNumerals(t *testing.T) {
	testenv.Program(t, "espeak-ng")
	table := "Latin,Italian\naqua,di\ndii,mi\nlux,ci\n\"deus, xiv\",cane\n"
	file := File{Name: "words.csv", Content: strings.NewReader(table)}
	warnings, err := TranscribeAndCheck(t.Context(), io.Discard, file, map[string]string{"Latin": "la", "Italian": "it"})
	if err != nil || len(warnings) != 1 {
		t.Fatalf("got %q, %v; want one warning, as Italian di, mi and ci are read as words", warnings, err)
	}
	for _, want := range []string{"words.csv", "Roman numerals", "line 3, dii [", "line 5, xiv ["} {
		if !strings.Contains(warnings[0], want) {
			t.Errorf("%q lacks %q", warnings[0], want)
		}
	}
}

// The outputs are given, as espeak-ng's own mistakes differ between its versions.
func TestWarnsOfOutputThatIsNoTranscription(t *testing.T) {
	testenv.Program(t, "espeak-ng")
	for output, want := range map[string]string{
		"dˈ??ç":           "not IPA",
		"sˈu:":            "not IPA",
		"ŋˈyə2j":          "not IPA",
		"tSa":             "not IPA",
		"(en)wiːkɛnd(fr)": "another language",
		"":                "left out",
		"ʃjˈɛ̃ tʲʰˌɚθ-":   "",
	} {
		warnings, err := check(t.Context(), "fr", []word{{spelling: "mot", output: output, line: 1}})
		if got := strings.Join(warnings, "\n"); err != nil || !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%q: got %q, %v; want %q", output, got, err, want)
		}
	}
}

func TestRomanValue(t *testing.T) {
	for numeral, want := range map[string]int{"i": 1, "dii": 502, "XIV": 14, "mcmxcix": 1999} {
		if got := romanValue(numeral); got != want {
			t.Errorf("%s is %d, want %d", numeral, got, want)
		}
	}
}
