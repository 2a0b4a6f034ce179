// Package corpus holds a run's input in the form that training reads: words as
// numbers, and each cognate set with its part of the family tree.
package corpus

import (
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// A Corpus is immutable. It has no place for gold forms.
type Corpus struct {
	Alphabet *model.Alphabet
	Sounds   []phone.Sound // by segment
	Family   *Family
	Sets     []Lineage

	Listed []model.Word         // the proto-language's word list
	Given  []model.Segment      // its sounds, if the user gave them
	Lists  map[int][]model.Word // word lists of inner nodes
	Pins   map[int][]model.Word // forms fixed at inner nodes: by node, then set; nil where free

	// Renamings are the user's, in order. Listed and Given have them applied.
	Renamings []Renaming

	// Words has each language's words in the table that the models learn from.
	Words [][]model.Word

	// Foreign says that Sets are not those that the models learned from.
	Foreign bool
}

// A Renaming gives a proto-segment another symbol, which may be in use already.
type Renaming struct{ From, To model.Segment }

// New returns a corpus with no sets yet.
func New(alphabet *model.Alphabet, family *Family) *Corpus {
	c := &Corpus{Family: family}
	c.SetAlphabet(alphabet)
	return c
}

// SetAlphabet gives a corpus under construction its alphabet, or a longer one.
func (c *Corpus) SetAlphabet(alphabet *model.Alphabet) {
	c.Alphabet, c.Sounds = alphabet, make([]phone.Sound, alphabet.Len())
	for s := 1; s < alphabet.Len(); s++ {
		c.Sounds[s] = phone.Describe(alphabet.Symbol(model.Segment(s)))
	}
}

// Symbols returns the alphabet's symbols in their order, without the boundary.
func (c *Corpus) Symbols() []string {
	symbols := make([]string, c.Alphabet.Len()-1)
	for i := range symbols {
		symbols[i] = c.Alphabet.Symbol(model.Segment(i + 1))
	}
	return symbols
}

// Kinds returns by segment 0 for the boundary, and else a number for its kind.
func (c *Corpus) Kinds() []uint8 {
	return c.classes(func(s phone.Sound) uint8 { return uint8(s.Kind) })
}

// Groups is Kinds for the broad classes of sounds.
func (c *Corpus) Groups() []uint8 {
	return c.classes(func(s phone.Sound) uint8 { return uint8(s.Group()) })
}

func (c *Corpus) classes(of func(phone.Sound) uint8) []uint8 {
	classes := make([]uint8, len(c.Sounds))
	for s := 1; s < len(classes); s++ {
		classes[s] = 1 + of(c.Sounds[s])
	}
	return classes
}

// Word encodes a form. A symbol outside the alphabet is read as the nearest
// sound in among.
func (c *Corpus) Word(form dataset.Form, among []model.Segment) model.Word {
	if len(form) == 0 {
		return nil
	}
	word := make(model.Word, len(form))
	for i, symbol := range form {
		s, known := c.Alphabet.Segment(symbol)
		if !known {
			s = c.Nearest(phone.Describe(symbol), among)
		}
		word[i] = s
	}
	return word
}

// Nearest returns the first of the segments that are closest to a sound.
func (c *Corpus) Nearest(sound phone.Sound, among []model.Segment) model.Segment {
	best := among[0]
	for _, s := range among {
		if phone.Distance(sound, c.Sounds[s]) < phone.Distance(sound, c.Sounds[best]) {
			best = s
		}
	}
	return best
}

// Segments returns the distinct segments of some words, in order.
func Segments(words ...model.Word) []model.Segment {
	segments := slices.Concat(words...)
	slices.Sort(segments)
	return slices.Clone(slices.Compact(segments))
}

// Everything stands for a set or a fold that nothing is held out from.
const Everything = -1

// Fold returns the fold that a set is dealt into.
func (c *Corpus) Fold(set, folds int) int {
	if set == Everything || c.Foreign || folds == 1 {
		return Everything
	}
	return set % folds
}

// Folds returns the sets of each fold that has any.
func (c *Corpus) Folds(folds int) [][]int {
	dealt := make([][]int, folds)
	for set := range c.Sets {
		fold := max(c.Fold(set, folds), 0)
		dealt[fold] = append(dealt[fold], set)
	}
	return slices.DeleteFunc(dealt, func(sets []int) bool { return sets == nil })
}

// Encode encodes forms whose symbols are all in the alphabet.
func (c *Corpus) Encode(forms []dataset.Form) []model.Word {
	words := make([]model.Word, len(forms))
	for i, form := range forms {
		words[i] = c.Word(form, nil)
	}
	return words
}

// Trace returns the lineage of a set whose symbols are all in the alphabet.
func (c *Corpus) Trace(set dataset.Set) Lineage {
	return c.Family.trace(c.Encode(set.Forms), set.Breaks)
}

// Rename adds a renaming to a corpus under construction.
func (c *Corpus) Rename(renaming Renaming) {
	names := Identity(c.Alphabet.Len())
	names[renaming.From] = renaming.To
	c.Renamings, c.Listed = append(slices.Clip(c.Renamings), renaming), slices.Clone(c.Listed)
	for i, word := range c.Listed {
		c.Listed[i] = Relabel(word, names)
	}
	if c.Given != nil {
		c.Given = Segments(Relabel(c.Given, names))
	}
}

// Identity returns the names that leave each of n segments as it is.
func Identity(n int) []model.Segment {
	names := make([]model.Segment, n)
	for s := range names {
		names[s] = model.Segment(s)
	}
	return names
}
