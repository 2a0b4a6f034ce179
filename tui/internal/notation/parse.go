package notation

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/internal/xsampa"
)

// Parse reads a typed form. Spaces are optional: what stands between two is
// taken as a known segment if it is one, and otherwise as X-SAMPA or IPA, cut
// into the longest known segments.
func Parse(text string, known []string, table *dataset.Table) (form dataset.Form, err error) {
	for piece := range strings.FieldsSeq(norm.NFC.String(strings.TrimLeft(text, " *"))) {
		segments, err := parsePiece(piece, known, table)
		if err != nil {
			return nil, err
		}
		form = append(form, segments...)
	}
	if len(form) > dataset.MaxFormLength {
		return nil, fmt.Errorf("that is %d segments, and a form has at most %d", len(form), dataset.MaxFormLength)
	}
	return form, nil
}

func parsePiece(piece string, known []string, table *dataset.Table) (dataset.Form, error) {
	if slices.Contains(known, piece) {
		return dataset.Form{piece}, nil
	}
	ipa := xsampa.ToIPA(piece)
	if segments := cut(ipa, known); segments != nil {
		return segments, nil
	}
	stressed := slices.ContainsFunc(known, func(segment string) bool { return strings.Contains(segment, "ˈ") })
	segments, err := dataset.ParseForm(ipa, dataset.SegmentIPA.WithStress(stressed))
	if err != nil {
		return nil, err
	}
	table.Respell(segments)
	return segments, nil
}

// simplifier drops the differences that a typist should not have to mind.
var simplifier = strings.NewReplacer("ɡ", "g", "\u0361", "", "\u035c", "")

// cut returns nil unless the whole text is known segments.
func cut(text string, known []string) (form dataset.Form) {
	for text = simplifier.Replace(text); text != ""; {
		longest, length := "", 0
		for _, segment := range known {
			if simple := simplifier.Replace(segment); len(simple) > length && strings.HasPrefix(text, simple) {
				longest, length = segment, len(simple)
			}
		}
		if length == 0 {
			return nil
		}
		form, text = append(form, longest), text[length:]
	}
	return form
}
