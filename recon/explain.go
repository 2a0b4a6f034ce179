package recon

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/explain"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

// An Explanation is how an iteration's models score one form for one set.
type Explanation struct {
	Form       dataset.Form // as scored: a segment new to the run is read as its nearest sound
	LogPrior   float64      // log p(x); at an inner node, given its parent's form
	LogJoint   float64      // LogPrior plus every alignment's LogLikelihood
	Alignments []*Alignment // by language; nil where the set has no reflex of the form
}

// An Alignment is how one reflex comes from a proto-form. On a tree it goes
// through the forms between them, and its Posterior shows that one path.
type Alignment struct {
	Reflex        dataset.Form
	LogLikelihood float64      // log p(y | x), with an equal share of each branch that it has in common with others
	Steps         []model.Step // the likeliest edits; an affix's segments are insertions
	Posterior     *model.Edits // of every edit

	Prefix, Suffix int     // segments at each end of Reflex that are not part of the stem
	Doubt          float64 // probability that the reflex is a loan or wrongly judged
}

func newAlignment(a *likelihood.Alignment, reflex dataset.Form) *Alignment {
	return &Alignment{reflex, a.LogLikelihood, a.Steps, a.Posterior, a.Prefix, a.Suffix, a.Doubt}
}

// history returns a set's forms with form at the iteration's node, or nil if the
// set has none there.
func (it *Iteration) history(m *likelihood.Models, set int, form dataset.Form) *explain.History {
	member := it.member(set)
	if member < 0 {
		return nil
	}
	x, d := it.word(form), &it.state.Draws[set]
	h := explain.New(it.state, m, set, member, x)
	if !slices.Equal(x, d.Forms[member]) && !slices.Equal(x, d.Form) {
		h.Adapt(it.state, set)
	}
	return h
}

// reflexes returns a history's alignments by language.
func (it *Iteration) reflexes(h *explain.History, set int) []*Alignment {
	forms := it.problem.Table.Sets[set].Forms
	alignments := make([]*Alignment, len(forms))
	if h == nil {
		return alignments
	}
	for member, a := range h.Reflexes() {
		if language := h.Nodes[member]; a != nil && language < len(forms) {
			alignments[language] = newAlignment(a, forms[language])
		}
	}
	return alignments
}

// Explain scores and aligns any form of at most [dataset.MaxFormLength] segments
// as the ancestor of a set.
func (it *Iteration) Explain(set int, form dataset.Form) Explanation {
	h := it.history(it.view(set), set, form)
	e := Explanation{Form: it.spell(it.word(form)), Alignments: it.reflexes(h, set)}
	if h != nil {
		e.LogPrior = h.LogPrior()
	}
	e.LogJoint = e.LogPrior
	for _, a := range e.Alignments {
		if a != nil {
			e.LogJoint += a.LogLikelihood
		}
	}
	return e
}

// Descent returns, by node, how a set's form there comes from its parent's. It is
// nil where either has no form.
func (it *Iteration) Descent(set int) []*Alignment { return it.descent(it.view(set), set) }

func (it *Iteration) descent(m *likelihood.Models, set int) []*Alignment {
	root := it.At(it.problem.Root())
	alignments := make([]*Alignment, len(it.problem.nodes))
	if root.member(set) < 0 {
		return alignments
	}
	h := explain.New(it.state, m, set, 0, it.word(root.Reconstruction(set).Form))
	for member := it.attested(set) + 1; member < len(h.Nodes); member++ {
		a := h.Branch(member)
		alignments[h.Nodes[member]] = newAlignment(&a, it.FormAt(set, h.Nodes[member]))
	}
	return alignments
}

// lastAligned keeps the last result of [Iteration.Align], which is large.
type lastAligned struct {
	sync.Mutex
	of         *derived
	node       int
	alignments [][]*Alignment
}

// Align aligns every reconstruction with its reflexes, by set and then language.
// The alignments have no Posterior, and the caller must not change them.
func (it *Iteration) Align(ctx context.Context) ([][]*Alignment, error) {
	last := &it.problem.shared.aligned
	last.Lock()
	all, known := last.alignments, last.of == it.derived && last.node == it.node
	last.Unlock()
	if known {
		return all, nil
	}
	all = make([][]*Alignment, len(it.state.Draws))
	err := it.eachSet(ctx, true, func(set int, m *likelihood.Models) {
		all[set] = it.reflexes(it.history(m, set, it.Reconstruction(set).Form), set)
		for _, a := range all[set] {
			if a != nil {
				a.Posterior = nil
			}
		}
	})
	if err != nil {
		return nil, err
	}
	last.Lock()
	defer last.Unlock()
	last.of, last.node, last.alignments = it.derived, it.node, all
	return all, nil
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
	h, member := it.history(it.view(set), set, form), it.lineage(set).Member(language)
	if h == nil || !h.Below(member) || row < 0 || row > len(form) || col < 0 || col > len(h.Word(nil, member)) {
		return nil, nil
	}
	qSub, qIns := h.Outcomes(member, row, col)
	return it.ranked(qSub), it.ranked(qIns)
}

func (it *Iteration) ranked(q []float64) (outcomes []Outcome) {
	for s, probability := range q {
		if probability > 0 {
			outcomes = append(outcomes, Outcome{it.symbol(model.Segment(s)), probability})
		}
	}
	slices.SortStableFunc(outcomes, func(a, b Outcome) int { return cmp.Compare(b.Probability, a.Probability) })
	return outcomes
}

// symbol spells an outcome, for which the boundary is nothing.
func (it *Iteration) symbol(s model.Segment) string {
	if s == model.Boundary {
		return ""
	}
	return it.state.Corpus.Alphabet.Symbol(s)
}
