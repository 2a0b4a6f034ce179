package classical

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
)

var vectors = kernel.Best()

// Sketch returns the model without its proto-contexts, at the point of a reflex
// between previous and next. become holds, for the boundary and then the
// inventory, the probability of becoming next, or of deletion if next is the
// boundary; the caller must not change it. ins and end are those of inserting
// next and of ending insertion.
func (m *Phonetic) Sketch(previous, next model.Segment) (become []float32, ins, end float32) {
	column := int(m.column[next])
	q := m.insert.row(m.after(m.column[previous]))
	return m.sketch.Row(column), q[column], q[0]
}

// Becomes writes, for each of the outcomes, the probability that from becomes it
// before a segment of right's group. The boundary as outcome is a deletion.
func (m *Phonetic) Becomes(q []float64, from, right model.Segment, outcomes []model.Segment) {
	n := m.place[from]
	if !m.seesOnset(from) {
		n = m.beside[n*groups+m.group[right]].right.node
	}
	row := m.right.row(n)
	for i, outcome := range outcomes {
		q[i] = float64(row[m.column[outcome]])
	}
}

// FinalLosses returns, in the order of [Phonetic.Sketch], the probability that each
// segment is deleted at the end of a word. The caller must not change it.
func (m *Phonetic) FinalLosses() []float32 { return m.sketch.Row(m.sketch.Rows - 1) }

// Rate adds to each of logs, in the order of [Phonetic.Sketch], the log of least
// plus the probability that the segment gives a mixture of outcomes. shares has the
// weight of each segment of y and then of deletion, which is final if the segment
// ends its word. Outcomes of little weight are left out, and the log is within 0.06.
func (m *Phonetic) Rate(logs []float32, y model.Word, shares []float32, final bool, least float32) []float32 {
	const little = 0.003
	var room [8]kernel.Term
	terms := append(room[:0], kernel.Term{Weight: shares[len(y)]})
	if final {
		terms[0].Row = int32(m.sketch.Rows - 1)
	}
	for j, s := range y {
		if shares[j] > little {
			terms = append(terms, kernel.Term{Row: m.column[s], Weight: shares[j]})
		}
	}
	logs = slices.Grow(logs, m.sketch.Stride-len(logs))
	vectors.AddLogMixture(logs[:m.sketch.Stride], &m.sketch, terms, least)
	return logs
}
