// Package likelihood scores a form against its witnesses. Sampling, ranking,
// explaining and predicting all go through it, or through a faster twin that is
// tested against it.
package likelihood

import (
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/prior"
	"github.com/urwort/urwort/recon/internal/affix"
	"github.com/urwort/urwort/recon/internal/corpus"
)

// Models are the prior and the edit models as one fold of the sets sees them:
// estimated from the other folds, so that no word is evidence for itself.
type Models struct {
	Prior    *prior.NGram
	Local    []classical.Local // by branch
	Branches []model.EditModel // the networks if there are any, else the same
	Affixes  *affix.Model      // nil if all of a word is inherited

	// Sketches returns context-free models by branch, which guide the samplers.
	Sketches func() []*classical.Phonetic

	// Lists returns how much likelier its word list makes an inner node's form. It
	// is nil if no inner node has a list.
	Lists func(node int, x model.Word) float64
}

// A Witness is a word at the lower end of a branch.
type Witness struct {
	Branch  int
	Word    model.Word
	Margins model.Margins
}

// Witness returns a member of a lineage, given the forms of its ancestors.
func (m *Models) Witness(l *corpus.Lineage, forms []model.Word, member int) Witness {
	word := l.Word(forms, member)
	return m.WitnessIn(make([]float64, 2*len(word)+2), l, member, word)
}

// WitnessIn returns a member with any word, and its margins in room, which has
// 2·len(word)+2 places. Only a sister can show that part of a word was added, so
// there are no margins where there is none, unless the file marks a boundary.
func (m *Models) WitnessIn(room []float64, l *corpus.Lineage, member int, word model.Word) Witness {
	var breaks []int
	if l.Breaks != nil && member >= l.Ancestors() {
		breaks = l.Breaks[member-l.Ancestors()]
	}
	w := Witness{Branch: l.Nodes[member], Word: word}
	if m.Affixes != nil && member > l.Common && (len(l.Reflexes) > 1 || len(breaks) > 0) {
		w.Margins = m.Affixes.Margins(room, w.Branch, word, breaks)
	}
	// If every word could be a loan, the form would be free to drift where none recalls it.
	if member == l.Typical {
		w.Margins.Unrelated = 0
	}
	return w
}

// Witnesses returns the children of one of a lineage's ancestors.
func (m *Models) Witnesses(l *corpus.Lineage, forms []model.Word, ancestor int) []Witness {
	witnesses := make([]Witness, len(l.Children[ancestor]))
	for i, member := range l.Children[ancestor] {
		witnesses[i] = m.Witness(l, forms, member)
	}
	return witnesses
}

// A Scorer is one goroutine's scratch space. The zero value is ready.
type Scorer struct {
	lattice model.Lattice
	delta   model.Edits
}

func (s *Scorer) fill(branch model.EditModel, x model.Word, w Witness) *model.Edits {
	branch.Fill(&s.delta, x, w.Word)
	s.delta.Margins = w.Margins
	return &s.delta
}

// LogLikelihood returns log p(y | x) under one edit model.
func (s *Scorer) LogLikelihood(branch model.EditModel, x model.Word, w Witness) float64 {
	return s.lattice.LogLikelihood(s.fill(branch, x, w))
}

// LogJoint returns log p(x) + Σ log p(y | x) over the witnesses.
func (s *Scorer) LogJoint(m *Models, x model.Word, witnesses []Witness) float64 {
	return s.AddLikelihoods(m.Prior.LogProb(x), m, x, witnesses)
}

// AddLikelihoods returns total + Σ log p(y | x) over the witnesses.
func (s *Scorer) AddLikelihoods(total float64, m *Models, x model.Word, witnesses []Witness) float64 {
	for _, w := range witnesses {
		total += s.LogLikelihood(m.Branches[w.Branch], x, w)
	}
	return total
}

// Expect writes the posterior of every edit into expected, and returns log p(y | x).
func (s *Scorer) Expect(expected *model.Edits, branch model.EditModel, x model.Word, w Witness) float64 {
	return s.lattice.Posterior(expected, s.fill(branch, x, w))
}

// Sample draws a path on every branch of a lineage under the local models. Unless
// logs is nil, it receives each member's log p(y | x).
func (s *Scorer) Sample(m *Models, l *corpus.Lineage, forms []model.Word, random *rand.Rand, logs []float64) corpus.Sample {
	sample := corpus.Sample{Forms: slices.Clone(forms), Paths: make([]model.Path, len(l.Nodes))}
	for member := 1; member < len(l.Nodes); member++ {
		w := m.Witness(l, forms, member)
		path, logP := s.lattice.Draw(s.fill(m.Local[w.Branch], forms[l.Parents[member]], w), random)
		sample.Paths[member] = path
		if logs != nil {
			logs[member] = logP
		}
	}
	return sample
}
