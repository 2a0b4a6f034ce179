// Package recon reconstructs proto-forms by Monte-Carlo EM.
//
// [NewProblem] prepares a cognate table. [Train] runs it to the end; [Start]
// runs it in an [Engine] that takes commands and publishes a [Snapshot] of every
// [Iteration] so far. An iteration holds its reconstructions and the model that
// drew them, so it can explain any form.
package recon

import (
	"fmt"
	"maps"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

// Input is everything a run learns from. It has no place for gold forms.
type Input struct {
	Table     *dataset.Table
	Prior     []dataset.Form          // words of the proto-language; may be empty
	PriorName string                  // where they came from, for display
	Pins      map[string]dataset.Form // forms that the user is sure of, by set ID

	Inventory    []string
	Tree         *tree.Node
	TreeInferred bool
	Ancestors    map[string]Ancestor
	SetsGuessed  bool
}

// A Problem is an input and its settings, checked and ready for training. It is
// immutable, and so must be what was passed in.
type Problem struct {
	Input
	Settings Settings

	alphabet   *model.Alphabet
	sounds     []phone.Sound     // by segment
	kinds      []uint8           // by segment: boundary, consonant, vowel and so on
	reflexes   [][]model.Word    // by set, then language
	outputs    [][]model.Segment // by language, the segments it has
	priorWords []model.Word
	inventory  []model.Segment // what a proto-form may contain
	setByID    map[string]int
	places     []int32 // by segment, its place in the inventory from 1, or 0
	listed     bool    // the prior comes from a word list, or from enough pins to be one
	priors     *priorCache
	recent     *recentViews
	family     *classical.Family
	folds      int
	foreign    bool // the sets are not those that the models learned from
}

// NewProblem checks the input and settings. Its errors are *[dataset.InputError].
func NewProblem(input Input, settings Settings) (*Problem, error) {
	if err := settings.Validate(); err != nil {
		return nil, err
	}
	if err := input.Table.Validate(); err != nil {
		return nil, err
	}
	p := &Problem{Input: input, Settings: settings, recent: new(recentViews)}
	if p.Tree == nil {
		p.Tree = tree.Flat(p.Table.Languages)
	}
	p.indexSets()
	symbols := map[string]bool{}
	collect := func(forms ...dataset.Form) {
		for _, form := range forms {
			for _, symbol := range form {
				symbols[symbol] = true
			}
		}
	}
	for _, set := range input.Table.Sets {
		collect(set.Forms...)
	}
	for _, form := range input.Prior {
		if err := checkForm(form, "a word of the prior"); err != nil {
			return nil, err
		}
		collect(form)
	}
	for _, id := range slices.Sorted(maps.Keys(input.Pins)) {
		if err := p.checkPin(id, input.Pins[id]); err != nil {
			return nil, err
		}
		collect(input.Pins[id])
	}
	if len(symbols) > maxSegments {
		return nil, &dataset.InputError{
			Cause: fmt.Sprintf("the table, prior and pins have %d distinct segments, over the limit of %d", len(symbols), maxSegments),
			Fix:   "check how they are segmented",
		}
	}
	p.alphabet = model.NewAlphabet(slices.Collect(maps.Keys(symbols)))
	p.describeSounds()
	p.encodeTable()
	for _, form := range input.Prior {
		p.priorWords = append(p.priorWords, p.word(form, nil))
	}
	p.preparePrior()
	p.family = classical.NewFamily(classical.FamilyConfig{
		Sounds: p.sounds, Inventory: p.inventory, Reflexes: p.reflexes,
		NoFeatures: !settings.has(features), NoSharing: !settings.has(sharing),
	})
	p.folds = p.foldCount()
	return p, nil
}

const maxSegments = 1 << 14

func (p *Problem) indexSets() {
	p.setByID = make(map[string]int, len(p.Table.Sets))
	for set := range p.Table.Sets {
		p.setByID[p.Table.Sets[set].ID] = set
	}
}

func (p *Problem) describeSounds() {
	p.sounds, p.kinds = make([]phone.Sound, p.alphabet.Len()), make([]uint8, p.alphabet.Len())
	for s := 1; s < p.alphabet.Len(); s++ {
		p.sounds[s] = phone.Describe(p.alphabet.Symbol(model.Segment(s)))
		p.kinds[s] = 1 + uint8(p.sounds[s].Kind)
	}
}

func (p *Problem) encodeTable() {
	p.reflexes = make([][]model.Word, len(p.Table.Sets))
	p.outputs = make([][]model.Segment, len(p.Table.Languages))
	for set := range p.reflexes {
		p.reflexes[set] = make([]model.Word, len(p.outputs))
		for language, form := range p.Table.Sets[set].Forms {
			p.reflexes[set][language] = p.word(form, nil)
			p.outputs[language] = append(p.outputs[language], p.reflexes[set][language]...)
		}
	}
	for language, segments := range p.outputs {
		p.outputs[language] = distinctSegments(segments)
	}
}

func distinctSegments(segments []model.Segment) []model.Segment {
	return slices.Clone(slices.Compact(slices.Sorted(slices.Values(segments))))
}

// word encodes a form. A segment outside the alphabet, or outside among if that
// is given, is read as the nearest sound inside it.
func (p *Problem) word(form dataset.Form, among []model.Segment) model.Word {
	word := make(model.Word, len(form))
	for i, symbol := range form {
		s, known := p.alphabet.Segment(symbol)
		if !known || among != nil && !slices.Contains(among, s) {
			s = p.nearest(phone.Describe(symbol), among)
		}
		word[i] = s
	}
	return word
}

func (p *Problem) nearest(sound phone.Sound, among []model.Segment) model.Segment {
	if len(among) == 0 {
		among = p.inventory
	}
	best := among[0]
	for _, s := range among {
		if phone.Distance(sound, p.sounds[s]) < phone.Distance(sound, p.sounds[best]) {
			best = s
		}
	}
	return best
}

// Inventory returns the segments that a reconstruction may contain.
func (p *Problem) Inventory() []string { return p.alphabet.Form(p.inventory) }

func checkForm(form dataset.Form, what string) error {
	if len(form) == 0 || len(form) > dataset.MaxFormLength {
		return &dataset.InputError{
			Cause: fmt.Sprintf("%s has %d segments", what, len(form)),
			Fix:   fmt.Sprintf("give it 1 to %d", dataset.MaxFormLength),
		}
	}
	return nil
}

func (p *Problem) checkPin(id string, form dataset.Form) error {
	if _, ok := p.setByID[id]; !ok {
		return &dataset.InputError{
			Cause: fmt.Sprintf("a pin names the set %q, which the table does not have", id),
			Fix:   "use the ids that 'urwort check --print' shows",
		}
	}
	return checkForm(form, fmt.Sprintf("the pin for %q", id))
}

// attested returns the number of sets with a reflex in a language.
func (p *Problem) attested(language int) (sets int) {
	for _, reflexes := range p.reflexes {
		sets += min(len(reflexes[language]), 1)
	}
	return sets
}
