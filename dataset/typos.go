package dataset

import (
	"strings"
	"unicode"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

// An oddity is a kind of character that is a slip where a language hardly has it.
type oddity struct {
	why string
	is  func(r rune) bool
}

var oddities = []oddity{
	{"a digit or tone, in a language without tones", ipa.IsTone},
	{"a symbol that is not IPA", func(r rune) bool { return isSymbol(r) && !strings.ContainsRune(".'’∼", r) }},
	{"a capital", unicode.IsUpper},
	{"a letter of another script", func(r rune) bool {
		return unicode.In(r, unicode.Cyrillic, unicode.Greek) && unicode.ToUpper(r) != r && !strings.ContainsRune("βθχ", r)
	}},
}

// findTypos lists the words with a kind of character that few of their language's
// words have.
func (t *tabulation) findTypos() {
	const oneIn, most = 20, 100_000            // words for each that is odd; typos
	suspects := map[string]map[string]string{} // why, by language and segment
	for _, l := range t.report.Languages {
		for _, odd := range oddities {
			var segments []string
			n := 0
			for _, s := range l.Inventory {
				if strings.ContainsFunc(s.Segment, odd.is) {
					segments = append(segments, s.Segment)
					n += s.Count
				}
			}
			// One alone stands out even in a short list.
			if n == 0 || oneIn*n > l.Forms && (n > 1 || l.Forms < oneIn/4) {
				continue
			}
			if suspects[l.Name] == nil {
				suspects[l.Name] = map[string]string{}
			}
			for _, segment := range segments {
				suspects[l.Name][segment] = odd.why
			}
		}
	}
	if len(suspects) == 0 {
		return
	}
	for i := range t.list.Words {
		w := &t.list.Words[i]
		why := suspects[t.list.Languages[w.Language].Name]
		for _, segment := range w.Segments {
			if why[segment] != "" && len(t.report.Typos) < most {
				t.report.Typos = append(t.report.Typos, Typo{Segment: segment, Why: why[segment], Place: t.caseOf(w)})
			}
		}
	}
	first := t.report.Typos[0]
	t.warn("likely typos: %d, first %s on line %d (%s); 'urwort check' lists them", len(t.report.Typos), first.Segment, first.Place.Line, first.Why)
}
