package opencl

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/opencl/cl"
)

// numberSize is the bytes in a float.
const numberSize = 4

// A lane is a queue with the memory for one launch. Having several lets the
// processor plan one launch while the device runs another.
type lane struct {
	queue *cl.Queue
	launch
	device   buffers
	networks []*backend.Network // those in packed, if it is for scoring
	packed   []float32
	sent     bool // whether device.weights holds packed
	fetched  []float32

	// running is closed when work that its caller gave up on has ended.
	running chan struct{}
}

// buffers stay on the device between launches, and only grow.
type buffers struct {
	jobs, plan, weights                      cl.Buffer
	h, c, logits, factors, cells, results    cl.Buffer
	gates, slopes, back, gradients, gradient cl.Buffer
}

var (
	errClosed    = errors.New("the device is closed")
	errNotFinite = errors.New("it gave a result that is not a number")
)

// borrow waits for a lane, which goes back by [Backend.giveBack].
func (b *Backend) borrow(ctx context.Context) (*lane, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	select {
	case l, open := <-b.lanes:
		if !open {
			return nil, errClosed
		}
		return l, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (b *Backend) giveBack(l *lane) {
	if l.running == nil {
		b.lanes <- l
		return
	}
	go func() {
		<-l.running
		l.running = nil
		b.lanes <- l
	}()
}

// encode sends the launch to the device and queues its LSTMs.
func (l *lane) encode() {
	q, d, training := l.queue, &l.device, cl.Int(0)
	if !l.sent {
		cl.Write(q, &d.weights, l.packed)
		l.sent = true
	}
	cl.Write(q, &d.jobs, l.jobs)
	cl.Write(q, &d.plan, l.plan)
	q.Reserve(&d.h, l.nodes*l.stateSize()*numberSize)
	q.Reserve(&d.c, l.nodes*l.stateSize()*numberSize)
	q.Reserve(&d.logits, l.nodes*l.logitsSize()*numberSize)
	q.Reserve(&d.factors, l.positions*l.logitsSize()*numberSize)
	q.Reserve(&d.cells, l.cells*4*numberSize)
	q.Reserve(&d.results, l.results*numberSize)
	if l.training() {
		training = 1
		q.Reserve(&d.gates, l.nodes*4*l.stateSize()*numberSize)
		q.Reserve(&d.back, l.nodes*l.stateSize()*numberSize)
		q.Reserve(&d.slopes, l.positions*l.logitsSize()*numberSize)
	}
	q.RunGroups("encode", len(l.jobs)*backend.LSTMs, &d.jobs, &d.plan, &d.weights, &d.h, &d.c, &d.logits, &d.gates, training)
}

// await runs work, which drives the queue, and returns the queue's error. Neither
// a kernel nor a copy can be stopped, so a cancellation leaves work running. It
// must therefore use nothing of the caller's.
func (l *lane) await(ctx context.Context, work func()) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	select {
	case <-done:
		return l.queue.Err()
	case <-ctx.Done():
		l.running = done
		return ctx.Err()
	}
}

// fetch awaits work and returns the first numbers of a buffer, which are valid
// until the next call.
func (l *lane) fetch(ctx context.Context, from *cl.Buffer, count int, work func()) ([]float32, error) {
	l.fetched = sized(l.fetched, count)
	if err := l.await(ctx, func() {
		work()
		l.queue.Read(from, l.fetched)
	}); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(l.fetched, func(x float32) bool { return !(x >= -math.MaxFloat32 && x <= math.MaxFloat32) }) {
		return nil, errNotFinite
	}
	return l.fetched, nil
}

func (l *lane) release() {
	l.queue.Release()
	d := &l.device
	for _, buffer := range []*cl.Buffer{
		&d.jobs, &d.plan, &d.weights, &d.h, &d.c, &d.logits, &d.factors, &d.cells, &d.results,
		&d.gates, &d.slopes, &d.back, &d.gradients, &d.gradient,
	} {
		buffer.Release()
	}
}
