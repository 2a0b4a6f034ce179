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
		return e.pin(command)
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
		if pauseAt = MStep; e.now.Progress.Phase == MStep {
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

func (e *Engine) pin(command Command) error {
	e.pinning.Lock()
	defer e.pinning.Unlock()
	now := e.Snapshot()
	if now.State == Stopped || now.State == Failed {
		return errStopped
	}
	pins := map[string]dataset.Form{}
	maps.Copy(pins, now.Pins)
	if delete(pins, command.ID); command.Action == Pin {
		if err := now.Problem.checkPin(command.ID, command.Form); err != nil {
			return err
		}
		pins[command.ID] = slices.Clone(command.Form)
	}
	if e.recorder != nil {
		if err := e.recorder.SavePins(pins); err != nil {
			return err
		}
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	e.now.Pins = pins
	e.publish()
	return nil
}
