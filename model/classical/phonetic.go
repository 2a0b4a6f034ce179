package classical

import "github.com/urwort/urwort/model"

// Phonetic is a count-based model that backs off to phonetic knowledge, so that
// it learns from few words. For segment c between l and r,
//
//	q_sub(o) ∝ q(o | c, r) · q(o | c, l) / q(o | c)
//
// where each neighbour backs off to its broad class and then to nothing.
// Insertion depends on the last segment written, then c, then r's class. A
// proto-segment outside the inventory is read as the nearest inside it.
type Phonetic struct {
	*Family
	daughter
	right  backoff   // q(o | c, r); the first nodes are the places
	left   backoff   // q(o | c, l) / q(o | c), laid out the same
	insert backoff   // q_ins
	sketch []float32 // q(o | c) by column, then place

	finalLosses []float32 // by place
}

// The node of insert that has counted every insertion.
const anyInsertion = 1

// Row implements [Local].
func (m *Phonetic) Row(cells []Cell, context Context, y model.Word) {
	place, rightGroup := m.place[context.Segment], m.rightGroup(context)
	sub := m.right.row(m.right.deepest(place, rightGroup, m.place[context.Right]))
	ratio := m.left.row(m.left.deepest(place, m.group[context.Left], m.place[context.Left]))
	var scale float32
	if place != 0 {
		scale = 1 / dot(sub, ratio)
	}
	del, previous := sub[0]*ratio[0]*scale, int32(0)
	var source int32
	if m.tuning.InsertBySource {
		source = m.insert.deepest(anyInsertion, place, rightGroup)
	}
	if source != 0 && m.insert.nodes[source].children == 0 || source != 0 && m.insert.nodes[source].parent <= anyInsertion {
		ins := m.insert.row(source)
		cells = cells[:len(y)+1]
		for j, s := range y {
			column := m.column[s]
			cells[j] = Cell{sub[column] * ratio[column] * scale, del, ins[column], ins[0]}
		}
		cells[len(y)] = Cell{Del: del, End: ins[0]}
		return
	}
	for j := range len(y) + 1 {
		column := int32(len(m.outputs))
		if j < len(y) {
			column = m.column[y[j]]
		}
		n := max(m.insert.child(source, previous), source)
		if source == 0 {
			n = m.after(previous)
		}
		if source == 0 && n != anyInsertion {
			n = m.insert.deepest(n, place, rightGroup)
		}
		ins := m.insert.row(n)
		cells[j] = Cell{sub[column] * ratio[column] * scale, del, ins[column], ins[0]}
		previous = column
	}
}

func (m *Phonetic) after(column int32) int32 {
	if m.tuning.InsertBySource {
		return anyInsertion
	}
	return max(m.insert.child(anyInsertion, column), anyInsertion)
}

func dot(a, b []float32) float32 {
	var s0, s1, s2, s3 float32
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
	}
	for i := range a {
		s0 += a[i] * b[i]
	}
	return s0 + s1 + s2 + s3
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
		n = max(m.right.child(n, m.group[right]), n)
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
