package loglinear

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

// A Family is the weights of all branches, ready to make each one's [Model]. It is
// immutable.
type Family struct {
	class    []uint8
	index    map[Feature]int32
	weights  []float64
	segments map[int32][]model.Segment // by branch, those that it has met
}

// NewFamily takes what [Fit] returned, or nil for the untrained model. class gives
// the natural class of every segment of the alphabet.
func NewFamily(class []uint8, weights []Weight) *Family {
	f := &Family{class: class, index: make(map[Feature]int32, len(weights)), segments: map[int32][]model.Segment{}}
	for i, w := range weights {
		f.index[w.Feature] = int32(i)
		f.weights = append(f.weights, float64(w.Value))
		if w.Kind == Unigram && w.Branch != Shared && int(w.B) < len(class) {
			f.segments[w.Branch] = append(f.segments[w.Branch], w.B)
		}
	}
	return f
}

func (f *Family) layout(branch int) *layout {
	segments := append([]model.Segment{model.Boundary}, f.segments[int32(branch)]...)
	slices.Sort(segments)
	return newLayout(int32(branch), slices.Compact(segments), f.class, f.index)
}

// A Model is one branch's sound changes. It is a [classical.Local].
type Model struct {
	alphabet, width int
	places          []int32

	// These are laid out as a layout's cells are. scale holds the inverse of the
	// normaliser, with the previous segment in place of the outcome.
	edits, marked, scale []float64
	keep                 float64
}

// Model returns a branch's model. The branches are numbered as for [Fit].
func (f *Family) Model(branch int) *Model {
	l := f.layout(branch)
	width := l.width()
	m := &Model{
		alphabet: l.alphabet, width: width, places: l.places, keep: l.keep.value(f.weights),
		edits: make([]float64, len(l.edits)), marked: make([]float64, len(l.marked)), scale: make([]float64, len(l.edits)),
	}
	evaluate(m.edits, l.edits, f.weights)
	evaluate(m.marked, l.marked, f.weights)
	for row := range 2 * width {
		edits := m.edits[row*width:]
		for previous := range width {
			total := l.normaliser(edits, m.marked[previous*width:])
			if row == width-1 { // one of the outcomes in the last column is the segment itself
				total += m.keep - edits[width-1]
			}
			m.scale[row*width+previous] = 1 / total
		}
	}
	return m
}

// probabilities returns q_sub and q_ins of one outcome.
func (m *Model) probabilities(x, previous, outcome model.Segment) (sub, ins float64) {
	place, before, after := int(m.places[x]), int(m.places[previous]), int(m.places[outcome])
	subRow, insRow := place*m.width, (m.width+place)*m.width
	marked := m.marked[before*m.width+after]
	ins = m.edits[insRow+after] * marked * m.scale[insRow+before]
	switch {
	case x == model.Boundary:
		return 0, ins
	case x == outcome && place == m.width-1:
		return m.keep * m.scale[subRow+before], ins
	}
	return m.edits[subRow+after] * marked * m.scale[subRow+before], ins
}

// Context implements [classical.Local].
func (*Model) Context(x model.Word, i int) classical.Context {
	return contextOf(x, i, model.Boundary, false)
}

// Tally implements [classical.Local].
func (*Model) Tally() *classical.Tally { return classical.NewTally(contextOf) }

func (m *Model) cell(x model.Segment, y model.Word, j int) (sub, del, ins, end float64) {
	if j < len(y) {
		sub, ins = m.probabilities(x, y.At(j-1), y[j])
	}
	del, end = m.probabilities(x, y.At(j-1), model.Boundary)
	return sub, del, ins, end
}

// Row implements [classical.Local].
func (m *Model) Row(cells []classical.Cell, context classical.Context, y model.Word) {
	for j := range len(y) + 1 {
		sub, del, ins, end := m.cell(context.Segment, y, j)
		cells[j] = classical.Cell{Sub: float32(sub), Del: float32(del), Ins: float32(ins), End: float32(end)}
	}
}

// Fill implements [model.EditModel].
func (m *Model) Fill(e *model.Edits, x, y model.Word) {
	e.Reset(len(x), len(y))
	for k := range e.Sub {
		e.Sub[k], e.Del[k], e.Ins[k], e.End[k] = m.cell(x.At(k/e.Cols-1), y, k%e.Cols)
	}
}

// Outcomes implements [model.EditModel].
func (m *Model) Outcomes(x model.Word, i int, prefix model.Word) (sub, ins []float64) {
	sub, ins = make([]float64, m.alphabet), make([]float64, m.alphabet)
	for s := range sub {
		sub[s], ins[s] = m.probabilities(x.At(i-1), prefix.At(len(prefix)-1), model.Segment(s))
	}
	return sub, ins
}
