// Package classical holds the count-based edit models, which see only an
// edit's neighbours.
package classical

import (
	"github.com/urwort/urwort/model"
)

// The paper's untrained model keeps a segment with this probability.
const untrainedKeep = 0.7

// Classes is the most sound classes that a [Multinomial] can tell apart.
const Classes = 16

// Multinomial is the paper's classical model: a distribution of outcomes for
// each segment, given the classes of its two neighbours and of the previous
// output, smoothed toward the untrained model with weight 1. With no counts it
// is the untrained model.
type Multinomial struct {
	class     []uint8
	column    []int32 // by segment; column 1 holds the outcomes never counted
	byContext map[Context]*totals
	unseen    totals

	lose, replace, insert float64 // the untrained model
}

type totals struct {
	sub, ins           []float64 // by column
	subTotal, insTotal float64
}

// NewMultinomial returns the model for counts, which [Multinomial.Tally]
// collected. class gives the class of every segment of the alphabet.
func NewMultinomial(class []uint8, counts []Count) *Multinomial {
	size := float64(len(class))
	m := &Multinomial{class: class, column: make([]int32, len(class)), byContext: map[Context]*totals{}}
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
	empty := func() totals { return totals{sub: make([]float64, width), ins: make([]float64, width)} }
	m.unseen = empty()
	for _, count := range counts {
		t := m.byContext[count.Context]
		if t == nil {
			t = new(empty())
			m.byContext[count.Context] = t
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

// Context implements [Local].
func (m *Multinomial) Context(x model.Word, i int) Context {
	return Context{Segment: x.At(i - 1), Left: m.classOf(x.At(i - 2)), Right: m.classOf(x.At(i))}
}

func (m *Multinomial) classOf(s model.Segment) model.Segment { return model.Segment(m.class[s]) }

func (m *Multinomial) totalsIn(c Context) *totals {
	if t := m.byContext[c]; t != nil {
		return t
	}
	return &m.unseen
}

// probabilities returns q_sub and q_ins of one outcome for segment s.
func (m *Multinomial) probabilities(t *totals, s, outcome model.Segment) (sub, ins float64) {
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

// Row implements [Local].
func (m *Multinomial) Row(cells []Cell, context Context, y model.Word) {
	var byClass [Classes]*totals
	for j := range len(y) + 1 {
		context.Previous = m.classOf(y.At(j - 1))
		t := byClass[context.Previous]
		if t == nil {
			t = m.totalsIn(context)
			byClass[context.Previous] = t
		}
		var sub, ins float64
		if j < len(y) {
			sub, ins = m.probabilities(t, context.Segment, y[j])
		}
		del, end := m.probabilities(t, context.Segment, model.Boundary)
		cells[j] = Cell{float32(sub), float32(del), float32(ins), float32(end)}
	}
}

// Fill implements [model.EditModel].
func (m *Multinomial) Fill(e *model.Edits, x, y model.Word) { fill(m, e, x, y) }

// Outcomes implements [model.EditModel].
func (m *Multinomial) Outcomes(x model.Word, i int, prefix model.Word) (sub, ins []float64) {
	return outcomes(m, len(m.class), x, i, prefix)
}

// Tally implements [Local].
func (m *Multinomial) Tally() *Tally {
	return &Tally{index: map[Event]int{}, context: func(x model.Word, i int, previous model.Segment, _ bool) Context {
		context := m.Context(x, i)
		context.Previous = m.classOf(previous)
		return context
	}}
}
