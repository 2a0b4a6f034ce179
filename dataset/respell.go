package dataset

import (
	"cmp"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

// Respell changes forms from elsewhere, such as a prior's words or a pin, to the
// table's way of typing each segment: g or ɡ, tʃ or t͡ʃ. It works in place, and
// leaves alone any segment that the table has.
func (t *Table) Respell(forms ...Form) {
	spelling, byKey := map[string]string{}, map[string]string{}
	for _, set := range t.Sets {
		for _, form := range set.Forms {
			for _, segment := range form {
				if spelling[segment] != "" {
					continue
				}
				spelling[segment] = segment
				if key := ipa.Key(segment); byKey[key] == "" {
					byKey[key] = segment
				}
			}
		}
	}
	for _, form := range forms {
		for i, segment := range form {
			if spelling[segment] == "" {
				spelling[segment] = cmp.Or(byKey[ipa.Key(segment)], segment)
			}
			form[i] = spelling[segment]
		}
	}
}
