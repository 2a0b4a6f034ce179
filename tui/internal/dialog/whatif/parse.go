package whatif

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/internal/xsampa"
)

// parse reads a typed form. Spaces are optional: what stands between two is
// taken as a known segment if it is one, and otherwise as X-SAMPA or IPA, cut
// into the longest known segments.
func parse(text string, known []string, table *dataset.Table) (form dataset.Form, err error) {
	for piece := range strings.FieldsSeq(norm.NFC.String(strings.TrimLeft(text, " *"))) {
		segments := dataset.Form{piece}
		if !slices.Contains(known, piece) {
			ipa := xsampa.ToIPA(piece)
			if segments = cut(ipa, known); segments == nil {
				if segments, err = dataset.ParseForm(ipa, dataset.SegmentIPA); err != nil {
					return nil, err
				}
				table.Respell(segments)
			}
		}
		form = append(form, segments...)
	}
	if len(form) > dataset.MaxFormLength {
		return nil, fmt.Errorf("that is %d segments, and a form has at most %d", len(form), dataset.MaxFormLength)
	}
	return form, nil
}

// plainly hides the differences that a typist should not have to mind.
var plainly = strings.NewReplacer("ɡ", "g", "\u0361", "", "\u035c", "")

// cut returns nil unless the whole text is known segments.
func cut(text string, known []string) (form dataset.Form) {
	for text = plainly.Replace(text); text != ""; {
		longest, length := "", 0
		for _, segment := range known {
			if plain := plainly.Replace(segment); len(plain) > length && strings.HasPrefix(text, plain) {
				longest, length = segment, len(plain)
			}
		}
		if length == 0 {
			return nil
		}
		form, text = append(form, longest), text[length:]
	}
	return form
}
