package classical

import (
	"gonum.org/v1/gonum/blas/gonum"

	"github.com/urwort/urwort/model"
)

// Phonetic is a count-based model that backs off to phonetic knowledge, so that
// it learns from few words. For segment c between l and r,
//
//	q_sub(o) ∝ q(o | c, r) · q(o | c, l) / q(o | c)
//
// where each neighbour backs off to its broad class and then to nothing.
// Insertion depends on c, r's class and the last segment written. A
// proto-segment outside the inventory is read as the nearest inside it.
type Phonetic struct {
	*Family
	daughter
	right  backoff   // q(o | c, r); the first nodes are the places
	left   backoff   // q(o | c, l) / q(o | c), laid out the same
	insert backoff   // q_ins
	sketch []float32 // q(o | c) by column, then place

	finalLosses []float32 // by place
	beside      []nodes   // by place, then the right neighbour's group
}

// nodes are where one context is in the back-off trees.
type nodes struct {
	right, insert int32
	afterOutput   bool // insertion depends on the last segment written too
}

// The node of insert that has counted every insertion.
const anyInsertion = 1

// Row implements [Local].
func (m *Phonetic) Row(cells []Cell, context Context, y model.Word) {
	place, rightGroup := m.place[context.Segment], m.rightGroup(context)
	n := m.beside[place*groups+rightGroup]
	cells = cells[:len(y)+1]
	m.substitutions(cells, n.right, context, y)
	if m.tuning.InsertBySource && !n.afterOutput {
		ins := m.insert.row(n.insert)
		for j, s := range y {
			cells[j].Ins, cells[j].End = ins[m.column[s]], ins[0]
		}
		cells[len(y)].End = ins[0]
		return
	}
	for j := range cells {
		previous := m.column[y.At(j-1)]
		at := m.after(previous)
		if m.tuning.InsertBySource {
			at = max(m.insert.child(n.insert, previous), n.insert)
		} else if at != anyInsertion {
			at = m.insert.deepest(at, place, rightGroup)
		}
		ins := m.insert.row(at)
		cells[j].End = ins[0]
		if j < len(y) {
			cells[j].Ins = ins[m.column[y[j]]]
		}
	}
}

// substitutions writes a row's Sub and Del, given the node of its right neighbour's group.
func (m *Phonetic) substitutions(cells []Cell, n int32, context Context, y model.Word) {
	place := m.place[context.Segment]
	if m.tuning.Right > 0 && n != place {
		n = max(m.right.child(n, m.place[context.Right]), n)
	}
	sub := m.right.row(n)
	if m.tuning.LeftGroup == 0 || place == 0 {
		for j, s := range y {
			cells[j] = Cell{Sub: sub[m.column[s]], Del: sub[0]}
		}
		cells[len(y)] = Cell{Del: sub[0]}
		return
	}
	ratio := m.left.row(m.left.deepest(place, m.group[context.Left], m.place[context.Left]))
	scale := 1 / m.dot(sub, ratio)
	del := sub[0] * ratio[0] * scale
	for j, s := range y {
		column := m.column[s]
		cells[j] = Cell{Sub: sub[column] * ratio[column] * scale, Del: del}
	}
	cells[len(y)] = Cell{Del: del}
}

func (m *Phonetic) dot(a, b []float32) float32 {
	if m.tuning.VectorSums {
		return gonum.Implementation{}.Sdot(len(a), a, 1, b, 1)
	}
	var s0, s1, s2, s3 float32
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
	}
	for i := range a {
		s0 += a[i] * b[i]
	}
	return s0 + s1 + s2 + s3
}

// after returns the node for inserting after an output, whatever it came from.
func (m *Phonetic) after(column int32) int32 {
	if m.tuning.InsertBySource {
		return anyInsertion
	}
	return max(m.insert.child(anyInsertion, column), anyInsertion)
}

// Sketch returns the model without its proto-contexts, at the point of a reflex
// between previous and next. become holds, for the boundary and then the
// inventory, the probability of becoming next, or of deletion if next is the
// boundary; the caller must not change it. ins and end are those of inserting
// next and of ending insertion.
func (m *Phonetic) Sketch(previous, next model.Segment) (become []float32, ins, end float32) {
	column, places := int(m.column[next]), len(m.inventory)
	q := m.insert.row(m.after(m.column[previous]))
	return m.sketch[column*places:][:places], q[column], q[0]
}

// Becomes writes, for each of the outcomes, the probability that from becomes it
// before a segment of right's group. The boundary as outcome is a deletion.
func (m *Phonetic) Becomes(q []float64, from, right model.Segment, outcomes []model.Segment) {
	n := m.place[from]
	if !m.seesOnset(from) {
		n = m.beside[n*groups+m.group[right]].right
	}
	row := m.right.row(n)
	for i, outcome := range outcomes {
		q[i] = float64(row[m.column[outcome]])
	}
}

// FinalLosses returns, in the order of [Phonetic.Sketch], the probability that each
// segment is deleted at the end of a word. The caller must not change it.
func (m *Phonetic) FinalLosses() []float32 { return m.finalLosses }

// Fill implements [model.EditModel].
func (m *Phonetic) Fill(e *model.Edits, x, y model.Word) { fill(m, e, x, y) }

// Outcomes implements [model.EditModel].
func (m *Phonetic) Outcomes(x model.Word, i int, prefix model.Word) (sub, ins []float64) {
	return outcomes(m, len(m.sounds), x, i, prefix)
}
