// Package prior models p(x), what the proto-language's words look like.
package prior

import (
	"math"

	"github.com/urwort/urwort/model"
)

// A State is what an [NGram] remembers of the segments read so far.
type State int32

// stray is the probability given to a segment outside the inventory, so that
// any form has a score.
const stray = 1e-9

// An NGram is a smoothed n-gram model, stored as an automaton so that a step
// costs one lookup at any order. It is immutable.
type NGram struct {
	column []int32 // by segment; -1 outside the inventory
	width  int
	start  State
	prob   []float32 // by state, then column
	next   []State
}

// Start returns the state at the beginning of a word.
func (g *NGram) Start() State { return g.start }

// Step returns the probability that s comes next and the state after it.
// [model.Boundary] ends the word.
func (g *NGram) Step(at State, s model.Segment) (float64, State) {
	column := g.column[s]
	if column < 0 {
		return stray, 0
	}
	k := int(at)*g.width + int(column)
	return float64(g.prob[k]), g.next[k]
}

// LogProb returns log p(x).
func (g *NGram) LogProb(x model.Word) float64 {
	total, at := 0.0, g.start
	for i := range len(x) + 1 {
		var p float64
		p, at = g.Step(at, x.At(i))
		total += math.Log(p)
	}
	return total
}

// Row returns the probability of each outcome and the state after it: the end
// of the word first, then the inventory in its order. The caller must not change them.
func (g *NGram) Row(at State) ([]float32, []State) {
	return g.prob[int(at)*g.width:][:g.width], g.next[int(at)*g.width:][:g.width]
}
