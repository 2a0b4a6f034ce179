package gibbs

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

// A span is one reflex's columns. All the reflexes' lattices lie side by side,
// each after a spare column from which the first row enters it.
type span struct {
	language    int
	y           model.Word
	first, last int
}

// A lattice keeps the forward and backward rows of the current word, so that a
// word which differs in a few contexts costs only those rows.
type lattice struct {
	branches []classical.Local
	spans    []span
	width    int

	rows  map[classical.Context]int32 // offsets in cells
	cells []classical.Cell

	contexts          []classical.Context // of the current word's rows
	forward, backward []float64           // by row: reaching it, and finishing from it
	other             []classical.Context
	scratch           []float64
}

func resize[T float32 | float64 | classical.Cell](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func (l *lattice) begin(branches []classical.Local, reflexes []model.Word) {
	l.branches, l.spans, l.width = branches, l.spans[:0], 0
	for language, y := range reflexes {
		if len(y) > 0 {
			l.spans = append(l.spans, span{language, y, l.width + 1, l.width + 1 + len(y)})
			l.width += len(y) + 2
		}
	}
	if l.rows == nil {
		l.rows = map[classical.Context]int32{}
	}
	clear(l.rows)
	l.cells, l.contexts, l.scratch = l.cells[:0], l.contexts[:0], resize(l.scratch, l.width)
}

func (l *lattice) row(context classical.Context) []classical.Cell {
	if at, ok := l.rows[context]; ok {
		return l.cells[at:][:l.width]
	}
	at := len(l.cells)
	l.rows[context], l.cells = int32(at), slices.Grow(l.cells, l.width)[:at+l.width]
	cells := l.cells[at:]
	var entry classical.Cell
	if context.Segment == model.Boundary {
		entry.Sub = 1
	}
	for _, s := range l.spans {
		cells[s.first-1] = entry
		l.branches[s.language].Row(cells[s.first:s.last+1], context, s.y)
	}
	return cells
}

func (l *lattice) contextsOf(x model.Word) []classical.Context {
	l.other = l.other[:0]
	for i := range len(x) + 1 {
		l.other = append(l.other, l.branches[0].Context(x, i))
	}
	return l.other
}

// common returns how many rows at each end are the current word's too.
func (l *lattice) common(contexts []classical.Context) (head, tail int) {
	most := min(len(contexts), len(l.contexts))
	for head < most && contexts[head] == l.contexts[head] {
		head++
	}
	for head+tail < most && contexts[len(contexts)-1-tail] == l.contexts[len(l.contexts)-1-tail] {
		tail++
	}
	return head, tail
}

// settle makes x the current word. Backward rows are stored from the word's end.
func (l *lattice) settle(x model.Word) {
	contexts, w := l.contextsOf(x), l.width
	head, tail := l.common(contexts)
	size := (len(contexts) + 1) * w
	l.forward = slices.Grow(l.forward[:min(len(l.forward), size)], size)[:size]
	l.backward = slices.Grow(l.backward[:min(len(l.backward), size)], size)[:size]
	if head == len(l.contexts) && head == len(contexts) {
		return
	}
	clear(l.forward[:w])
	clear(l.backward[:w])
	for _, s := range l.spans {
		l.forward[s.first-1], l.backward[s.last] = 1, 1
	}
	for i := head; i < len(contexts); i++ {
		advance(l.forward[(i+1)*w:][:w], l.forward[i*w:][:w], l.row(contexts[i]))
	}
	for k := tail; k < len(contexts); k++ {
		retreat(l.backward[(k+1)*w:][:w], l.backward[k*w:][:w], l.row(contexts[len(contexts)-1-k]))
	}
	l.contexts, l.other = contexts, l.contexts
}

// logLikelihood returns Σ log p(y | x).
func (l *lattice) logLikelihood(x model.Word) float64 {
	contexts, w := l.contextsOf(x), l.width
	head, tail := l.common(contexts)
	reached := l.forward[head*w:][:w]
	for _, context := range contexts[head : len(contexts)-tail] {
		advance(l.scratch, reached, l.row(context))
		reached = l.scratch
	}
	return logMeeting(l.spans, reached, l.backward[tail*w:][:w])
}

// logMeeting returns Σ log p(y | x) from the forward and backward rows at one place.
func logMeeting(spans []span, forward, backward []float64) float64 {
	logs, product := 0.0, 1.0
	for _, s := range spans {
		p := 0.0
		for j := s.first - 1; j <= s.last; j++ {
			p += forward[j] * backward[j]
		}
		if p = max(p, floor); product*p < floor {
			logs, product = logs+math.Log(product), 1
		}
		product *= p
	}
	return logs + math.Log(product)
}

// advance takes the forward probabilities through one row; out may be in.
func advance(out, in []float64, cells []classical.Cell) {
	out, in = out[:len(cells)], in[:len(cells)]
	inserting := 0.0
	for j := range cells {
		cell, f := &cells[j], in[j]
		out[j] = float64(cell.End)*inserting + float64(cell.Del)*f
		inserting = float64(cell.Ins)*inserting + float64(cell.Sub)*f
	}
}

func retreat(out, in []float64, cells []classical.Cell) {
	out, in = out[:len(cells)], in[:len(cells)]
	inserting := 0.0
	for j := len(cells) - 1; j >= 0; j-- {
		cell, b := &cells[j], in[j]
		out[j] = float64(cell.Sub)*inserting + float64(cell.Del)*b
		inserting = float64(cell.Ins)*inserting + float64(cell.End)*b
	}
}
