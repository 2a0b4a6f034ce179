package recipe

import "cmp"

// Format1 returns the recipe of a run in format 1, which did not save its own.
// Those runs explain their words by these values, so they never change.
func Format1(c Choices, size Size) *Recipe {
	r := paper(c, size)
	if c.Paper {
		return r
	}
	r.Learner, r.Recount = Phonetic, true
	r.NoFeatures, r.NoSharing = !c.has(Features), !c.has(Sharing)
	if c.has(HeldOut) {
		r.Folds = min(size.between(12, 6), size.Sets)
	}
	r.Prior.Classes = c.has(Features)
	r.Prior.MatchingDecay, r.Prior.MatchingSmoothing = 0.9, 20
	if r.Prior.Listed {
		r.Prior.Order, r.Inventory.Open = cmp.Or(c.PriorOrder, 6), false
	} else {
		r.Prior.Samples, r.Prior.LengthCost = float64(size.Sets), 0.3
	}
	r.Sampler.Respell = true
	if !c.has(Redraws) {
		r.Sampler.Redraws = 0
	}
	return r
}
