package neural

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/urwort/urwort/model/internal/backend"
)

// work is [fallback.attempt] for a call that computes. If the accelerator is on
// trial, the first such call decides whether it stays.
func (f *fallback) work(ctx context.Context, do func(backend.Backend) error) error {
	if err := f.await(ctx); err != nil {
		return err
	}
	if f.state.Load().onTrial {
		if err := f.keepFaster(ctx, do); err != nil {
			return err
		}
	}
	return f.attempt(ctx, do)
}

// keepFaster times do on both back ends. Other calls wait, so as not to disturb it.
func (f *fallback) keepFaster(ctx context.Context, do func(backend.Backend) error) error {
	select {
	case f.timing <- struct{}{}:
		defer func() { <-f.timing }()
	case <-ctx.Done():
		return ctx.Err()
	}
	gpu := f.state.Load()
	if !gpu.onTrial {
		return nil
	}
	hostTime, err := f.time(func() error { return do(f.host) })
	if err != nil {
		return err
	}
	gpuTime, err := f.time(func() error { return do(gpu.Backend) })
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		f.abandon(gpu, err)
		return nil
	}
	next := &placement{Backend: gpu.Backend, choice: "opencl"}
	if hostTime < gpuTime {
		next = &placement{Backend: f.host, choice: "cpu"}
	}
	next.notice = fmt.Sprintf("using %s: a step of this run takes %.1f ms on the processor and %.1f ms on %s",
		next.Name(), 1000*hostTime.Seconds(), 1000*gpuTime.Seconds(), gpu.Name())
	f.state.CompareAndSwap(gpu, next)
	return nil
}

// time returns the best of a few calls. It makes at least two, as the first also
// pays for memory, copying and the driver's last compiling.
func (f *fallback) time(call func() error) (time.Duration, error) {
	const leastCalls, mostCalls, enough = 2, 5, 500 * time.Millisecond
	best, begun := time.Duration(math.MaxInt64), f.now()
	for calls := 0; calls < leastCalls || calls < mostCalls && f.now().Sub(begun) < enough; calls++ {
		start := f.now()
		if err := call(); err != nil {
			return 0, err
		}
		best = min(best, f.now().Sub(start))
	}
	return best, nil
}
