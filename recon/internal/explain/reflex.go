package explain

import (
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/decide"
)

const (
	beamWidth    = 4
	mostInserted = 4 // after one segment
	leastOutcome = 0.01
)

// A beam is outputs so far, with plain probabilities for scores.
type beam []decide.Scored

// add sums the edit sequences that have written the same segments.
func (b beam) add(y model.Word, p float64) beam {
	if i := decide.Index(b, y); i >= 0 {
		b[i].Score += p
		return b
	}
	return append(b, decide.Scored{Word: y, Score: p})
}

func (b beam) pruned() beam {
	slices.SortStableFunc(b, decide.BestFirst)
	return b[:min(len(b), beamWidth)]
}

// edit applies q to each output, which then has a segment more or joins left, those
// that have left the row.
func (b beam) edit(left beam, q func(model.Word) []float64) (written, nowLeft beam) {
	for _, output := range b {
		outcomes := q(output.Word)
		left = left.add(output.Word, output.Score*outcomes[model.Boundary])
		for s, p := range outcomes[1:] {
			if p > leastOutcome && len(output.Word) < dataset.MaxFormLength {
				written = written.add(append(slices.Clip(output.Word), model.Segment(s+1)), output.Score*p)
			}
		}
	}
	return written.pruned(), left
}

// LikeliestReflex follows the edit process of one branch with a beam.
func LikeliestReflex(branch model.EditModel, x model.Word) model.Word {
	var done beam
	for row := range len(x) + 1 {
		substitutions := func(y model.Word) []float64 {
			sub, _ := branch.Outcomes(x, row, y)
			return sub
		}
		insertions := func(y model.Word) []float64 {
			_, ins := branch.Outcomes(x, row, y)
			return ins
		}
		inserting, left := beam{{Score: 1}}, beam(nil)
		if row > 0 {
			inserting, left = done.edit(nil, substitutions)
		}
		for range mostInserted {
			inserting, left = inserting.edit(left, insertions)
		}
		done = left.pruned()
	}
	return done[0].Word
}
