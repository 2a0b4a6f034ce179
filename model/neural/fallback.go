package neural

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
)

// A fallback is a back end that works on an accelerator until that fails, and
// then on the host. Back ends change nothing but their outputs, so a failed call
// can simply be made again.
type fallback struct {
	host  backend.Backend
	state atomic.Pointer[placement]

	now    func() time.Time // nil if the accelerator is wanted however slow it is
	timing chan struct{}    // full while a call is timing the two

	giveUp      context.CancelFunc
	chosen      chan struct{}   // closed once accelerator is set
	accelerator backend.Backend // nil if none was found
}

// A placement is where the work is done, and why if that is a surprise.
type placement struct {
	backend.Backend
	notice  string
	choice  string // as in [Device.Choice]
	onTrial bool   // the accelerator has yet to be timed against the host
}

// newFallback calls find in the background. It may return no back end, with or
// without a reason.
func newFallback(host backend.Backend, patience time.Duration, now func() time.Time, find func(context.Context) (backend.Backend, error)) *fallback {
	ctx, giveUp := context.WithTimeout(context.Background(), patience)
	f := &fallback{host: host, now: now, timing: make(chan struct{}, 1), giveUp: giveUp, chosen: make(chan struct{})}
	f.state.Store(&placement{Backend: host})

	// A driver that hangs cannot be interrupted, only left behind.
	found := make(chan placement)
	go func() {
		b, err := find(ctx)
		p := placement{Backend: b, onTrial: b != nil && now != nil}
		if err != nil {
			p.notice = fmt.Sprintf("using the processor: %v", err)
		}
		select {
		case found <- p:
		case <-f.chosen:
			if b != nil {
				_ = b.Close() // nobody is left to tell
			}
		}
	}()
	go func() {
		defer close(f.chosen)
		p := placement{notice: fmt.Sprintf("using the processor: the OpenCL driver was not ready after %.0f seconds", patience.Seconds())}
		select {
		case p = <-found:
		case <-ctx.Done():
			if errors.Is(ctx.Err(), context.Canceled) {
				return
			}
		}
		f.accelerator = p.Backend
		if p.Backend == nil {
			p.Backend = host
		}
		f.state.Store(&p)
	}()
	return f
}

func (f *fallback) Name() string { return f.state.Load().Name() }

// attempt calls do with the back end in use, and again with the host if an
// accelerator fails.
func (f *fallback) attempt(ctx context.Context, do func(backend.Backend) error) error {
	if err := f.await(ctx); err != nil {
		return err
	}
	current := f.state.Load()
	err := do(current.Backend)
	if err == nil || current.Backend == f.host {
		return err
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	f.abandon(current, err)
	return do(f.host)
}

func (f *fallback) await(ctx context.Context) error {
	select {
	case <-f.chosen:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// abandon moves the work to the host, unless another call has moved it already.
func (f *fallback) abandon(failed *placement, cause error) {
	next := &placement{Backend: f.host, notice: fmt.Sprintf("%s failed (%v); the processor took over and nothing was lost", failed.Name(), cause)}
	if f.now != nil {
		next.choice = "cpu"
	}
	f.state.CompareAndSwap(failed, next)
}

func (f *fallback) Score(ctx context.Context, networks []*backend.Network, queries []backend.Query) error {
	return f.work(ctx, func(b backend.Backend) error { return b.Score(ctx, networks, queries) })
}

func (f *fallback) Load(ctx context.Context, shape *backend.Shape, examples []model.Example) (backend.Trainer, error) {
	t := &fallbackTrainer{fallback: f, shape: shape, examples: examples}
	if err := f.attempt(ctx, func(b backend.Backend) error { return t.moveTo(ctx, b) }); err != nil {
		return nil, err
	}
	return t, nil
}

func (f *fallback) Close() error {
	f.giveUp()
	<-f.chosen
	if f.accelerator == nil {
		return nil
	}
	return f.accelerator.Close()
}

// A fallbackTrainer follows its fallback from one back end to the other.
type fallbackTrainer struct {
	fallback *fallback
	shape    *backend.Shape
	examples []model.Example

	at      backend.Backend // nil when there is no trainer
	trainer backend.Trainer
}

func (t *fallbackTrainer) moveTo(ctx context.Context, b backend.Backend) (err error) {
	if t.at == b {
		return nil
	}
	_ = t.Close() // its device has failed already
	t.trainer, err = b.Load(ctx, t.shape, t.examples)
	if err == nil {
		t.at = b
	}
	return err
}

func (t *fallbackTrainer) Gradient(ctx context.Context, network *backend.Network, batch []int, gradient *backend.Network) (loss float64, err error) {
	err = t.fallback.work(ctx, func(b backend.Backend) (err error) {
		err = t.moveTo(ctx, b)
		if err == nil {
			loss, err = t.trainer.Gradient(ctx, network, batch, gradient)
		}
		return err
	})
	return loss, err
}

func (t *fallbackTrainer) Close() error {
	if t.at == nil {
		return nil
	}
	t.at = nil
	return t.trainer.Close()
}
