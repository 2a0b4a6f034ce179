package likelihood

import (
	"slices"

	"github.com/urwort/urwort/model"
)

// An Alignment is the likeliest way in which a witness comes from a form.
type Alignment struct {
	LogLikelihood  float64
	Doubt          float64 // probability that it does not come from the form at all
	Prefix, Suffix int     // segments added at each end

	// Steps and Posterior cover the whole word, with affixes as insertions, and
	// take it that the word does come from the form.
	Steps     []model.Step
	Posterior *model.Edits
}

// Align aligns a witness with x.
func (s *Scorer) Align(branch model.EditModel, x model.Word, w Witness) Alignment {
	a := Alignment{Posterior: new(model.Edits)}
	a.LogLikelihood = s.Expect(a.Posterior, branch, x, w)
	if w.Margins.Prefix == nil {
		a.Steps = model.Align(&s.delta, a.Posterior)
		return a
	}
	a.Doubt = a.Posterior.Margins.Unrelated
	s.delta.Margins.Unrelated = 0
	s.lattice.Posterior(a.Posterior, &s.delta)
	from, to := a.findStem()
	a.Prefix, a.Suffix = from, len(w.Word)-to
	a.insertAffixes()

	// Outside the stem, nothing but the affixes' insertions may happen.
	d, last := &s.delta, len(x)
	for k := range d.Sub {
		i, j := k/d.Cols, k%d.Cols
		if j < from || j >= to {
			d.Sub[k], d.Ins[k] = 0, 0
		}
		if j < from || j > to {
			d.Del[k], d.End[k] = 0, 0
		}
		if i == 0 && j < from {
			d.Ins[k] = 1
		}
	}
	a.Steps = model.Align(narrow(d, to), narrow(a.Posterior, to))
	for j := to; j < len(w.Word); j++ {
		a.Steps = append(a.Steps, model.Step{Op: model.Insert, Row: last, Col: j, Posterior: a.Posterior.Ins[last*d.Cols+j]})
	}
	return a
}

// findStem returns the likeliest start of the stem, and its likeliest end after that.
func (a *Alignment) findStem() (from, to int) {
	m := a.Posterior.Margins
	if m.Prefix == nil {
		return 0, a.Posterior.Cols - 1
	}
	from = slices.Index(m.Prefix, slices.Max(m.Prefix))
	ends := m.Suffix[min(from+1, len(m.Suffix)-1):]
	return from, len(m.Suffix) - len(ends) + slices.Index(ends, slices.Max(ends))
}

// insertAffixes shows affixes in the posterior as insertions in the outer rows.
func (a *Alignment) insertAffixes() {
	p := a.Posterior
	for cut := range p.Margins.Prefix {
		for j := range p.Cols - 1 {
			if j < cut {
				p.Ins[j] += p.Margins.Prefix[cut]
			} else {
				p.Ins[(p.Rows-1)*p.Cols+j] += p.Margins.Suffix[cut]
			}
		}
	}
}

// narrow returns the tables for the first n segments of y.
func narrow(e *model.Edits, n int) *model.Edits {
	part := new(model.Edits)
	part.Reset(e.Rows-1, n)
	for i := range e.Rows {
		from, to := i*e.Cols, i*part.Cols
		copy(part.Sub[to:][:n], e.Sub[from:])
		copy(part.Ins[to:][:n], e.Ins[from:])
		copy(part.Del[to:][:n+1], e.Del[from:])
		copy(part.End[to:][:n+1], e.End[from:])
	}
	return part
}

// Stem returns the part of a witness that comes from x, with no margins. It is
// empty if the word is probably unrelated.
func (s *Scorer) Stem(branch model.EditModel, x model.Word, w Witness) Witness {
	if w.Margins.Prefix == nil {
		return w
	}
	a := Alignment{Posterior: new(model.Edits)}
	s.Expect(a.Posterior, branch, x, w)
	if a.Posterior.Margins.Unrelated > 0.5 {
		return Witness{Branch: w.Branch}
	}
	from, to := a.findStem()
	return Witness{Branch: w.Branch, Word: w.Word[from:to]}
}
