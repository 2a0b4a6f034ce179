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
	views    []view
	outcome  outcome
}

// A segment keeps this many precedents, as each is compared with every question.
const mostPrecedents = 2000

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
			if s != gap && !slices.Contains(column[:k], s) && len(t.precedents[s]) < mostPrecedents {
				t.precedents[s] = append(t.precedents[s], precedent{e.question, e.views[2*i+1], e.answer[2*i+1]})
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
	views := q.views[site]
	for _, p := range t.precedents[q.commonest(site)] {
		if p.question == q {
			continue
		}
		var shared, same, sameNeighbours float32
		for j, theirs := range p.views {
			k := position[p.question.sisters[j]] - 1
			if k < 0 {
				continue
			}
			ours, w := &views[k], q.weights[k]
			shared += w
			same += w * float32(match(ours.segment, theirs.segment))
			sameNeighbours += w / 4 * float32(match(ours.left, theirs.left)+match(ours.right, theirs.right)+
				match(ours.before, theirs.before)+match(ours.after, theirs.after))
		}
		// A sister that the precedent lacks counts as a part of a mismatch.
		unlike := shared - same + 0.3*(1-shared)
		loose := exp(-4 * unlike)
		v[0].add(p.outcome, loose)
		v[1].add(p.outcome, loose*loose*loose*loose)
		v[2].add(p.outcome, exp(-6*unlike-6*(1-sameNeighbours-0.4*(1-shared))))
	}
	return v
}

// match is an integer, which the compiler finds without a branch to mispredict.
func match(a, b model.Segment) (n int32) {
	if a == b {
		n = 1
	}
	return n
}

func indicator(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

func log(x float32) float32 { return float32(math.Log(float64(x))) }
func exp(x float32) float32 { return float32(math.Exp(float64(x))) }
