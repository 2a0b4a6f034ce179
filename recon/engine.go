package recon

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/urwort/urwort/dataset"
)

// A Recorder saves a run as it goes. If it fails, the engine pauses with the
// error in its snapshot and tries again when told to go on.
type Recorder interface {
	SaveIteration(*Iteration) error
	SavePins(map[string]dataset.Form) error
}

// Options say where and how a run executes. The zero value trains at once on
// every core and saves nothing.
type Options struct {
	Threads  int    // 0 for all cores; never changes the result
	Device   string // auto (the default), cpu, portable or opencl
	Paused   bool   // wait for a command before training
	Recorder Recorder

	// History, Pins and Corrections continue a saved run, exactly as if it had not stopped.
	// History runs from iteration 0. Pins replaces the problem's unless it is nil.
	History     []*Iteration
	Pins        map[string]dataset.Form
	Corrections []Correction
}

// An Engine trains in its own goroutine. It is a [Source], safe for concurrent use.
type Engine struct {
	trainer  *trainer
	recorder Recorder
	cancel   context.CancelFunc
	done     chan struct{}
	guiding  sync.Mutex // keeps saved pins and corrections in the order of the commands

	mu        sync.Mutex
	now       Snapshot // the next to be published
	published *Snapshot
	changed   chan struct{} // closed at each publication
	pauseAt   Phase         // pause on reaching this phase; empty to go on
	extra     int           // iterations asked for and not yet planned
	clock     stopwatch
}

// Start begins a run, which lives until ctx ends or it is sent [Stop].
func Start(ctx context.Context, problem *Problem, options Options) (*Engine, error) {
	if _, err := problem.correctTable(options.Corrections); err != nil {
		return nil, err
	}
	trainer, err := newTrainer(options)
	if err != nil {
		return nil, err
	}
	e := &Engine{trainer: trainer, recorder: options.Recorder, done: make(chan struct{}), changed: make(chan struct{})}
	e.now = Snapshot{Problem: problem, State: Running, Device: trainer.device.Name(), Iterations: slices.Clone(options.History), Pins: problem.Pins}
	e.now.Corrections = slices.Clone(options.Corrections)
	if options.Pins != nil {
		e.now.Pins = maps.Clone(options.Pins)
	}
	if len(options.History) == 0 {
		e.now.Iterations = []*Iteration{problem.firstIteration(e.now.Pins)}
		if err := e.save(e.now.Iterations[0]); err != nil {
			trainer.close()
			return nil, err
		}
	}
	if options.Paused {
		e.now.State = Paused
	}
	e.aim(e.latest().state.Plan)
	ctx, e.cancel = context.WithCancel(ctx)
	trainer.reportTo(func(fraction float64) { e.advance(ctx, fraction) })
	go e.work(ctx)
	return e, nil
}

// Train runs a problem to the end of its plan and returns the last snapshot.
func Train(ctx context.Context, problem *Problem, options Options) (*Snapshot, error) {
	options.Paused = false
	e, err := Start(ctx, problem, options)
	if err != nil {
		return nil, err
	}
	defer e.Close()
	snapshot := e.Snapshot()
	for snapshot.State == Running {
		snapshot, err = e.Next(ctx, snapshot)
		if err != nil {
			return nil, err
		}
	}
	if snapshot.State != Finished {
		return nil, cmp.Or(snapshot.Err, ctx.Err())
	}
	return snapshot, nil
}

// Snapshot implements [Source].
func (e *Engine) Snapshot() *Snapshot {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.published
}

// Next implements [Source].
func (e *Engine) Next(ctx context.Context, seen *Snapshot) (*Snapshot, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if err := e.await(ctx, func() bool { return e.published != seen }); err != nil {
		return nil, err
	}
	return e.published, nil
}

// Done is closed once the engine has stopped or failed and will save nothing more.
func (e *Engine) Done() <-chan struct{} { return e.done }

// Close stops the engine and waits for it.
func (e *Engine) Close() {
	e.cancel()
	<-e.done
}

// await blocks, with the lock released, until a publication makes ready true.
func (e *Engine) await(ctx context.Context, ready func() bool) error {
	for !ready() {
		changed := e.changed
		e.mu.Unlock()
		select {
		case <-changed:
		case <-ctx.Done():
		}
		e.mu.Lock()
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) latest() *Iteration { return e.now.Iterations[len(e.now.Iterations)-1] }

func (e *Engine) publish() {
	e.clock.set(e.now.State == Running)
	e.published = new(e.now)
	close(e.changed)
	e.changed = make(chan struct{})
}
