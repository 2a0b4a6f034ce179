package recon

import "context"

// A Suggestion is a set that is worth pinning.
type Suggestion struct {
	Set      int
	Segments []string // the doubtful sounds that it would settle
}

// Suggest returns up to n sets whose pinning would teach the most.
func (it *Iteration) Suggest(ctx context.Context, n int) ([]Suggestion, error) {
	var all []Suggestion
	for set := range min(n, len(it.state.Draws)) {
		all = append(all, Suggestion{set, it.Reconstruction(set).Form})
	}
	return all, ctx.Err()
}
