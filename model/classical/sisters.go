package classical

import (
	"cmp"
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// Bounds that keep the search for sisters linear in the size of the family.
const (
	mostSisters  = 3
	sisterReach  = 32  // columns either side
	setsCompared = 100 // for each pair
	sisterDecay  = 5.0
)

// sisters returns the languages whose words are most like this one's.
func sisters(reflexes [][]model.Word, language int) []kin {
	var found []kin
	for other := max(language-sisterReach, 0); other < min(language+sisterReach+1, len(reflexes[0])); other++ {
		compared, apart := 0, 0.0
		for set := 0; set < len(reflexes) && compared < setsCompared && other != language; set++ {
			if a, b := reflexes[set][language], reflexes[set][other]; len(a) > 0 && len(b) > 0 {
				compared++
				apart += float64(model.Distance(a, b)) / float64(max(len(a), len(b)))
			}
		}
		if compared > 0 { // as if two more words had nothing in common, so that a chance match is no kinship
			found = append(found, kin{other, float32(math.Exp(-sisterDecay * (apart + 2) / float64(compared+2)))})
		}
	}
	slices.SortStableFunc(found, func(a, b kin) int { return cmp.Compare(b.weight, a.weight) })
	return found[:min(len(found), mostSisters)]
}
