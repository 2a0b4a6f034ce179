package reflex

import (
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// Break is the symbol of a morpheme boundary, which is predicted like a segment.
const Break = "+"

// Two segments that no word contains stand for what a sister has where it has no sound.
const (
	gap  = model.Boundary // in a column; as a neighbour, the edge of the word
	slot = model.Segment(1<<16 - 1)
)

// A class is a [phone.Group], or one of these.
const (
	edgeClass = phone.Groups + iota
	breakClass
)

// An alphabet is the table's segments, with how they are pronounced.
type alphabet struct {
	*model.Alphabet
	sounds    []phone.Sound
	classes   []model.Segment
	distances [][]float32 // from 0 to 1
}

func newAlphabet(symbols []string) *alphabet {
	a := &alphabet{Alphabet: model.NewAlphabet(symbols)}
	a.sounds, a.classes = make([]phone.Sound, a.Len()), make([]model.Segment, a.Len())
	for s := range a.sounds {
		symbol := a.Symbol(model.Segment(s))
		a.sounds[s] = phone.Describe(symbol)
		a.classes[s] = model.Segment(a.sounds[s].Group())
		if symbol == Break {
			a.classes[s] = breakClass
		}
	}
	a.classes[gap] = edgeClass
	a.distances = make([][]float32, a.Len())
	for s := range a.distances {
		a.distances[s] = make([]float32, a.Len())
		for t := range s {
			d := float32(phone.Distance(a.sounds[s], a.sounds[t]))
			a.distances[s][t], a.distances[t][s] = d, d
		}
	}
	return a
}

func (a *alphabet) kind(s model.Segment) phone.Kind { return a.sounds[s].Kind }

// word numbers the symbols. One that the table lacks is read as its nearest
// sound, or left out if it is a break.
func (a *alphabet) word(symbols []string) (word model.Word) {
	for _, symbol := range symbols {
		if s, known := a.Segment(symbol); known {
			word = append(word, s)
		} else if symbol != Break {
			word = append(word, a.nearest(phone.Describe(symbol)))
		}
	}
	return word
}

func (a *alphabet) nearest(sound phone.Sound) model.Segment {
	distances := make([]float64, a.Len()-1)
	for k := range distances {
		distances[k] = phone.Distance(sound, a.sounds[k+1])
	}
	return model.Segment(1 + slices.Index(distances, slices.Min(distances)))
}
