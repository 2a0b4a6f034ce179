package classical

import (
	"slices"
	"sync"

	"github.com/urwort/urwort/model"
)

// A Cell holds the probabilities of the four edits at one place in a lattice.
type Cell struct{ Sub, Del, Ins, End float32 }

// A Local model's lattice rows depend only on a few segments of the proto-form,
// so a sampler that changes one segment need redo only a few rows.
type Local interface {
	model.EditModel

	// Context returns all that row i of x depends on. Previous is left unset.
	Context(x model.Word, i int) Context

	// Row writes the len(y)+1 cells of a row.
	Row(cells []Cell, context Context, y model.Word)

	// Tally returns an empty tally for the counts that make models of this kind.
	Tally() *Tally
}

// rows spares fill an allocation.
var rows = sync.Pool{New: func() any { return new([]Cell) }}

func fill(m Local, e *model.Edits, x, y model.Word) {
	e.Reset(len(x), len(y))
	room := rows.Get().(*[]Cell)
	defer rows.Put(room)
	*room = slices.Grow((*room)[:0], e.Cols)
	cells := (*room)[:e.Cols]
	for i := range e.Rows {
		m.Row(cells, m.Context(x, i), y)
		for j, cell := range cells {
			k := i*e.Cols + j
			e.Sub[k], e.Del[k], e.Ins[k], e.End[k] = float64(cell.Sub), float64(cell.Del), float64(cell.Ins), float64(cell.End)
		}
	}
}

func outcomes(m Local, segments int, x model.Word, i int, prefix model.Word) (sub, ins []float64) {
	sub, ins = make([]float64, segments), make([]float64, segments)
	context, y := m.Context(x, i), model.Word{prefix.At(len(prefix) - 1), 0}
	var cells [3]Cell
	for s := 1; s < segments; s++ {
		y[1] = model.Segment(s)
		m.Row(cells[:], context, y)
		sub[s], ins[s] = float64(cells[1].Sub), float64(cells[1].Ins)
	}
	sub[model.Boundary], ins[model.Boundary] = float64(cells[1].Del), float64(cells[1].End)
	return sub, ins
}
