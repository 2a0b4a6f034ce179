// Package laws states the sound changes of a branch as a linguist would:
//
//	k > tʃ / _ front vowel
//	voiceless stop > voiced / vowel _ vowel
//
// Each pair of words is aligned by its expected edits, which gives every
// proto-segment a reflex. The reflexes of one sound are then explained by an
// ordered list of laws. A law, each of its conditions, and the merging of several
// laws into one over a natural class are accepted only if they shorten the
// description of the data, the laws' own length included.
//
// Environments are always those of the proto-form: the laws relate its two ends
// and make no claim about stages in between.
package laws

import (
	"slices"

	"github.com/urwort/urwort/model"
)

// A Pair is a proto-form X and its reflex Y in one language, with the posterior
// of each edit between them.
type Pair struct {
	Set int // the cognate set, which laws cite as an example or an exception
	model.Example
}

// A Law is one regular change.
type Law struct {
	From        string   // a segment, a class such as "voiced stop", a list such as "{m, s}", or "∅"
	To          string   // segments separated by spaces, a feature such as "voiceless", or "∅"
	Environment string   // such as "vowel _ #"; empty when there is no condition
	Elsewhere   bool     // it has no condition, but takes only what earlier laws leave
	Changes     []Change // what it does to each segment, the most frequent first

	Count      int   // times the change happened
	Cases      int   // times it should have; a case belongs to the first law that fits it
	Examples   []int // sets in which it happened, in increasing order
	Exceptions []int // sets in which it failed, in increasing order
}

// A Change is the part of a law that concerns one segment.
type Change struct {
	From, To string
	Count    int
}

// String returns the law in the usual notation.
func (l Law) String() string {
	change := l.From + " > " + l.To
	switch {
	case l.Environment != "":
		return change + " / " + l.Environment
	case l.Elsewhere:
		return change + " / elsewhere"
	}
	return change
}

// Regularity returns the share of its cases in which the law holds.
func (l Law) Regularity() float64 { return float64(l.Count) / float64(max(l.Cases, 1)) }

// HoldsIn reports whether a set is among the law's examples.
func (l Law) HoldsIn(set int) bool {
	_, found := slices.BinarySearch(l.Examples, set)
	return found
}

// FailsIn reports whether a set is among the law's exceptions. A word with two
// cases can be both an example and an exception.
func (l Law) FailsIn(set int) bool {
	_, found := slices.BinarySearch(l.Exceptions, set)
	return found
}

// Find returns the laws of one branch. The sounds that changed most often come
// first, and a law precedes those that it takes cases from, unless the laws of two
// classes take from each other. A sound that stays as it is has a law
// (t > t / s _) only where a later one would change it. The same pairs always give
// the same laws.
func Find(alphabet *model.Alphabet, pairs []Pair) []Law {
	inventory := newInventory(protoSymbols(alphabet, pairs))
	histories := collect(alphabet, inventory, pairs)
	for _, h := range histories {
		h.explain()
		h.dropRedundant()
	}
	mergeClasses(inventory, histories)
	for _, h := range histories {
		h.dropRedundant()
		h.joinEnvironments()
	}
	return report(histories)
}
