package recon

import (
	"context"

	"github.com/urwort/urwort/recon/internal/suggest"
)

// A Suggestion is a set that is worth pinning.
type Suggestion struct {
	Set      int
	Segments []string // the doubtful sounds that it would settle
}

// Suggest returns up to n sets whose pinning would teach the most, each the best
// given that those before it are pinned.
func (it *Iteration) Suggest(ctx context.Context, n int) ([]Suggestion, error) {
	sets := make([]suggest.Set, len(it.state.Draws))
	for set := range sets {
		r := it.Reconstruction(set)
		sets[set] = suggest.Set{Form: it.word(r.Form), Sure: it.SegmentConfidence(set), Witnesses: len(it.lineage(set).Reflexes), Pinned: r.Pinned}
	}
	choices, err := suggest.Choose(ctx, sets, n)
	if err != nil {
		return nil, err
	}
	suggestions := make([]Suggestion, len(choices))
	for i, choice := range choices {
		suggestions[i] = Suggestion{choice.Set, it.spell(choice.Segments)}
	}
	return suggestions, nil
}
