package corpus

import (
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// recurring reports, by segment, whether it could be a regular reflex: two
// languages show it in the same few sets, or one uses it throughout. A stray
// symbol does neither, and nor does a digit in a language without tones.
func (c *Corpus) recurring(tonalShare float64) []bool {
	const leastShare = 0.005
	least := min(1+len(c.Sets)/100, 3)
	recurs := make([]bool, c.Alphabet.Len())
	for _, words := range c.Words {
		segments, counts := slices.Concat(words...), make([]int, len(recurs))
		for _, s := range segments {
			counts[s]++
		}
		tonal := c.tonal(segments, tonalShare)
		for s, n := range counts {
			usual := n >= 2*least-1 && float64(n) >= leastShare*float64(len(segments))
			recurs[s] = recurs[s] || usual && (tonal || c.Sounds[s].Kind != phone.Tone)
		}
	}
	shared := make([]int, len(recurs))
	for _, lineage := range c.Sets {
		var all []model.Segment
		for _, word := range lineage.Reflexes {
			all = append(all, Segments(word)...)
		}
		slices.Sort(all)
		for i := 1; i < len(all); i++ {
			if all[i] == all[i-1] && (i == 1 || all[i] != all[i-2]) {
				shared[all[i]]++
			}
		}
	}
	for s, sets := range shared {
		recurs[s] = recurs[s] || sets >= least && c.Sounds[s].Kind != phone.Tone
	}
	return recurs
}
