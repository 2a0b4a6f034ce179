package opencl

import (
	"context"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/opencl/cl"
)

const (
	// A training job holds about this many numbers, some sixteen pairs, so that
	// even a small batch spreads over several work-groups.
	trainingJobRoom = 320 << 10

	// A GPU needs about this many work-groups to be busy. A batch with so many
	// pairs is cut into at least that many jobs.
	fullLaunch = 256

	// A launch's gradient is summed in at most this many shards.
	maxShards = 32
)

type trainer struct {
	*Backend
	format   format
	examples []model.Example
	expected cl.Buffer // substitution, deletion, insertion and end for each cell of each example
	starts   []int     // each example's first cell
	batch    []int

	abandoned []chan struct{} // work that was cancelled, and may still use expected
}

// Load implements [backend.Backend].
func (b *Backend) Load(ctx context.Context, shape *backend.Shape, examples []model.Example) (backend.Trainer, error) {
	t := &trainer{Backend: b, format: newFormat(shape, shape.Outcomes, b.width, true), examples: examples, starts: make([]int, len(examples)+1)}
	for k, example := range examples {
		t.starts[k+1] = t.starts[k] + example.Expected.Rows*example.Expected.Cols
	}
	cells := make([][4]float32, 0, t.starts[len(examples)])
	for _, example := range examples {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e := example.Expected
		for k := range e.Rows * e.Cols {
			cells = append(cells, [4]float32{float32(e.Sub[k]), float32(e.Del[k]), float32(e.Ins[k]), float32(e.End[k])})
		}
	}
	l, err := b.borrow(ctx)
	if err != nil {
		return nil, err
	}
	err = l.await(ctx, func() {
		cl.Write(l.queue, &t.expected, cells)
		l.queue.Finish()
	})
	t.leave(l)
	if err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// leave gives a lane back.
func (t *trainer) leave(l *lane) {
	if l.running != nil {
		t.abandoned = append(t.abandoned, l.running)
	}
	t.giveBack(l)
}

func (t *trainer) Close() error {
	if len(t.abandoned) == 0 {
		t.expected.Release()
		return nil
	}
	go func() {
		for _, running := range t.abandoned {
			<-running
		}
		t.expected.Release()
	}()
	return nil
}

func (t *trainer) footprint(batch ...int) (numbers int) {
	for _, k := range batch {
		input, output := t.format.footprint(len(t.examples[k].X), len(t.examples[k].Y))
		numbers += input + output
	}
	return numbers
}

func (t *trainer) Gradient(ctx context.Context, n *backend.Network, batch []int, gradient *backend.Network) (loss float64, err error) {
	if len(batch) == 0 {
		clear(gradient.Data)
		return 0, nil
	}
	// Words of one length keep every level of a job's tries full.
	t.batch = append(t.batch[:0], batch...)
	slices.SortStableFunc(t.batch, func(a, b int) int { return len(t.examples[b].X) - len(t.examples[a].X) })

	l, err := t.borrow(ctx)
	if err != nil {
		return 0, err
	}
	defer t.leave(l)
	l.packed, l.networks, l.sent = t.format.pack(l.packed, n), nil, false
	for k, jobs := range t.launches(t.batch) {
		t.plan(l, n.Shape, jobs)
		losses, err := l.fetch(ctx, &l.device.results, l.results, func() { t.differentiate(l, k) })
		if err != nil {
			return 0, err
		}
		for _, x := range losses {
			loss += float64(x)
		}
	}
	packed, err := l.fetch(ctx, &l.device.gradient, t.vectors()*t.width, func() {})
	if err != nil {
		return 0, err
	}
	t.format.unpack(gradient, packed)
	return loss, nil
}

// launches cuts a batch into launches, and each of those into jobs.
func (t *trainer) launches(batch []int) [][][]int {
	room := t.launchRoom(&t.format)
	parts := [][]int{batch}
	if len(batch) >= fullLaunch {
		parts = slices.Collect(slices.Chunk(batch, len(batch)/fullLaunch))
	}
	var jobs [][]int
	for _, part := range parts {
		jobs = append(jobs, fill(part, min(trainingJobRoom, room/4), func(k int) int { return t.footprint(k) })...)
	}
	return fill(jobs, room, func(job []int) int { return t.footprint(job...) })
}

// vectors returns the size of a gradient on the device.
func (t *trainer) vectors() int { return backend.LSTMs * int(t.format.size) }

func (t *trainer) plan(l *lane, shape *backend.Shape, jobs [][]int) {
	l.reset(&t.format)
	for _, job := range jobs {
		l.xs, l.ys = l.xs[:0], l.ys[:0]
		for _, k := range job {
			l.xs, l.ys = append(l.xs, t.examples[k].X), append(l.ys, t.examples[k].Y)
		}
		l.addInputs()
		l.addJob(shape, 0, func(x int) (int, int) { return x, t.starts[job[x]] })
	}
}

// differentiate queues a launch, which adds its gradient to that of those before it.
func (t *trainer) differentiate(l *lane, before int) {
	q, d, jobs, bytes := l.queue, &l.device, len(l.jobs), t.vectors()*t.width*numberSize
	shards := max(min(jobs, maxShards, t.room*numberSize/2/bytes), 1)
	q.Reserve(&d.gradients, shards*bytes)
	q.Reserve(&d.gradient, bytes)
	l.encode()
	q.RunGroups("compare", jobs, &d.jobs, &d.plan, &d.logits, &t.expected, &d.factors, &d.cells, &d.slopes, &d.results)
	q.RunGroups("propagate", jobs*backend.LSTMs, &d.jobs, &d.plan, &d.weights, &d.slopes, &d.c, &d.logits, &d.gates, &d.back)
	q.RunItems("accumulate", shards*t.vectors()/4, &d.jobs, &d.plan, &d.h, &d.logits, &d.gates, &d.gradients, cl.Int(jobs), cl.Int(shards))
	q.RunItems("combine", t.vectors(), &d.gradients, &d.gradient, cl.Int(t.vectors()), cl.Int(shards), cl.Int(before))
}
