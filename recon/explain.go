package recon

import (
	"cmp"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
)

// An Explanation is how an iteration's models score one form for one set.
type Explanation struct {
	Form       dataset.Form // as scored: a segment new to the run is read as its nearest sound
	LogPrior   float64      // log p(x)
	LogJoint   float64      // LogPrior plus every alignment's LogLikelihood
	Alignments []*Alignment // by language; nil where the set has no reflex
}

// An Alignment is how one reflex comes from a proto-form.
type Alignment struct {
	Reflex         dataset.Form
	LogLikelihood  float64      // log p(y | x)
	Steps          []model.Step // the likeliest edits
	Posterior      *model.Edits // of every edit
	Prefix, Suffix int
	Doubt          float64
}

// Explain scores and aligns any form of at most [dataset.MaxFormLength] segments
// as the ancestor of a set.
func (it *Iteration) Explain(set int, form dataset.Form) Explanation {
	p, view := it.problem, it.view(set)
	x := p.word(form, nil)
	e := Explanation{Form: p.alphabet.Form(x), LogPrior: view.prior.LogProb(x), Alignments: make([]*Alignment, len(view.branches))}
	e.LogJoint = e.LogPrior
	var (
		lattice model.Lattice
		delta   model.Edits
	)
	for language, y := range p.reflexes[set] {
		if len(y) == 0 {
			continue
		}
		a := &Alignment{Reflex: p.Table.Sets[set].Forms[language], Posterior: new(model.Edits)}
		view.branches[language].Fill(&delta, x, y)
		a.LogLikelihood = lattice.Posterior(a.Posterior, &delta)
		a.Steps = model.Align(&delta, a.Posterior)
		e.Alignments[language] = a
		e.LogJoint += a.LogLikelihood
	}
	return e
}

// An Outcome is one result that an edit can have. An empty Segment is a deletion,
// or the end of insertion.
type Outcome struct {
	Segment     string
	Probability float64
}

// Outcomes returns q_sub and q_ins, likeliest first, at a cell of the alignment
// of form with one of a set's reflexes. Rows and columns are those of
// [model.Edits]; sub is empty in row 0, and both are outside the table.
func (it *Iteration) Outcomes(set, language int, form dataset.Form, row, col int) (sub, ins []Outcome) {
	p := it.problem
	y := p.reflexes[set][language]
	if row < 0 || row > len(form) || col < 0 || col > len(y) {
		return nil, nil
	}
	ranked := func(q []float64) (outcomes []Outcome) {
		for s, probability := range q {
			if probability > 0 {
				outcomes = append(outcomes, Outcome{p.symbol(model.Segment(s)), probability})
			}
		}
		slices.SortStableFunc(outcomes, func(a, b Outcome) int { return cmp.Compare(b.Probability, a.Probability) })
		return outcomes
	}
	qSub, qIns := it.view(set).branches[language].Outcomes(p.word(form, nil), row, y[:col])
	return ranked(qSub), ranked(qIns)
}

// symbol spells an outcome, for which the boundary is nothing.
func (p *Problem) symbol(s model.Segment) string {
	if s == model.Boundary {
		return ""
	}
	return p.alphabet.Symbol(s)
}
