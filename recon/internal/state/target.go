package state

import (
	"github.com/urwort/urwort/recon/internal/descent"
	"github.com/urwort/urwort/recon/internal/gibbs"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

// Target returns what the iteration's Gibbs sampler draws the root's forms from.
func (s *State) Target(models *likelihood.Models) *gibbs.Target {
	v := s.Learned.Inventory
	return &gibbs.Target{
		Inventory: v.Segments[:len(v.Root)+1], Place: v.Places,
		Prior: models.Prior, Tilt: s.Tilts(), Power: s.Power(),
		Branches: models.Local, Sketches: models.Sketches(),
	}
}

// Descent returns the same for a set's whole tree. It is nil in a flat family.
func (s *State) Descent(models *likelihood.Models) *descent.Target {
	if s.Corpus.Family.Flat() {
		return nil
	}
	root := s.Target(models)
	if root.Power == 0 { // a step that does not sample
		root.Power = 1
	}
	return &descent.Target{
		Models: models, Inventory: s.Learned.Inventory, Groups: s.Corpus.Groups(), Kinds: s.Corpus.Kinds(),
		LogPrior: root.LogPrior, Power: root.Power, Pruning: s.Recipe().Sampler.Pruning,
	}
}

// Fixed returns, by ancestor, whether a set's form there may not change.
func (s *State) Fixed(set int, root bool) []bool {
	fixed := make([]bool, s.Corpus.Sets[set].Ancestors())
	fixed[0] = root
	for ancestor := 1; ancestor < len(fixed); ancestor++ {
		fixed[ancestor] = s.InnerPin(set, ancestor) != nil
	}
	return fixed
}
