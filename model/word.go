// Package model defines the probability of a reflex y given its proto-form x.
//
// A word changes by an edit process that reads x from left to right. Each
// segment is deleted, or substituted (usually by itself) and then followed by
// any number of insertions. The process starts by inserting after a
// start-of-word symbol. An [EditModel] gives the probability of each single
// edit, and a [Lattice] sums over all the edit sequences that turn x into y.
package model

import (
	"maps"
	"slices"

	"github.com/urwort/urwort/dataset"
)

// A Segment is a sound's number in an [Alphabet].
type Segment uint16

// Boundary is the segment that no word contains. As a context it is the edge of
// the word; as an outcome it is "nothing": a deletion, or the end of insertion.
const Boundary Segment = 0

// A Word is a form in an [Alphabet]'s numbers, without boundaries.
type Word []Segment

// At returns segment i, or [Boundary] beyond either end of the word.
func (w Word) At(i int) Segment {
	if uint(i) < uint(len(w)) {
		return w[i]
	}
	return Boundary
}

// Key returns a string that identifies the word, for use in maps.
func (w Word) Key() string {
	key := make([]byte, 0, 2*len(w))
	for _, s := range w {
		key = append(key, byte(s>>8), byte(s))
	}
	return string(key)
}

// An Alphabet numbers the segments of a family, the proto-language included.
type Alphabet struct {
	symbols []string
	numbers map[string]Segment
}

// NewAlphabet numbers the distinct symbols from 1 in sorted order. There must
// be fewer than 65,536 of them.
func NewAlphabet(symbols []string) *Alphabet {
	sorted := slices.Compact(slices.Sorted(slices.Values(symbols)))
	a := &Alphabet{symbols: append([]string{"#"}, sorted...), numbers: map[string]Segment{}}
	for i, symbol := range sorted {
		a.numbers[symbol] = Segment(i + 1)
	}
	return a
}

// Extend returns an alphabet that numbers any new symbols after a's own, so that
// words keep their meaning.
func (a *Alphabet) Extend(symbols []string) *Alphabet {
	b := &Alphabet{symbols: slices.Clone(a.symbols), numbers: maps.Clone(a.numbers)}
	for _, symbol := range symbols {
		if _, known := b.numbers[symbol]; !known {
			b.numbers[symbol] = Segment(len(b.symbols))
			b.symbols = append(b.symbols, symbol)
		}
	}
	return b
}

// Len returns the number of segments, counting [Boundary].
func (a *Alphabet) Len() int { return len(a.symbols) }

// Symbol returns how a segment is written; [Boundary] is "#".
func (a *Alphabet) Symbol(s Segment) string { return a.symbols[s] }

// Segment returns a symbol's number, and whether it has one.
func (a *Alphabet) Segment(symbol string) (Segment, bool) {
	s, ok := a.numbers[symbol]
	return s, ok
}

// Form spells a word out.
func (a *Alphabet) Form(w Word) dataset.Form {
	form := make(dataset.Form, len(w))
	for i, s := range w {
		form[i] = a.symbols[s]
	}
	return form
}
