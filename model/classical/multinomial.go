// Package classical holds the count-based edit models, which see only an
// edit's neighbours.
package classical

import (
	"github.com/urwort/urwort/model"
)

// The paper's untrained model keeps a segment with this probability.
const untrainedKeep = 0.7

// Multinomial is the paper's classical model: a distribution of outcomes for
// each segment, given the classes of its two neighbours and of the previous
// output, smoothed toward the untrained model with weight 1. With no counts it
// is the untrained model.
type Multinomial struct {
	class   []uint8
	column  []int32 // by segment; column 1 holds the outcomes never counted
	tallies map[Context]*tally
	unseen  tally

	lose, replace, insert float64 // the untrained model
}

type tally struct {
	sub, ins           []float64 // by column
	subTotal, insTotal float64
}

// NewMultinomial returns the model for counts, which [Multinomial.Tally]
// collected. class gives the class of every segment of the alphabet.
func NewMultinomial(class []uint8, counts []Count) *Multinomial {
	size := float64(len(class))
	m := &Multinomial{class: class, column: make([]int32, len(class)), tallies: map[Context]*tally{}}
	m.lose = (1 - untrainedKeep) / size
	m.replace = (1 - untrainedKeep - m.lose) / max(size-2, 1)
	m.insert = m.lose / (size - 1)
	for s := range m.column[1:] {
		m.column[s+1] = 1
	}
	width := int32(2)
	for _, count := range counts {
		if m.column[count.Outcome] == 1 {
			m.column[count.Outcome] = width
			width++
		}
	}
	empty := func() tally { return tally{sub: make([]float64, width), ins: make([]float64, width)} }
	m.unseen = empty()
	for _, count := range counts {
		t := m.tallies[count.Context]
		if t == nil {
			t = new(empty())
			m.tallies[count.Context] = t
		}
		if n := float64(count.N); count.Inserting {
			t.ins[m.column[count.Outcome]] += n
			t.insTotal += n
		} else {
			t.sub[m.column[count.Outcome]] += n
			t.subTotal += n
		}
	}
	return m
}

func (m *Multinomial) context(x model.Word, row int, previous model.Segment) Context {
	class := func(s model.Segment) model.Segment { return model.Segment(m.class[s]) }
	return Context{Segment: x.At(row - 1), Left: class(x.At(row - 2)), Right: class(x.At(row)), Previous: class(previous)}
}

func (m *Multinomial) tally(c Context) *tally {
	if t := m.tallies[c]; t != nil {
		return t
	}
	return &m.unseen
}

// probabilities returns q_sub and q_ins of one outcome for segment s.
func (m *Multinomial) probabilities(t *tally, s, outcome model.Segment) (sub, ins float64) {
	sub, ins = m.replace, m.insert
	switch outcome {
	case model.Boundary:
		sub, ins = m.lose, 1-m.lose
	case s:
		sub = untrainedKeep
	}
	column := m.column[outcome]
	if ins = (t.ins[column] + ins) / (t.insTotal + 1); s == model.Boundary {
		return 0, ins
	}
	return (t.sub[column] + sub) / (t.subTotal + 1), ins
}

// Fill implements [model.EditModel].
func (m *Multinomial) Fill(e *model.Edits, x, y model.Word) {
	e.Reset(len(x), len(y))
	for i := range e.Rows {
		var byClass [16]*tally
		for j := range e.Cols {
			previous := y.At(j - 1)
			t := byClass[m.class[previous]]
			if t == nil {
				t = m.tally(m.context(x, i, previous))
				byClass[m.class[previous]] = t
			}
			k := i*e.Cols + j
			e.Del[k], e.End[k] = m.probabilities(t, x.At(i-1), model.Boundary)
			if j < len(y) {
				e.Sub[k], e.Ins[k] = m.probabilities(t, x.At(i-1), y[j])
			}
		}
	}
}

// Outcomes implements [model.EditModel].
func (m *Multinomial) Outcomes(x model.Word, i int, prefix model.Word) (sub, ins []float64) {
	t := m.tally(m.context(x, i, prefix.At(len(prefix)-1)))
	sub, ins = make([]float64, len(m.class)), make([]float64, len(m.class))
	for s := range sub {
		sub[s], ins[s] = m.probabilities(t, x.At(i-1), model.Segment(s))
	}
	return sub, ins
}

// Tally sums the examples' expected edits by this model's contexts.
func (m *Multinomial) Tally(examples []model.Example) []Count { return tallyBy(m.context, examples) }
