package cpu

import (
	"context"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

const (
	// Pairs go forward and back this many at a time, so that their activations
	// stay in the cache.
	chunkSize = 32

	// A batch is summed in at most this many shards, each with its own gradient.
	maxShards = 16

	// Adding this to a posterior keeps it clear of denormal numbers, which are slow.
	leastWeight = 1e-18
)

type trainer struct {
	*Backend
	examples   []model.Example
	rank       []int // of each example by its input; neighbours share trie nodes
	batch      []int
	transposes transposes
	shards     [maxShards]backend.Network
}

// Load implements [backend.Backend].
func (b *Backend) Load(_ context.Context, _ *backend.Shape, examples []model.Example) (backend.Trainer, error) {
	t := &trainer{Backend: b, examples: examples, rank: make([]int, len(examples)), batch: make([]int, len(examples))}
	for k := range t.batch {
		t.batch[k] = k
	}
	slices.SortFunc(t.batch, func(a, b int) int { return slices.Compare(examples[a].X, examples[b].X) })
	for rank, k := range t.batch {
		t.rank[k] = rank
	}
	b.trainers.Add(1)
	return t, nil
}

func (t *trainer) Close() error {
	t.trainers.Add(-1)
	return nil
}

func (t *trainer) Gradient(ctx context.Context, n *backend.Network, batch []int, gradient *backend.Network) (float64, error) {
	t.batch = append(t.batch[:0], batch...)
	slices.SortFunc(t.batch, func(a, b int) int { return t.rank[a] - t.rank[b] })
	t.transpose(n)

	shards, threads := min(partsOf(len(batch), chunkSize), maxShards), max(t.threads/int(t.trainers.Load()), 1)
	atOnce := shards
	if threads == 1 {
		atOnce = 1 // the same sums, through one buffer that stays in the cache
	}
	var losses [maxShards]float64
	for done := 0; done < shards; done += atOnce {
		err := t.each(ctx, threads, atOnce, func(w *workspace, k int) {
			sum := &t.shards[k]
			if done+k == 0 {
				sum = gradient
			}
			sum.Reset(n.Shape)
			first, last := share(len(batch), shards, done+k)
			chunks := partsOf(last-first, chunkSize)
			for chunk := 0; chunk < chunks && ctx.Err() == nil; chunk++ {
				from, to := share(last-first, chunks, chunk)
				losses[done+k] += w.learn(ctx, t, n, t.batch[first+from:first+to], sum)
			}
		})
		if err != nil {
			return 0, err
		}
		for shard := max(done, 1); shard < done+atOnce; shard++ {
			t.isa.AddScaled(gradient.Data, t.shards[shard-done].Data, 1)
			losses[0] += losses[shard]
		}
	}
	return losses[0], nil
}

func (t *trainer) transpose(n *backend.Network) {
	for lstm := range backend.LSTMs {
		t.isa.Transpose(&t.transposes.recurrent[lstm], n.Recurrent[lstm])
	}
	t.isa.Transpose(&t.transposes.heads, n.Heads.Slice(0, n.Dim))
}

// A side is the heads' gradient on the input or the output side, a row for each
// position: the derivative by a logit is factor·share - count.
type side struct{ factor, share, count kernel.Matrix }

func (s *side) reset(isa kernel.ISA, f *factors) {
	isa.Transpose(&s.factor, f.Matrix)
	s.share.Reset(s.factor.Rows, s.factor.Cols, s.factor.Stride)
	s.count.Reset(s.factor.Rows, s.factor.Cols, s.factor.Stride)
}

// learning is the memory of [trainer.Gradient].
type learning struct {
	backprop
	input, output          side
	weights, probabilities []float32
}

// learn adds the gradient of some examples to sum, and returns their loss.
func (w *workspace) learn(ctx context.Context, t *trainer, n *backend.Network, chunk []int, sum *backend.Network) (loss float64) {
	w.xs, w.ys = w.xs[:0], w.ys[:0]
	for _, k := range chunk {
		w.xs, w.ys = append(w.xs, t.examples[k].X), append(w.ys, t.examples[k].Y)
	}
	if !w.encodePairs(ctx, n, true) {
		return 0
	}
	w.input.reset(w.isa, &w.in)
	w.output.reset(w.isa, &w.out)
	for pair, k := range chunk {
		e := t.examples[k].Expected
		loss += w.learnHead(n.Shape, backend.Sub, pair, e.Sub, e.Del) + w.learnHead(n.Shape, backend.Ins, pair, e.Ins, e.End)
	}
	for lstm := range backend.LSTMs {
		e, s, scale := &w.encoders[lstm], &w.input, float32(0.5)
		if lstm == backend.Output {
			s, scale = &w.output, 1
		}
		e.dLogits.Reset(e.logits.Rows, e.logits.Cols, e.logits.Stride)
		w.isa.Scatter(e.dLogits, e.States, s.factor, s.share, s.count, scale)
		w.propagate(ctx, w.isa, e, &t.transposes, lstm, sum)
	}
	return loss
}

// learnHead fills in both sides for one head of one pair, given how often each
// cell is expected to write a segment and to write nothing, and returns the loss.
func (w *workspace) learnHead(shape *backend.Shape, head, pair int, written, passed []float64) float64 {
	x, y, start := w.encoders[backend.Forward].span(pair), w.encoders[backend.Output].span(pair), shape.HeadStart(head)
	in, out := w.sides(shape, head, x, y)
	part := func(m kernel.Matrix, at span) kernel.Matrix {
		return m.Slice(at.from, at.to).Columns(start, start+shape.Outcomes)
	}
	inCount, outCount := part(w.input.count, x), part(w.output.count, y)
	rows, cols := in.Cols, out.Cols
	size := kernel.Pad(2 * rows * cols)
	w.weights, w.probabilities = slices.Grow(w.weights[:0], size)[:size], slices.Grow(w.probabilities[:0], size)[:size]
	for k := 2 * rows * cols; k < size; k++ {
		w.weights[k], w.probabilities[k] = 0, 1
	}
	for j := range cols {
		o := int(shape.Outcome[w.ys[pair].At(j)])
		write, pass, writes, passes := out.Row(o)[j], out.Row(0)[j], in.Row(o), in.Row(0)
		weights, probabilities, totals := w.weights[2*j*rows:][:2*rows], w.probabilities[2*j*rows:][:2*rows], w.totals.Row(j)
		var allWritten, allPassed float32
		for i, total := range totals {
			a, b, per := float32(written[i*cols+j]+leastWeight), float32(passed[i*cols+j]+leastWeight), 1/total
			weights[2*i], probabilities[2*i] = a, writes[i]*write*per
			weights[2*i+1], probabilities[2*i+1] = b, passes[i]*pass*per
			totals[i] = (a + b) * per
			inCount.Data[i*inCount.Stride+o] += a
			inCount.Data[i*inCount.Stride] += b
			allWritten, allPassed = allWritten+a, allPassed+b
		}
		outCount.Row(j)[o] += allWritten
		outCount.Row(j)[0] += allPassed
	}
	w.isa.Multiply(part(w.input.share, x), w.totals, part(w.output.factor, y), kernel.TransposeA)
	w.isa.Multiply(part(w.output.share, y), w.totals, part(w.input.factor, x), kernel.Set)
	return -w.isa.LogDot(w.weights, w.probabilities)
}
