package recipe

import (
	"cmp"
	"slices"

	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/prior"
)

// paper is He, Tomlin and Klein (2023), as their code runs it. Runs in format 1
// are read with these values, so they never change.
func paper(c Choices, size Size) *Recipe {
	const pinsForAList = 20
	r := &Recipe{
		Seed: c.Seed, Folds: 1, Learner: Multinomial, Edits: classical.FirstTuning(), PinWeight: 1,
		Prior: Prior{
			Order: cmp.Or(c.PriorOrder, 2), Smoothing: prior.UsualSmoothing(),
			Listed: size.Listed > 0 || size.Pins >= pinsForAList,
		},
		Inventory:  Inventory{Open: true, Most: 400, Inner: 64, Rare: 0.002},
		Sampler:    Sampler{Rounds: 1, SearchRounds: 8, Redraws: 2, BurnIn: 4, Shortlist: 16, Pruning: 0.01},
		Network:    c.Network,
		Confidence: Confidence{Scale: 0.5},
	}
	r.Network.Learner = Networks
	if c.Proposals == "one-edit" { // single edits move slowly, so the paper draws repeatedly
		r.Sampler.OneEdit, r.Sampler.Rounds = true, 5
	}
	return r
}

func paperPlan(c Choices) []Step {
	const (
		bootstrap   = 3 // classical iterations before the networks
		firstEpochs = 3 // more in the first neural M-step
	)
	iterations := cmp.Or(c.Iterations, 10)
	untrained := []Step{{Stage: Untrained, Power: 1}}
	classical := []Step{{Stage: Classical, Fit: true, Power: 1}}
	if c.Model == string(Classical) || c.namesLearner() {
		return slices.Concat(untrained, slices.Repeat(classical, iterations))
	}
	neural := slices.Repeat([]Step{{Stage: Neural, Fit: true, Epochs: cmp.Or(c.Epochs, 5), Power: 1, Blend: 1}}, iterations)
	neural[0].Epochs += firstEpochs
	return slices.Concat(untrained, slices.Repeat(classical, bootstrap), neural)
}
