package recon

import (
	"errors"
	"slices"

	"github.com/urwort/urwort/recon/internal/checkpoint"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/state"
)

// MarshalBinary encodes everything needed to explore the iteration or to train
// on from it: samples, candidates, metrics, models, optimiser state, the recipe and
// the plan. Random streams follow from the seed and the iteration's number.
func (it *Iteration) MarshalBinary() ([]byte, error) {
	header := checkpoint.Header{Symbols: it.state.Corpus.Symbols(), Pins: it.pins, Elapsed: it.Elapsed}
	for _, c := range it.corrections {
		header.Corrections = append(header.Corrections, checkpoint.Correction{Kind: string(c.Kind), ID: c.ID, Language: c.Language, From: c.From, To: c.To})
	}
	return checkpoint.Encode(header, it.state)
}

// UnmarshalIteration decodes an iteration of a run on the same input and
// settings, the pins that it started with included.
func (p *Problem) UnmarshalIteration(data []byte) (*Iteration, error) {
	var (
		revised     *Problem
		corrections []Correction
	)
	begin := func(header checkpoint.Header) (s *state.State, err error) {
		for _, c := range header.Corrections {
			corrections = append(corrections, Correction{CorrectionKind(c.Kind), c.ID, c.Language, c.From, c.To})
		}
		if revised, err = p.revised(header.Symbols, corrections); err != nil {
			return nil, err
		}
		if !slices.Equal(revised.corpus.Symbols(), header.Symbols) {
			return nil, errors.New("the iteration was trained on other data")
		}
		return &state.State{Corpus: revised.corpus}, nil
	}
	header, s, err := checkpoint.Decode(data, checkpoint.Run{
		Begin: begin, Cache: &p.shared.models, Format1: recipe.Format1(p.Settings.choices(), p.size()), FirstRoot: p.firstRoot,
	})
	if err != nil {
		return nil, err
	}
	s.Pins = p.pinWords(s.Corpus, header.Pins, s.Learned.Inventory.Root)
	it := newIteration(revised, s, header.Pins, corrections)
	it.Elapsed = header.Elapsed
	return it, nil
}
