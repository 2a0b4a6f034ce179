// Package propose lists candidate proto-forms near a given one.
package propose

import (
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/model"
)

// Paths is the set of words on a minimum edit path from a to b: every z with
// d(a,z) + d(z,b) = d(a,b).
//
// Such a word takes each column of some best alignment from a or from b, so the
// best alignments form an automaton that accepts exactly these words.
type Paths struct {
	a, b model.Word
	left []uint8 // at i*(len(b)+1)+j, the distance from a[i:] to b[j:]
}

// An arc writes a segment, or nothing if that is the boundary, and reaches a cell.
type arc struct {
	writes model.Segment
	to     int32
}

// Between returns the minimum edit paths from a to b.
func Between(a, b model.Word) Paths {
	cols := len(b) + 1
	left := make([]uint8, (len(a)+1)*cols)
	for i := len(a); i >= 0; i-- {
		for j := len(b); j >= 0; j-- {
			k := i*cols + j
			switch {
			case i == len(a) || j == len(b):
				left[k] = uint8(len(a) - i + len(b) - j)
			case a[i] == b[j]:
				left[k] = left[k+cols+1]
			default:
				left[k] = 1 + min(left[k+cols+1], left[k+cols], left[k+1])
			}
		}
	}
	return Paths{a, b, left}
}

func (p Paths) appendArcs(arcs []arc, cell int32) []arc {
	cols := int32(len(p.b) + 1)
	from, to := p.a.At(int(cell/cols)), p.b.At(int(cell%cols))
	column := func(from, to model.Segment, next int32) {
		switch {
		case from == to:
			arcs = append(arcs, arc{from, next})
		case p.left[next]+1 == p.left[cell]:
			arcs = append(arcs, arc{from, next}, arc{to, next})
		}
	}
	if from != model.Boundary && to != model.Boundary {
		column(from, to, cell+cols+1)
	}
	if from != model.Boundary {
		column(from, model.Boundary, cell+cols)
	}
	if to != model.Boundary {
		column(model.Boundary, to, cell+1)
	}
	return arcs
}

// All returns each word once, in lexical order, or false if there are more than limit.
func (p Paths) All(limit int) ([]model.Word, bool) {
	var (
		words  []model.Word
		prefix model.Word
		stack  []arc // the arcs that leave each prefix of prefix
		cells  []int32
		visit  func(arrivals []arc) bool
	)
	last := int32(len(p.left) - 1)
	visit = func(arrivals []arc) bool {
		base := len(stack)
		cells = cells[:0]
		enter := func(cell int32) {
			if !slices.Contains(cells, cell) {
				cells = append(cells, cell)
				stack = p.appendArcs(stack, cell)
			}
		}
		for _, arrival := range arrivals {
			enter(arrival.to)
		}
		for k := base; k < len(stack); k++ {
			if stack[k].writes == model.Boundary {
				enter(stack[k].to)
			}
		}
		if slices.Contains(cells, last) {
			words = append(words, slices.Clone(prefix))
		}
		slices.SortFunc(stack[base:], func(x, y arc) int { return int(x.writes) - int(y.writes) })
		for arcs := stack[base:]; len(arcs) > 0 && len(words) <= limit; {
			n := 1
			for n < len(arcs) && arcs[n].writes == arcs[0].writes {
				n++
			}
			if arcs[0].writes != model.Boundary {
				prefix = append(prefix, arcs[0].writes)
				visit(arcs[:n])
				prefix = prefix[:len(prefix)-1]
			}
			arcs = arcs[n:]
		}
		stack = stack[:base]
		return len(words) <= limit
	}
	if !visit([]arc{{}}) {
		return nil, false
	}
	return words, true
}

// Draw returns one of the words by a random walk, without listing them. Every
// word can come up, though not with equal probability.
func (p Paths) Draw(random *rand.Rand) model.Word {
	var (
		word model.Word
		room [6]arc
	)
	for cell := int32(0); int(cell) < len(p.left)-1; {
		arcs := p.appendArcs(room[:0], cell)
		taken := arcs[random.IntN(len(arcs))]
		cell = taken.to
		if taken.writes != model.Boundary {
			word = append(word, taken.writes)
		}
	}
	return word
}

// An Edit turns a word into Result by writing To for From; the boundary on
// either side stands for nothing.
type Edit struct {
	From, To model.Segment
	Result   model.Word
}

// FirstEdits returns the edits that bring a one step nearer to b, one for each result.
func (p Paths) FirstEdits() []Edit {
	var edits []Edit
	cols := int32(len(p.b) + 1)
	reached := make([]bool, len(p.left))
	reached[0] = true
	for cell := range int32(len(p.left)) {
		if !reached[cell] {
			continue
		}
		for arcs := p.appendArcs(nil, cell); len(arcs) > 0; arcs = arcs[1:] {
			next := arcs[0].to
			reached[next] = true
			if p.left[next] == p.left[cell] {
				continue
			}
			edit := Edit{arcs[0].writes, arcs[1].writes, slices.Clone(p.a[:cell/cols])}
			arcs = arcs[1:]
			if edit.To != model.Boundary {
				edit.Result = append(edit.Result, edit.To)
			}
			edit.Result = append(edit.Result, p.a[next/cols:]...)
			if !slices.ContainsFunc(edits, func(e Edit) bool { return slices.Equal(e.Result, edit.Result) }) {
				edits = append(edits, edit)
			}
		}
	}
	return edits
}
