package recon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"sync"
	"time"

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

	// History and Pins continue a saved run, exactly as if it had not stopped.
	// History runs from iteration 0. Pins replaces the problem's unless it is nil.
	History []*Iteration
	Pins    map[string]dataset.Form
}

// An Engine trains in its own goroutine. It is a [Source], safe for concurrent use.
type Engine struct {
	trainer  *trainer
	recorder Recorder
	cancel   context.CancelFunc
	done     chan struct{}
	pinning  sync.Mutex // keeps saved pins in the order of the commands

	mu        sync.Mutex
	now       Snapshot      // the next to be published
	published *Snapshot     //
	changed   chan struct{} // closed at each publication
	pauseAt   Phase         // pause on reaching this phase; empty to go on
	extra     int           // iterations asked for and not yet planned
	clock     stopwatch
}

// Start begins a run, which lives until ctx ends or it is sent [Stop].
func Start(ctx context.Context, problem *Problem, options Options) (*Engine, error) {
	trainer, err := newTrainer(problem, options)
	if err != nil {
		return nil, err
	}
	e := &Engine{trainer: trainer, recorder: options.Recorder, done: make(chan struct{}), changed: make(chan struct{})}
	e.now = Snapshot{Problem: problem, State: Running, Device: trainer.device.Name(), Iterations: slices.Clone(options.History), Pins: problem.Pins}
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
	e.aim(e.latest().plan)
	ctx, e.cancel = context.WithCancel(ctx)
	trainer.report = func(fraction float64) { e.advance(ctx, fraction) }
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
		if snapshot, err = e.Next(ctx, snapshot); err != nil {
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

// aim points the progress at the start of plan and publishes.
func (e *Engine) aim(plan []step) {
	last := e.latest()
	e.now.Progress = Progress{Iteration: last.Number, Last: last.Number, Stage: last.Stage, Phase: EStep, Fraction: 1}
	switch {
	case len(plan) > 0:
		e.now.Progress = Progress{
			Iteration: last.Number + 1, Last: last.Number + len(plan), Stage: plan[0].Stage, Phase: MStep,
			Remaining: remaining(e.now.Iterations, plan),
		}
	case e.extra == 0:
		e.now.State = Finished
	}
	e.publish()
}

func (e *Engine) work(ctx context.Context) {
	var err error
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("the engine crashed: %v\n\n%s", r, debug.Stack())
		}
		e.trainer.close()
		e.pinning.Lock()
		defer e.pinning.Unlock()
		e.mu.Lock()
		defer e.mu.Unlock()
		if e.now.State = Stopped; ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
			e.now.State, e.now.Err = Failed, err
		}
		e.cancel()
		e.publish()
		close(e.done)
	}()
	for err == nil {
		err = e.iterate(ctx)
	}
}

func (e *Engine) iterate(ctx context.Context) error {
	var (
		last  *Iteration
		plan  []step
		pins  map[string]dataset.Form
		began time.Duration
	)
	if err := e.whenRunning(ctx, func() {
		last, pins, began = e.latest(), e.now.Pins, e.clock.read()
		if plan = last.plan; e.extra > 0 {
			plan, e.extra = extend(last, e.extra), 0
			e.aim(plan)
		}
	}); err != nil {
		return err
	}
	next, err := e.trainer.maximise(ctx, last, plan, pins)
	if err != nil {
		return err
	}
	if err := e.whenRunning(ctx, func() {
		e.now.Progress.Phase, e.now.Progress.Fraction = EStep, 0
		e.reach(EStep)
		e.publish()
	}); err != nil {
		return err
	}
	e.advance(ctx, 0)
	if err := e.trainer.expect(ctx, last, next); err != nil {
		return err
	}
	if err := e.whenRunning(ctx, func() { next.Elapsed = e.clock.read() - began }); err != nil {
		return err
	}
	return e.keep(ctx, next)
}

// keep saves an iteration, for as many tries as the user asks, and publishes it.
func (e *Engine) keep(ctx context.Context, it *Iteration) error {
	for {
		err := e.save(it)
		e.mu.Lock()
		if e.now.Err = err; err == nil {
			e.now.Iterations = append(e.now.Iterations, it)
			e.reach(MStep)
			e.aim(it.plan)
			e.mu.Unlock()
			return nil
		}
		e.now.State = Paused
		e.publish()
		e.mu.Unlock()
		if err := e.whenRunning(ctx, func() {}); err != nil {
			return err
		}
	}
}

func (e *Engine) save(it *Iteration) error {
	if e.recorder == nil {
		return nil
	}
	return e.recorder.SaveIteration(it)
}

// reach notes that a half-step is over and phase comes next.
func (e *Engine) reach(phase Phase) {
	e.now.Device, e.now.Notice = e.trainer.device.Name(), e.trainer.device.Notice()
	if e.pauseAt == phase {
		e.now.State, e.pauseAt = Paused, ""
	}
}

// whenRunning waits out a pause and calls do with the lock held.
func (e *Engine) whenRunning(ctx context.Context, do func()) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	if err := e.await(ctx, func() bool { return e.now.State == Running }); err != nil {
		return err
	}
	do()
	return ctx.Err()
}

// advance is how the workers report progress, and where a pause holds them.
func (e *Engine) advance(ctx context.Context, fraction float64) {
	_ = e.whenRunning(ctx, func() { // the workers notice the context's end themselves
		if since := e.clock.sinceSet(); since > 50*time.Millisecond {
			p := &e.now.Progress
			p.Fraction = max(p.Fraction, fraction)
			if p.Remaining > 0 {
				p.Remaining = max(p.Remaining-since, time.Millisecond)
			}
			e.publish()
		}
	})
}
