package likelihood

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

// Floor bounds a probability from below. Only a hopeless form of dozens of
// segments comes this low.
const Floor = 1e-290

// A Span is one witness's columns in [Rows]. The witnesses lie side by side, each
// after a spare column from which the first row enters it.
type Span struct {
	Witness
	First, Last int
}

// Exit writes the weights of leaving the last row into the span's part of row.
func (s *Span) Exit(row []float64) {
	for j := s.First; j <= s.Last; j++ {
		row[j] = s.Margins.After(j-s.First, len(s.Word))
	}
}

// Rows is the faster twin of [Scorer] for local models. It keeps the forward and
// backward rows of one form, so that a form which differs from it in a few
// contexts costs only those rows. The zero value is ready for [Rows.Begin].
type Rows struct {
	Spans []Span

	branches []classical.Local
	width    int
	cache    rowCache

	contexts          []classical.Context // of the current form's rows
	forward, backward []float64           // by row: reaching it, and finishing from it
	other             []classical.Context
	scratch           []float64
}

// Begin takes up new witnesses. The next call must be to Settle.
func (r *Rows) Begin(branches []classical.Local, witnesses []Witness) {
	r.branches, r.Spans, r.width = branches, r.Spans[:0], 0
	for _, w := range witnesses {
		r.Spans = append(r.Spans, Span{w, r.width + 1, r.width + 1 + len(w.Word)})
		r.width += len(w.Word) + 2
	}
	r.cache.reset()
	r.contexts, r.scratch = r.contexts[:0], slices.Grow(r.scratch[:0], r.width)[:r.width]
}

func (r *Rows) row(context classical.Context) []classical.Cell {
	cells, known := r.cache.find(context, r.width)
	if known {
		return cells
	}
	for i := range r.Spans {
		s := &r.Spans[i]
		cells[s.First-1] = classical.Cell{}
		r.branches[s.Branch].Row(cells[s.First:s.Last+1], context, s.Word)
		if context.Segment == model.Boundary { // the first row has no substitutions, so they carry the ways in
			for j := s.First - 1; j < s.Last; j++ {
				cells[j].Sub = 1
			}
		}
	}
	return cells
}

func (r *Rows) contextsOf(x model.Word) []classical.Context {
	r.other = r.other[:0]
	for i := range len(x) + 1 {
		r.other = append(r.other, r.branches[0].Context(x, i))
	}
	return r.other
}

// common returns how many rows at each end are the current form's too.
func (r *Rows) common(contexts []classical.Context) (head, tail int) {
	most := min(len(contexts), len(r.contexts))
	for head < most && contexts[head] == r.contexts[head] {
		head++
	}
	for head+tail < most && contexts[len(contexts)-1-tail] == r.contexts[len(r.contexts)-1-tail] {
		tail++
	}
	return head, tail
}

// Settle makes x the current form. Backward rows are stored from the form's end.
func (r *Rows) Settle(x model.Word) {
	contexts, w := r.contextsOf(x), r.width
	head, tail := r.common(contexts)
	size := (len(contexts) + 1) * w
	r.forward = slices.Grow(r.forward[:min(len(r.forward), size)], size)[:size]
	r.backward = slices.Grow(r.backward[:min(len(r.backward), size)], size)[:size]
	if head == len(r.contexts) && head == len(contexts) {
		return
	}
	if len(r.contexts) == 0 {
		r.setEdges()
	}
	for i := head; i < len(contexts); i++ {
		advance(r.forward[(i+1)*w:][:w], r.forward[i*w:][:w], r.row(contexts[i]))
	}
	for k := tail; k < len(contexts); k++ {
		retreat(r.backward[(k+1)*w:][:w], r.backward[k*w:][:w], r.row(contexts[len(contexts)-1-k]))
	}
	r.contexts, r.other = contexts, r.contexts
}

func (r *Rows) setEdges() {
	clear(r.forward[:r.width])
	clear(r.backward[:r.width])
	for i := range r.Spans {
		s := &r.Spans[i]
		s.Exit(r.backward)
		for a := range len(s.Word) + 1 {
			r.forward[s.First-1+a] = s.Margins.Before(a)
		}
	}
}

// meet returns the forward and backward rows of x at one place.
func (r *Rows) meet(x model.Word) (forward, backward []float64) {
	contexts, w := r.contextsOf(x), r.width
	head, tail := r.common(contexts)
	forward = r.forward[head*w:][:w]
	for _, context := range contexts[head : len(contexts)-tail] {
		advance(r.scratch, forward, r.row(context))
		forward = r.scratch
	}
	return forward, r.backward[tail*w:][:w]
}

// LogLikelihood returns Σ log p(y | x) over the witnesses.
func (r *Rows) LogLikelihood(x model.Word) float64 {
	forward, backward := r.meet(x)
	return LogMeeting(r.Spans, forward, backward)
}

// Likelihoods appends p(y | x) for each witness.
func (r *Rows) Likelihoods(each []float64, x model.Word) []float64 {
	forward, backward := r.meet(x)
	for i := range r.Spans {
		each = append(each, r.Spans[i].meeting(forward, backward))
	}
	return each
}

func (s *Span) meeting(forward, backward []float64) float64 {
	p := s.Margins.Unrelated
	forward = forward[s.First-1 : s.Last+1]
	for j, b := range backward[s.First-1:][:len(forward)] {
		p += forward[j] * b
	}
	return max(p, Floor)
}

// LogMeeting returns Σ log p(y | x) from the forward and backward rows at one place.
func LogMeeting(spans []Span, forward, backward []float64) float64 {
	logs, product := 0.0, 1.0
	for i := range spans {
		p := spans[i].meeting(forward, backward)
		if product*p < Floor {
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
