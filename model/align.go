package model

import "slices"

// An Op is a kind of edit.
type Op uint8

// The edits that an alignment shows. The end of insertion is implied.
const (
	Substitute Op = iota
	Delete
	Insert
)

// A Step is one edit of an alignment, placed as in [Edits]: it reads x[Row-1]
// (or, for an insertion, follows it) and writes y[Col] (or, for a deletion,
// comes before it).
type Step struct {
	Op        Op
	Row, Col  int
	Posterior float64 // probability of this edit over all alignments
}

// Align returns the likeliest edit sequence for the probabilities in delta,
// with each step's posterior taken from expected. It is nil when there is none.
// Margins play no part.
func Align(delta, expected *Edits) []Step {
	d, cols := logEdits(delta), delta.Cols
	size := len(d.Sub)
	atSub, atIns := impossible(size+cols), impossible(size+1)
	atIns[0] = 0
	for k := range size {
		atSub[k+cols] = max(d.End[k]+atIns[k], d.Del[k]+atSub[k])
		atIns[k+1] = max(d.Ins[k]+atIns[k], d.Sub[k]+atSub[k])
	}
	k := len(atSub) - 1
	if atSub[k] == atSub[0] { // the start row is never substituted, so this is -Inf
		return nil
	}
	var steps []Step
	for inserting := false; k > 0 || !inserting; {
		if inserting {
			k--
			inserting = d.Ins[k]+atIns[k] > d.Sub[k]+atSub[k]
			if inserting {
				steps = append(steps, Step{Insert, k / cols, k % cols, expected.Ins[k]})
			} else {
				steps = append(steps, Step{Substitute, k / cols, k % cols, expected.Sub[k]})
			}
			continue
		}
		k -= cols
		inserting = d.End[k]+atIns[k] >= d.Del[k]+atSub[k]
		if !inserting {
			steps = append(steps, Step{Delete, k / cols, k % cols, expected.Del[k]})
		}
	}
	slices.Reverse(steps)
	return steps
}
