package recon

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/urwort/urwort/recon/internal/recipe"
)

// aim points the progress at the start of plan and publishes.
func (e *Engine) aim(plan []recipe.Step) {
	last := e.latest()
	e.now.Progress = Progress{Iteration: last.Number, Last: last.Number, Stage: last.Stage, Phase: EStep, Fraction: 1}
	switch {
	case len(plan) > 0:
		e.now.Progress = Progress{
			Iteration: last.Number + 1, Last: last.Number + len(plan), Stage: Stage(plan[0].Stage), Phase: MStep,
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
		e.guiding.Lock()
		defer e.guiding.Unlock()
		e.mu.Lock()
		defer e.mu.Unlock()
		e.now.State = Stopped
		if ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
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
		now   Snapshot
		plan  []recipe.Step
		began time.Duration
	)
	err := e.whenRunning(ctx, func() { now, plan, began = e.now, e.takePlan(), e.clock.read() })
	if err != nil {
		return err
	}
	round := beginRound(now.Iterations, plan, guidance{now.Pins, now.Corrections})
	if err := e.trainer.maximise(ctx, round); err != nil {
		return err
	}
	err = e.whenRunning(ctx, func() {
		e.now.Progress.Phase, e.now.Progress.Fraction = EStep, 0
		e.reach(EStep)
		e.publish()
	})
	if err != nil {
		return err
	}
	e.advance(ctx, 0)
	next, err := e.trainer.expect(ctx, round)
	if err != nil {
		return err
	}
	err = e.whenRunning(ctx, func() { next.Elapsed = e.clock.read() - began })
	if err != nil {
		return err
	}
	return e.keep(ctx, next)
}

// takePlan returns what is left of the plan, with any iterations that were asked for.
func (e *Engine) takePlan() []recipe.Step {
	last := e.latest().state
	if e.extra == 0 {
		return last.Plan
	}
	plan := recipe.Extend(last.Step, last.Plan, e.extra)
	e.extra = 0
	e.aim(plan)
	return plan
}

// keep saves an iteration, for as many tries as the user asks, and publishes it.
func (e *Engine) keep(ctx context.Context, it *Iteration) error {
	for {
		err := e.save(it)
		e.mu.Lock()
		e.now.Err = err
		if err == nil {
			e.now.Iterations = append(e.now.Iterations, it)
			e.reach(MStep)
			e.aim(it.state.Plan)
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
	e.now.DeviceChoice = e.trainer.device.Choice()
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
