package recon

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/urwort/urwort/dataset"
)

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
