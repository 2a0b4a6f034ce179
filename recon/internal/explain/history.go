// Package explain reads a set's history off an iteration's models: how each form
// comes from its parent's, and through them how each reflex comes from an ancestor.
package explain

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/descent"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/state"
)

// A History is one set's forms, seen from one of its ancestors.
type History struct {
	*corpus.Lineage
	Models *likelihood.Models
	Forms  []model.Word // by ancestor
	Top    int          // the ancestor that it is seen from

	scorer likelihood.Scorer
}

// New returns a set's history in an iteration, with x at an ancestor.
func New(s *state.State, m *likelihood.Models, set, top int, x model.Word) *History {
	h := &History{Lineage: &s.Corpus.Sets[set], Models: m, Forms: slices.Clone(s.Draws[set].Forms), Top: top}
	h.Forms[0] = s.Draws[set].Form
	h.Forms[top] = x
	return h
}

// Adapt gives the ancestors below the top their best forms under it.
func (h *History) Adapt(s *state.State, set int) {
	if h.Ancestors() == 1 || len(h.Forms[h.Top]) == 0 {
		return
	}
	fixed, target := s.Fixed(set, true), s.Descent(h.Models)
	for ancestor := range fixed {
		fixed[ancestor] = fixed[ancestor] || !h.Below(ancestor)
	}
	var sampler descent.Sampler
	for range 2 {
		sampler.Sweep(target, h.Lineage, h.Forms, fixed, nil)
	}
}

// Below reports whether a member descends from the top.
func (h *History) Below(member int) bool {
	for member > h.Top {
		member = h.Parents[member]
		if member == h.Top {
			return true
		}
	}
	return false
}

// LogPrior returns log p(x) at the root, and log p(x | its parent's form) below it.
func (h *History) LogPrior() float64 {
	if h.Top == 0 {
		return h.Models.Prior.LogProb(h.Forms[0])
	}
	w := h.Models.Witness(h.Lineage, h.Forms, h.Top)
	return h.scorer.LogLikelihood(h.Models.Branches[w.Branch], h.Forms[h.Parents[h.Top]], w)
}

// Scorer returns a function that gives the log joint with another form at the top.
func (h *History) Scorer() func(x model.Word) float64 {
	witnesses, rest := h.Models.Witnesses(h.Lineage, h.Forms, h.Top), 0.0
	for member := range h.Nodes {
		if h.Below(member) && h.Parents[member] != h.Top {
			rest += h.Branch(member).LogLikelihood
		}
	}
	return func(x model.Word) float64 {
		other := History{Lineage: h.Lineage, Models: h.Models, Forms: slices.Clone(h.Forms), Top: h.Top}
		other.Forms[h.Top] = x
		return h.scorer.AddLikelihoods(other.LogPrior()+rest, h.Models, x, witnesses)
	}
}

// Branch aligns a member's form with its parent's.
func (h *History) Branch(member int) likelihood.Alignment {
	w := h.Models.Witness(h.Lineage, h.Forms, member)
	return h.scorer.Align(h.Models.Branches[w.Branch], h.Forms[h.Parents[member]], w)
}

// Reflexes aligns each member below the top with the top's form, through those
// between them; the others are nil. A branch's log likelihood is shared equally
// among the languages under it, so theirs sum to the whole.
func (h *History) Reflexes() []*likelihood.Alignment {
	languages := make([]float64, len(h.Nodes))
	for member := len(h.Nodes) - 1; member > 0; member-- {
		if member >= h.Ancestors() {
			languages[member] = 1
		}
		languages[h.Parents[member]] += languages[member]
	}
	aligned := make([]*likelihood.Alignment, len(h.Nodes))
	for member := range aligned {
		if !h.Below(member) {
			continue
		}
		own := h.Branch(member)
		own.LogLikelihood /= languages[member]
		if above := aligned[h.Parents[member]]; above != nil {
			own = compose(above, &own)
		}
		aligned[member] = &own
	}
	return aligned
}
