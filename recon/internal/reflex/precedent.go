package reflex

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// A precedent is a column of an example: a correspondence pattern, with what the
// target has in it. Patterns tell apart what each sister alone has merged.
type precedent struct {
	question *question
	site     int
	outcome  outcome
}

// commonest returns the segment with most weight in a column, other than a gap.
func (q *question) commonest(site int) (best model.Segment) {
	var most float32
	column := q.columns[site/2]
	for _, s := range column {
		var weight float32
		for k, other := range column {
			if other == s {
				weight += q.weights[k]
			}
		}
		if s != gap && weight > most {
			best, most = s, weight
		}
	}
	return best
}

func (t *target) remember(e example) {
	for i, column := range e.columns {
		for k, s := range column {
			if s != gap && !slices.Contains(column[:k], s) {
				t.precedents[s] = append(t.precedents[s], precedent{e.question, 2*i + 1, e.answer[2*i+1]})
			}
		}
	}
}

// A vote is the precedents' outcomes, weighted by how like a column they are:
// loosely, strictly, and with its neighbours too.
type vote [3]tally

// consult leaves out the question's own columns.
func (t *target) consult(q *question, site int) (v vote) {
	if site%2 == 0 {
		return v
	}
	position := make([]int8, len(t.closeness)) // of each sister in q, from 1
	for k, sister := range q.sisters {
		position[sister] = int8(k + 1)
	}
	for _, p := range t.precedents[q.commonest(site)] {
		if p.question == q {
			continue
		}
		var shared, same, sameNeighbours float32
		for j, theirs := range p.question.views[p.site] {
			k := position[p.question.sisters[j]] - 1
			if k < 0 {
				continue
			}
			ours, w := q.views[site][k], q.weights[k]
			shared += w
			same += w * indicator(ours.segment == theirs.segment)
			sameNeighbours += w / 4 * (indicator(ours.left == theirs.left) + indicator(ours.right == theirs.right) +
				indicator(ours.before == theirs.before) + indicator(ours.after == theirs.after))
		}
		// A sister that the precedent lacks counts as a part of a mismatch.
		unlike := shared - same + 0.3*(1-shared)
		v[0].add(p.outcome, exp(-4*unlike))
		v[1].add(p.outcome, exp(-14*unlike))
		v[2].add(p.outcome, exp(-6*unlike-6*(1-sameNeighbours-0.4*(1-shared))))
	}
	return v
}

func indicator(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

func log(x float32) float32 { return float32(math.Log(float64(x))) }
func exp(x float32) float32 { return float32(math.Exp(float64(x))) }
