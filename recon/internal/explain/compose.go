package explain

import (
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

// An origin says where a segment of a reflex comes from.
type origin struct {
	row       int // of the form's segment, from 1; 0 if it is new
	prefix    bool
	suffix    bool
	posterior float64
}

// origins returns those of an alignment's reflex, and by row the posterior of a deletion.
func origins(a *likelihood.Alignment) (all []origin, deleted []float64) {
	all, deleted = make([]origin, a.Posterior.Cols-1), make([]float64, a.Posterior.Rows)
	for _, step := range a.Steps {
		switch step.Op {
		case model.Delete:
			deleted[step.Row] = step.Posterior
		case model.Substitute:
			all[step.Col] = origin{row: step.Row, posterior: step.Posterior}
		case model.Insert:
			all[step.Col] = origin{prefix: step.Col < a.Prefix, suffix: step.Col >= len(all)-a.Suffix, posterior: step.Posterior}
		}
	}
	return all, deleted
}

// compose aligns x with z, given x with y and y with z. What descends from an
// affix of y is an affix of z.
func compose(upper, lower *likelihood.Alignment) likelihood.Alignment {
	middle, deleted := origins(upper)
	all, lost := origins(lower)
	for j, o := range middle {
		deleted[o.row] = max(deleted[o.row], o.posterior*lost[j+1])
	}
	a := likelihood.Alignment{LogLikelihood: upper.LogLikelihood + lower.LogLikelihood, Doubt: lower.Doubt}
	for j, o := range all {
		if o.row > 0 {
			all[j] = middle[o.row-1]
			all[j].posterior *= o.posterior
		}
		if all[j].prefix {
			a.Prefix = j + 1
		}
		if all[j].suffix && a.Suffix == 0 {
			a.Suffix = len(all) - j
		}
	}
	if a.Prefix+a.Suffix >= len(all) {
		a.Prefix, a.Suffix = 0, 0
	}
	a.Steps = stepsOf(all, deleted, len(all)-a.Suffix)
	a.Posterior = Tables(a.Steps, len(deleted)-1, 0, len(all))
	return a
}

// stepsOf puts insertions before any deletions beside them, as the edit process
// does, except those of the suffix, which starts at stemEnd.
func stepsOf(all []origin, deleted []float64, stemEnd int) (steps []model.Step) {
	row := 0
	deleteTo := func(last, col int) {
		for ; row < last; row++ {
			steps = append(steps, model.Step{Op: model.Delete, Row: row + 1, Col: col, Posterior: deleted[row+1]})
		}
	}
	for j, o := range all {
		if j == stemEnd {
			deleteTo(len(deleted)-1, j)
		}
		step := model.Step{Op: model.Insert, Row: row, Col: j, Posterior: o.posterior}
		if o.row > row {
			deleteTo(o.row-1, j)
			row = o.row
			step.Op, step.Row = model.Substitute, row
		}
		steps = append(steps, step)
	}
	deleteTo(len(deleted)-1, len(all))
	return steps
}

// Tables returns the edits of one alignment as tables, for a form of n segments
// and the stretch of its reflex from one column to another.
func Tables(steps []model.Step, n, from, to int) *model.Edits {
	const least = 1e-6 // keeps the alignment a possible path
	e := new(model.Edits)
	e.Reset(n, to-from)
	open := 0 // the cell in which the process stands inserting, or -1
	for _, step := range steps {
		if step.Op == model.Insert && (step.Col < from || step.Col >= to) {
			continue
		}
		k, p := step.Row*e.Cols+min(max(step.Col, from), to)-from, max(step.Posterior, least)
		if step.Op != model.Insert && open >= 0 {
			e.End[open] = p
		}
		open = k + 1
		switch step.Op {
		case model.Substitute:
			e.Sub[k] = p
		case model.Insert:
			e.Ins[k] = p
		case model.Delete:
			e.Del[k], open = p, -1
		}
	}
	if open >= 0 {
		e.End[open] = 1
	}
	return e
}
