package recon

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/urwort/urwort/dataset"
)

var errStopped = errors.New("the run has stopped")

// Send implements [Source].
func (e *Engine) Send(command Command) error {
	switch command.Action {
	case Stop:
		e.cancel()
		return nil
	case Pin, Unpin:
		return e.guide(command, e.pin)
	case Correct, Undo:
		return e.guide(command, e.correct)
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	switch state := e.now.State; {
	case state == Stopped || state == Failed:
		return errStopped
	case state == Finished && command.Action == Pause:
		return nil
	case state == Finished && command.Action != Extend:
		return errors.New("the run has finished; add iterations to go on")
	}
	state, pauseAt := Running, Phase("")
	switch command.Action {
	case Run:
	case Pause:
		state = Paused
	case Step:
		pauseAt = MStep
		if e.now.Progress.Phase == MStep {
			pauseAt = EStep
		}
	case StepIteration:
		pauseAt = MStep
	case Extend:
		if err := within("the number of iterations to add", command.Iterations, 1, maxIterations); err != nil {
			return err
		}
		if e.now.Problem.Settings.Model == ModelCentroid || e.now.Problem.Settings.Model == ModelUntrained {
			return fmt.Errorf("the %s baseline has nothing to train", e.now.Problem.Settings.Model)
		}
		e.extra += command.Iterations
	default:
		return fmt.Errorf("no such action: %d", command.Action)
	}
	e.now.State, e.pauseAt = state, pauseAt
	e.publish()
	return nil
}

// guide has change work out and save the new guidance, and then publishes it.
func (e *Engine) guide(command Command, change func(*Snapshot, Command) (guidance, error)) error {
	e.guiding.Lock()
	defer e.guiding.Unlock()
	now := e.Snapshot()
	if now.State == Stopped || now.State == Failed {
		return errStopped
	}
	g, err := change(now, command)
	if err != nil {
		return err
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	e.now.Pins, e.now.Corrections = g.pins, g.corrections
	e.publish()
	return nil
}

func (e *Engine) pin(now *Snapshot, command Command) (g guidance, err error) {
	g = guidance{map[string]dataset.Form{}, now.Corrections}
	maps.Copy(g.pins, now.Pins)
	delete(g.pins, command.ID)
	if command.Action == Pin {
		g.pins[command.ID] = slices.Clone(command.Form)
		err = now.Problem.checkPin(command.ID, command.Form)
	}
	if err == nil && e.recorder != nil {
		err = e.recorder.SavePins(g.pins)
	}
	return g, err
}

func (e *Engine) correct(now *Snapshot, command Command) (g guidance, err error) {
	g.pins = now.Pins
	switch n := len(now.Corrections); {
	case command.Action == Correct:
		g.corrections, err = append(slices.Clip(now.Corrections), command.Correction), now.checkCorrection(command.Correction)
	case n == 0:
		err = errors.New("there is no correction to undo")
	default:
		g.corrections = now.Corrections[:n-1]
	}
	if recorder, ok := e.recorder.(CorrectionRecorder); ok && err == nil {
		err = recorder.SaveCorrections(g.corrections)
	}
	return g, err
}
