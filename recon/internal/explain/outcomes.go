package explain

import (
	"slices"

	"github.com/urwort/urwort/model"
)

// Outcomes returns q_sub and q_ins in a row of the top's form, after col segments
// of a language's word. Where there are nodes between the two, q_sub sums over what
// the segment may have become at each, and q_ins is that of the last branch.
func (h *History) Outcomes(member, row, col int) (sub, ins []float64) {
	var branches []int
	for at := member; at != h.Top; at = h.Parents[at] {
		branches = append(branches, at)
	}
	present := row > 0 // the row's segment has a descendant in the form at hand
	for i, at := range slices.Backward(branches) {
		x, y, branch := h.Forms[h.Parents[at]], h.Word(h.Forms, at), h.Models.Branches[h.Nodes[at]]
		written, kept := col, false
		if i > 0 {
			written, kept = follow(h.Branch(at).Steps, row)
		}
		own, inserted := branch.Outcomes(x, row, y[:written])
		if sub == nil || slices.Max(sub) == 0 {
			sub = own
		} else {
			sub = passOn(sub, branch, x, row, present, y[:written])
		}
		ins, row, present = inserted, written, present && kept
		if kept {
			row++
		}
	}
	return sub, ins
}

// follow returns how much is written before a row, and whether its segment is kept.
func follow(steps []model.Step, row int) (written int, kept bool) {
	for _, step := range steps {
		if step.Row == row && step.Op != model.Insert {
			return step.Col, step.Op == model.Substitute
		}
	}
	return 0, false
}

// passOn takes a distribution over what stands in a row of x down one branch. If
// that row's segment is not present, it would follow the row.
func passOn(before []float64, branch model.EditModel, x model.Word, row int, present bool, prefix model.Word) []float64 {
	const least = 0.002
	after, start := make([]float64, len(before)), row
	if present {
		start--
	}
	for s, p := range before {
		if s == int(model.Boundary) || p < least {
			after[s] += p
			continue
		}
		sub, _ := branch.Outcomes(slices.Concat(x[:start], model.Word{model.Segment(s)}, x[row:]), start+1, prefix)
		for outcome, q := range sub {
			after[outcome] += p * q
		}
	}
	return after
}
