package laws

import (
	"math"
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// An inventory is the proto-language's segments, numbered afresh so that tables
// stay small, with the terms in which laws can speak of them.
type inventory struct {
	*model.Alphabet
	sounds    []phone.Sound
	literals  []*term // by segment
	classes   []*term
	classesOf [][]int // by segment, indexes into classes
	itself    *term   // the changing segment over again, as in a geminate
}

// A term is a set of segments that a law can name.
type term struct {
	names   []string // alternatives
	members []bool   // by segment; nil for inventory.itself
	bits    float64  // the length of its description
}

func (t *term) has(s, changing model.Segment) bool {
	if t.members == nil {
		return s == changing
	}
	return t.members[s]
}

func (t *term) size() (n int) {
	for _, member := range t.members {
		if member {
			n++
		}
	}
	return n
}

func describe(alphabet *model.Alphabet) []phone.Sound {
	sounds := make([]phone.Sound, alphabet.Len())
	for s := 1; s < len(sounds); s++ {
		sounds[s] = phone.Describe(alphabet.Symbol(model.Segment(s)))
	}
	return sounds
}

// protoSymbols returns the segments of the pairs' proto-forms.
func protoSymbols(family *model.Alphabet, pairs []Pair) (symbols []string) {
	seen := make([]bool, family.Len())
	for _, p := range pairs {
		for _, s := range p.X {
			if !seen[s] {
				seen[s], symbols = true, append(symbols, family.Symbol(s))
			}
		}
	}
	return symbols
}

func newInventory(symbols []string) *inventory {
	inv := &inventory{Alphabet: model.NewAlphabet(symbols), itself: &term{names: []string{"itself"}, bits: 3}}
	inv.sounds = describe(inv.Alphabet)
	inv.classesOf = make([][]int, inv.Len())
	for s := range inv.Len() {
		literal := &term{[]string{inv.Symbol(model.Segment(s))}, make([]bool, inv.Len()), 1 + math.Log2(float64(inv.Len()))}
		literal.members[s] = true
		inv.literals = append(inv.literals, literal)
	}
	inv.literals[model.Boundary].bits = 2
	for _, class := range phone.Classes() {
		members := make([]bool, inv.Len())
		for s, sound := range inv.sounds {
			members[s] = class.Has(sound)
		}
		// The more familiar a class, the cheaper it is to name.
		inv.addClass(&term{[]string{class.Name}, members, 1 + 1.25*math.Log2(float64(len(inv.classes)+2))})
	}
	if consonant := inv.class("consonant"); consonant != nil { // the edge of a syllable, more or less
		inv.addClass(consonant.or(inv.literals[model.Boundary]))
	}
	return inv
}

// addClass skips a class that says nothing new about this inventory.
func (inv *inventory) addClass(class *term) {
	same := func(t *term) bool { return slices.Equal(t.members, class.members) }
	if class.size() < 2 || slices.ContainsFunc(inv.classes, same) {
		return
	}
	for s, member := range class.members {
		if member {
			inv.classesOf[s] = append(inv.classesOf[s], len(inv.classes))
		}
	}
	inv.classes = append(inv.classes, class)
}

// class returns the class of that name, or nil.
func (inv *inventory) class(name string) *term {
	for _, class := range inv.classes {
		if class.names[0] == name {
			return class
		}
	}
	return nil
}

func (t *term) or(other *term) *term {
	switch {
	case t.includes(other):
		return t
	case other.includes(t):
		return other
	}
	union := &term{slices.Concat(t.names, other.names), slices.Clone(t.members), t.bits + other.bits + 1}
	for s, member := range other.members {
		union.members[s] = union.members[s] || member
	}
	return union
}

func (t *term) includes(other *term) bool {
	for s, member := range other.members {
		if member && !t.members[s] {
			return false
		}
	}
	return true
}
