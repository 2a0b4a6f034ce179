// Package explain reads a set's history off an iteration's models: how each form
// comes from its parent's, and through them how each reflex comes from an ancestor.
package explain

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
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
	return h.logLikelihood(h.Forms[h.Parents[h.Top]], w)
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
		total := other.LogPrior() + rest
		for _, w := range witnesses {
			total += h.logLikelihood(x, w)
		}
		return total
	}
}

// Branch aligns a member's form with its parent's.
func (h *History) Branch(member int) likelihood.Alignment {
	x, w := h.Forms[h.Parents[member]], h.Models.Witness(h.Lineage, h.Forms, member)
	if !h.seesOnlyStems(w.Branch) {
		return h.scorer.Align(h.Models.Branches[w.Branch], x, w)
	}
	a := h.scorer.Align(h.Models.Local[w.Branch], x, w)
	a.LogLikelihood = h.logLikelihood(x, w)
	return a
}

// seesOnlyStems reports whether a branch has a network that learned from the stems
// and alignments of its local model. That one then says what is an affix or a loan.
func (h *History) seesOnlyStems(branch int) bool {
	_, isLocal := h.Models.Branches[branch].(classical.Local)
	return !isLocal && h.Models.Affixes != nil
}

// logLikelihood returns log p(y | x) as the sampler weighs it.
func (h *History) logLikelihood(x model.Word, w likelihood.Witness) float64 {
	branch, local := h.Models.Branches[w.Branch], h.Models.Local[w.Branch]
	if !h.seesOnlyStems(w.Branch) {
		return h.scorer.LogLikelihood(branch, x, w)
	}
	stem := h.scorer.Stem(local, x, w)
	switch len(stem.Word) {
	case len(w.Word):
		return h.scorer.LogLikelihood(branch, x, stem)
	case 0:
		return h.scorer.LogLikelihood(local, x, w)
	}
	affixes := h.scorer.LogLikelihood(local, x, w) - h.scorer.LogLikelihood(local, x, stem)
	return affixes + h.scorer.LogLikelihood(branch, x, stem)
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
			own = h.reconsider(member, compose(above, &own))
		}
		aligned[member] = &own
	}
	return aligned
}

// reconsider aligns a doubted word with the top's form directly, if it fits that
// better. An ancestor between them may have a reduplication or a compound that this
// word never had, and that does not make it a loan.
func (h *History) reconsider(member int, through likelihood.Alignment) likelihood.Alignment {
	const slight = 0.05
	if through.Doubt < slight {
		return through
	}
	w := h.Models.Witness(h.Lineage, h.Forms, member)
	direct := h.scorer.Align(h.Models.Local[w.Branch], h.Forms[h.Top], w)
	if direct.Doubt >= through.Doubt/2 {
		return through
	}
	direct.LogLikelihood = through.LogLikelihood
	return direct
}
