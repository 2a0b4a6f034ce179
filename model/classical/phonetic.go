package classical

import (
	"gonum.org/v1/gonum/blas/gonum"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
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
	right  backoff       // q(o | c, r); the first nodes are the places
	left   backoff       // q(o | c, l) / q(o | c), laid out the same
	insert backoff       // q_ins
	sketch kernel.Matrix // q(o | c) by column, then place; the last row is of final losses

	beside []nodes // by place, then a neighbour's group
}

// nodes are where a segment beside a neighbour of some group is in the back-off trees.
type nodes struct {
	right, left, insert fork
}

// The node of insert that has counted every insertion.
const anyInsertion = 1

// Row implements [Local].
func (m *Phonetic) Row(cells []Cell, context Context, y model.Word) {
	place, rightGroup := m.place[context.Segment], m.rightGroup(context)
	n := &m.beside[place*groups+rightGroup]
	cells = cells[:len(y)+1]
	m.substitutions(cells, n.right, context, y)
	if m.tuning.InsertBySource && n.insert.children == 0 {
		ins := m.insert.row(n.insert.node)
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
			at = m.insert.follow(n.insert, previous)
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

// substitutions writes a row's Sub and Del, given the fork of its right neighbour's group.
func (m *Phonetic) substitutions(cells []Cell, right fork, context Context, y model.Word) {
	place := m.place[context.Segment]
	sub := m.right.row(m.right.follow(right, m.place[context.Right]))
	if m.tuning.LeftGroup == 0 || place == 0 {
		for j, s := range y {
			cells[j] = Cell{Sub: sub[m.column[s]], Del: sub[0]}
		}
		cells[len(y)] = Cell{Del: sub[0]}
		return
	}
	ratio := m.left.row(m.left.follow(m.beside[place*groups+m.group[context.Left]].left, m.place[context.Left]))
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

// Fill implements [model.EditModel].
func (m *Phonetic) Fill(e *model.Edits, x, y model.Word) { fill(m, e, x, y) }

// Outcomes implements [model.EditModel].
func (m *Phonetic) Outcomes(x model.Word, i int, prefix model.Word) (sub, ins []float64) {
	return outcomes(m, len(m.sounds), x, i, prefix)
}
