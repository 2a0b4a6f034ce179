package loglinear

import (
	"context"
	"math"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

// An objective is the negative log posterior of the weights w, up to a constant:
//
//	Σ over contexts N·log Z(w)  -  observed·w  +  |w|² / (2·variance)
//
// It is convex. Its gradient is each feature's expected count less its observed one,
// plus w / variance.
type objective struct {
	features []Feature
	observed []float64 // by feature
	variance float64
	branches []*branchTerm
}

// A branchTerm is one branch's part of the first sum, with room to compute it.
type branchTerm struct {
	*layout
	contexts []contextCount

	edits, marked            []float64 // the cells' values
	editCounts, markedCounts []float64 // how often each cell is expected to be used
	value                    float64
}

// A contextCount is how many edits were made with a row of each table.
type contextCount struct {
	editRow, markedRow int
	n                  float64
}

// newObjective gives a weight to every feature that some count has.
func newObjective(class []uint8, counts [][]classical.Count, variance float64) *objective {
	o := &objective{variance: variance}
	family := &Family{class: class, index: map[Feature]int32{}, segments: map[int32][]model.Segment{}}
	observe := func(branch int32, features []Feature, n float64) {
		for _, feature := range features {
			for _, feature.Branch = range [...]int32{Shared, branch} {
				w, known := family.index[feature]
				if !known {
					w = int32(len(o.features))
					family.index[feature] = w
					o.features, o.observed = append(o.features, feature), append(o.observed, 0)
				}
				if !known && feature.Kind == Unigram {
					family.segments[feature.Branch] = append(family.segments[feature.Branch], feature.B)
				}
				o.observed[w] += n
			}
		}
	}
	var features []Feature
	for branch := range counts {
		for _, c := range counts[branch] {
			features = editFeatures(features[:0], c.Inserting, c.Segment, c.Outcome)
			features = markednessFeatures(features, class, c.Previous, c.Outcome)
			observe(int32(branch), features, float64(c.N))
			// A unigram feature is also what gives a segment its place in the layout.
			for _, s := range [...]model.Segment{c.Segment, c.Previous} {
				if s != model.Boundary {
					observe(int32(branch), []Feature{{Kind: Unigram, B: s}}, 0)
				}
			}
		}
	}
	for branch := range counts {
		o.branches = append(o.branches, newBranchTerm(family.layout(branch), counts[branch]))
	}
	return o
}

func newBranchTerm(l *layout, counts []classical.Count) *branchTerm {
	t := &branchTerm{
		layout: l,
		edits:  make([]float64, len(l.edits)), editCounts: make([]float64, len(l.edits)),
		marked: make([]float64, len(l.marked)), markedCounts: make([]float64, len(l.marked)),
	}
	places := map[contextCount]int{}
	for _, c := range counts {
		rows := contextCount{editRow: l.editRow(c.Inserting, l.places[c.Segment]), markedRow: int(l.places[c.Previous]) * l.width()}
		place, known := places[rows]
		if !known {
			place = len(t.contexts)
			places[rows] = place
			t.contexts = append(t.contexts, rows)
		}
		t.contexts[place].n += float64(c.N)
	}
	return t
}

// compute sets the term's value and its cells' expected counts.
func (t *branchTerm) compute(weights []float64) {
	evaluate(t.edits, t.layout.edits, weights)
	evaluate(t.marked, t.layout.marked, weights)
	clear(t.editCounts)
	clear(t.markedCounts)
	t.value = 0
	last := len(t.segments)
	for _, c := range t.contexts {
		edits, marked := t.edits[c.editRow:], t.marked[c.markedRow:]
		editCounts, markedCounts := t.editCounts[c.editRow:], t.markedCounts[c.markedRow:]
		total := t.normaliser(edits, marked)
		t.value += c.n * math.Log(total)
		scale := c.n / total
		for y, score := range edits[:last] {
			expected := scale * score * marked[y]
			editCounts[y] += expected
			markedCounts[y] += expected
		}
		editCounts[last] += scale * edits[last] * t.others()
	}
}

// evaluate returns the objective and writes its gradient. The branches are summed
// in order, so that threads never change the result.
func (o *objective) evaluate(ctx context.Context, threads int, gradient, weights []float64) (float64, error) {
	err := parallel.For(ctx, threads, len(o.branches), func(_, branch int) { o.branches[branch].compute(weights) })
	value := 0.0
	for i, w := range weights {
		value += w*w/(2*o.variance) - o.observed[i]*w
		gradient[i] = w/o.variance - o.observed[i]
	}
	for _, t := range o.branches {
		value += t.value
		addCounts(gradient, t.layout.edits, t.editCounts)
		addCounts(gradient, t.layout.marked, t.markedCounts)
	}
	return value, err
}

func addCounts(gradient []float64, cells []cell, counts []float64) {
	for i, c := range cells {
		for _, w := range c.weights {
			gradient[w] += counts[i]
		}
	}
}
