package loglinear

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// A layout is one branch's features, arranged for speed.
//
// An edit's score is a product of two factors, one by (segment, outcome) and one by
// (previous, outcome). So there is an exp for each cell of two small tables, and a
// context's normaliser is the dot product of a row of each.
//
// Only the segments that the branch has met get a row and a column. The others
// share the last, and have no feature but their operation.
type layout struct {
	alphabet int
	segments []model.Segment // by place; the boundary is first
	places   []int32         // by segment

	edits  []cell // by inserting, segment and outcome
	marked []cell // by previous and outcome
	keep   cell   // of a segment that has no place
}

// A cell is one factor of a score: base times exp of the sum of some weights.
type cell struct {
	base    float64
	weights []int32
}

func (c cell) value(weights []float64) float64 {
	sum := 0.0
	for _, w := range c.weights {
		sum += weights[w]
	}
	return c.base * math.Exp(sum)
}

// width is the number of rows and of columns.
func (l *layout) width() int { return len(l.segments) + 1 }

// editRow returns where a row of the edits starts.
func (l *layout) editRow(inserting bool, place int32) int {
	if inserting {
		return (l.width() + int(place)) * l.width()
	}
	return int(place) * l.width()
}

// others counts the outcomes that share the last column.
func (l *layout) others() float64 { return float64(l.alphabet - len(l.segments)) }

// untrained returns, by operation, an outcome's probability under the untrained model.
func untrained(alphabet int) [endAtStart + 1]float64 {
	const kept = 0.7
	size := float64(alphabet)
	lost := (1 - kept) / size
	inserted := lost / (size - 1)
	return [...]float64{
		keep: kept, replace: (1 - kept - lost) / max(size-2, 1), lose: lost,
		insert: inserted, endInsertion: 1 - lost, insertAtStart: inserted, endAtStart: 1 - lost,
	}
}

// Stand-ins for a segment and an outcome that have no place. They equal no real
// segment, nor each other.
const (
	otherSegment model.Segment = math.MaxUint16 - iota
	otherOutcome
)

// newLayout arranges a branch that has met the segments, which are sorted and
// start with the boundary. index numbers the features that have weights.
func newLayout(branch int32, segments []model.Segment, class []uint8, index map[Feature]int32) *layout {
	l := &layout{alphabet: len(class), segments: segments, places: make([]int32, len(class))}
	for s := range l.places {
		l.places[s] = int32(len(segments))
	}
	for place, s := range segments {
		l.places[s] = int32(place)
	}
	var pool []int32 // which the cells share, to spare allocations
	newCell := func(base float64, features []Feature) cell {
		start := len(pool)
		for _, feature := range features {
			for _, feature.Branch = range [...]int32{Shared, branch} {
				if w, has := index[feature]; has {
					pool = append(pool, w)
				}
			}
		}
		return cell{base, pool[start:len(pool):len(pool)]}
	}
	inputs := append(slices.Clip(segments), otherSegment)
	outcomes := append(slices.Clip(segments), otherOutcome)
	base := untrained(len(class))
	var features []Feature
	for _, inserting := range []bool{false, true} {
		for _, x := range inputs {
			for _, y := range outcomes {
				features = editFeatures(features[:0], inserting, x, y)
				l.edits = append(l.edits, newCell(base[operation(inserting, x, y)], features))
			}
		}
	}
	for _, previous := range inputs {
		for _, y := range outcomes {
			switch {
			case y == otherOutcome:
				features = features[:0]
			case previous == otherSegment:
				features = append(features[:0], Feature{Kind: Unigram, B: y})
			default:
				features = markednessFeatures(features[:0], class, previous, y)
			}
			l.marked = append(l.marked, newCell(1, features))
		}
	}
	l.keep = newCell(base[keep], []Feature{{Kind: Operation, A: keep}})
	return l
}

// evaluate writes each cell's value.
func evaluate(values []float64, cells []cell, weights []float64) {
	for i, c := range cells {
		values[i] = c.value(weights)
	}
}

// normaliser sums the scores of all outcomes, given a row of each table.
func (l *layout) normaliser(edits, marked []float64) float64 {
	last := len(l.segments)
	sum := l.others() * edits[last]
	for y, score := range edits[:last] {
		sum += score * marked[y]
	}
	return sum
}
