package cpu

import (
	"context"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
	"github.com/urwort/urwort/model/internal/trie"
)

// factors are exp(a) or exp(b): one side's share in the softmaxes, with a column
// for each position and a row for each column of [backend.Network.Heads].
type factors struct {
	kernel.Matrix
	first, second []int32
}

// compute fills f for the positions whose logits are the mean of rows i of a and
// j of b.
func (f *factors) compute(isa kernel.ISA, shape *backend.Shape, a, b *encoder, i, j []int32) {
	var roots [kernel.Lanes]int32
	padding := roots[:kernel.Pad(len(i))-len(i)]
	f.first, f.second = append(append(f.first[:0], i...), padding...), append(append(f.second[:0], j...), padding...)
	// The spare vector lets a product start at any column. An odd number of
	// vectors spreads the rows over the cache.
	f.Resize(a.logits.Stride, len(i), (len(f.first)+kernel.Lanes)|kernel.Lanes)
	isa.Gather(f.Matrix, a.logits, b.logits, f.first, f.second)
	for head := range backend.Heads {
		isa.ExpColumns(f.head(shape, head))
	}
}

func (f *factors) head(shape *backend.Shape, head int) kernel.Matrix {
	return f.Slice(shape.HeadStart(head), shape.HeadStart(head)+shape.Outcomes)
}

// pairs is a batch of input and output words on their way through a network.
type pairs struct {
	xs, ys   []model.Word
	encoders [backend.LSTMs]encoder
	in, out  factors
	totals   kernel.Matrix
	delta    model.Edits
	lattice  model.Lattice
}

func (w *workspace) buildInputs(shape *backend.Shape) {
	w.encoders[backend.Forward].Build(w.xs, trie.Forward, shape.Context)
	w.encoders[backend.Backward].Build(w.xs, trie.Backward, shape.Context)
}

// encode runs the three LSTMs, given the inputs' tries, and computes w.out. It
// reports whether it finished.
func (w *workspace) encode(ctx context.Context, n *backend.Network, training bool) bool {
	output := &w.encoders[backend.Output]
	output.Build(w.ys, trie.Forward, n.Context)
	for lstm := range backend.LSTMs {
		w.encoders[lstm].encode(ctx, w.isa, n, lstm, training)
	}
	if ctx.Err() != nil {
		return false
	}
	w.out.compute(w.isa, n.Shape, output, output, output.States, output.States)
	return true
}

// encodePairs computes w.in and w.out for every position of w.xs and w.ys. It
// reports whether it finished.
func (w *workspace) encodePairs(ctx context.Context, n *backend.Network, training bool) bool {
	w.buildInputs(n.Shape)
	if !w.encode(ctx, n, training) {
		return false
	}
	forward, backward := &w.encoders[backend.Forward], &w.encoders[backend.Backward]
	w.in.compute(w.isa, n.Shape, forward, backward, forward.States, backward.States)
	return true
}

// A span is a word's positions among the columns of its [factors].
type span struct{ from, to int }

func (e *encoder) span(word int) span { return span{e.Offsets[word], e.Offsets[word+1]} }

// sides returns one head's factors for a pair, and leaves the softmaxes'
// denominators in w.totals, a row for each output position.
func (w *workspace) sides(shape *backend.Shape, head int, x, y span) (in, out kernel.Matrix) {
	in, out = w.in.head(shape, head).Columns(x.from, x.to), w.out.head(shape, head).Columns(y.from, y.to)
	w.totals.Resize(out.Cols, in.Cols, kernel.Pad(in.Cols))
	w.isa.Multiply(w.totals, out, in, kernel.TransposeA)
	return in, out
}

// fill writes the edit probabilities between the input at x and output number y.
func (w *workspace) fill(e *model.Edits, shape *backend.Shape, x span, y int) {
	word := w.ys[y]
	e.Reset(x.to-x.from-1, len(word))
	for head, tables := range [backend.Heads][2][]float64{{e.Sub, e.Del}, {e.Ins, e.End}} {
		in, out := w.sides(shape, head, x, w.encoders[backend.Output].span(y))
		first := 0
		if head == backend.Sub {
			first = 1
		}
		for j := range e.Cols {
			outcome := int(shape.OutcomeOf(word.At(j)))
			write, pass, totals := float64(out.Row(outcome)[j]), float64(out.Row(0)[j]), w.totals.Row(j)
			if outcome == 0 {
				write = 0
			}
			writes, passes := in.Row(outcome), in.Row(0)
			for i := first; i < e.Rows; i++ {
				per := 1 / float64(totals[i])
				tables[0][i*e.Cols+j], tables[1][i*e.Cols+j] = float64(writes[i])*write*per, float64(passes[i])*pass*per
			}
		}
	}
}

// Fill is [model.EditModel.Fill].
func (b *Backend) Fill(n *backend.Network, e *model.Edits, x, y model.Word) {
	w := b.borrow()
	defer workspaces.Put(w)
	w.xs, w.ys = append(w.xs[:0], x), append(w.ys[:0], y)
	w.encodePairs(context.Background(), n, false)
	w.fill(e, n.Shape, span{0, len(x) + 1}, 0)
}

// Outcomes is [model.EditModel.Outcomes].
func (b *Backend) Outcomes(n *backend.Network, x model.Word, i int, prefix model.Word) (sub, ins []float64) {
	w := b.borrow()
	defer workspaces.Put(w)
	w.xs, w.ys = append(w.xs[:0], x), append(w.ys[:0], prefix)
	w.encodePairs(context.Background(), n, false)
	distribution := func(head int) []float64 {
		q := make([]float64, n.Segments)
		if head == backend.Sub && i == 0 {
			return q
		}
		in, out, total := w.in.head(n.Shape, head), w.out.head(n.Shape, head), 0.0
		for segment, outcome := range n.Outcome {
			if outcome != 0 || segment == int(model.Boundary) {
				q[segment] = float64(in.Row(int(outcome))[i]) * float64(out.Row(int(outcome))[len(prefix)])
				total += q[segment]
			}
		}
		for segment := range q {
			q[segment] /= total
		}
		return q
	}
	return distribution(backend.Sub), distribution(backend.Ins)
}

// Expect writes each example's posteriors to its Expected, which is not nil.
func (b *Backend) Expect(ctx context.Context, n *backend.Network, examples []model.Example) error {
	chunks := partsOf(len(examples), chunkSize)
	return b.each(ctx, b.threads, chunks, func(w *workspace, chunk int) {
		from, to := share(len(examples), chunks, chunk)
		w.xs, w.ys = w.xs[:0], w.ys[:0]
		for _, example := range examples[from:to] {
			w.xs, w.ys = append(w.xs, example.X), append(w.ys, example.Y)
		}
		if !w.encodePairs(ctx, n, false) {
			return
		}
		for k, example := range examples[from:to] {
			w.fill(&w.delta, n.Shape, w.encoders[backend.Forward].span(k), k)
			w.lattice.Posterior(example.Expected, &w.delta)
		}
	})
}
