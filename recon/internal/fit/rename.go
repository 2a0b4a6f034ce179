package fit

import (
	"math"
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/state"
)

// The weight of a name's log commonness, against phonetic distance.
const commonnessPull = 0.04

// rename names each proto-segment by the sound that most readily gives its
// reflexes, preferring sounds common in the world's languages. With no word list,
// nothing else holds a proto-segment to its name.
func rename(s *state.State) []model.Segment {
	l, c := &s.Learned, s.Corpus
	counts := learn.CountsOf(l.Local)
	if !l.Recipe.Inventory.Relabel || len(counts) == 0 {
		return nil
	}
	names, root := corpus.Identity(c.Alphabet.Len()), l.Inventory.Root
	evidence := l.Inventory.Phonetics().Evidence(counts)
	for _, segment := range root {
		if c.Sounds[segment].Kind == phone.Tone { // a tone's name is arbitrary, and its distinctions are not
			continue
		}
		best := math.Inf(-1)
		resemblances := evidence.Resemblance(segment)
		for i, resemblance := range resemblances[:min(len(resemblances), len(root))] {
			if score := resemblance + commonnessPull*math.Log(phone.Commonness(c.Alphabet.Symbol(root[i]))); score > best {
				best, names[segment] = score, root[i]
			}
		}
	}
	for _, segment := range slices.Concat(l.Known...) { // the user's names stand
		names[segment] = segment
	}
	return names
}
