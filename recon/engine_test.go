package recon

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/urwort/urwort/dataset"
)

func startPaused(t *testing.T, recorder Recorder) (*Engine, Input) {
	t.Helper()
	input, _ := smallInput(t, 20)
	return start(t, input, quick(PresetBest, ModelClassical, ""), Options{Recorder: recorder}), input
}

func TestSteppingReachesWhatRunningDoes(t *testing.T) {
	e, input := startPaused(t, nil)
	for _, want := range []struct {
		action Action
		done   int
		next   Phase
	}{{Pause, 1, MStep}, {Step, 1, EStep}, {Step, 2, MStep}, {StepIteration, 3, MStep}, {Step, 3, EStep}, {StepIteration, 4, MStep}} {
		s := send(t, e, Command{Action: want.action})
		if s.State != Paused || len(s.Iterations) != want.done || s.Progress.Phase != want.next || s.Progress.Iteration != want.done {
			t.Fatalf("after action %d: %s with %d iterations at %+v", want.action, s.State, len(s.Iterations), s.Progress)
		}
	}
	stepped, ran := send(t, e, Command{Action: Run}), train(t, input, quick(PresetBest, ModelClassical, ""), Options{})
	if stepped.State != Finished || !alike(stepped.Result(), ran.Result()) {
		t.Errorf("stepping ended %s with other forms than running", stepped.State)
	}
}

func TestAFinishedRunCanBeExtended(t *testing.T) {
	e, _ := startPaused(t, nil)
	before := send(t, e, Command{Action: Run})
	if e.Send(Command{Action: Run}) == nil || e.Send(Command{Action: Extend}) == nil {
		t.Error("a finished run took Run, or an extension by nothing")
	}
	after := send(t, e, Command{Action: Extend, Iterations: 2})
	if after.State != Finished || len(after.Iterations) != len(before.Iterations)+3 || !after.Result().Final {
		t.Errorf("%s with %d iterations, from %d", after.State, len(after.Iterations), len(before.Iterations))
	}
}

func TestPinsHoldUntilUnpinned(t *testing.T) {
	e, input := startPaused(t, nil)
	id, form := input.Table.Sets[3].ID, dataset.Form{"ǂ", "a"} // the click is new to the run
	if _, ok := errors.AsType[*dataset.InputError](e.Send(Command{Action: Pin, ID: "no such set", Form: form})); !ok {
		t.Error("a pin for no set was taken")
	}
	pinned := send(t, e, Command{Action: Pin, ID: id, Form: form})
	if got := pinned.Result().Reconstruction(3); !got.Pinned || !slices.Equal(got.Form, form) || pinned.Iterations[0].Reconstruction(3).Pinned {
		t.Errorf("just pinned: %+v", got)
	}
	if got := send(t, e, Command{Action: Run}).Result().Reconstruction(3); !slices.Equal(got.Form, form) || got.Confidence != 1 {
		t.Errorf("after training: %+v", got)
	}
	send(t, e, Command{Action: Unpin, ID: id})
	if got := send(t, e, Command{Action: Extend, Iterations: 2}).Result().Reconstruction(3); got.Pinned || len(got.Form) <= len(form) {
		t.Errorf("unpinned: %+v", got)
	}
}

// A faultyDisk calls fault before each save but the first.
type faultyDisk struct {
	sync.Mutex
	fault func() error
	saved []int
	pins  map[string]dataset.Form
}

func (d *faultyDisk) SaveIteration(it *Iteration) error {
	d.Lock()
	defer d.Unlock()
	if it.Number > 0 && d.fault != nil {
		if err := d.fault(); err != nil {
			return err
		}
	}
	d.saved = append(d.saved, it.Number)
	return nil
}

func (d *faultyDisk) SavePins(pins map[string]dataset.Form) error {
	d.pins = maps.Clone(pins)
	return d.fault()
}

func TestAFailedSavePausesAndIsTriedAgain(t *testing.T) {
	full := errors.New("disk full")
	disk := &faultyDisk{fault: func() error { return full }}
	e, input := startPaused(t, disk)
	if s := send(t, e, Command{Action: Run}); s.State != Paused || !errors.Is(s.Err, full) || len(s.Iterations) != 1 {
		t.Fatalf("%s with %v", s.State, s.Err)
	}
	if err := e.Send(Command{Action: Pin, ID: input.Table.Sets[0].ID, Form: dataset.Form{"a"}}); !errors.Is(err, full) || len(disk.pins) != 1 || len(e.Snapshot().Pins) != 0 {
		t.Errorf("a pin that could not be saved gave %v", err)
	}
	disk.fault = nil
	if s := send(t, e, Command{Action: Run}); s.State != Finished || s.Err != nil || !slices.Equal(disk.saved, []int{0, 1, 2, 3, 4}) {
		t.Errorf("%s with %v, having saved %v", s.State, s.Err, disk.saved)
	}
}

func TestAPanicFailsTheRunAndKeepsItsHistory(t *testing.T) {
	e, _ := startPaused(t, &faultyDisk{fault: func() error { panic("broken") }})
	s := send(t, e, Command{Action: Run})
	<-e.Done()
	if s.State != Failed || !strings.Contains(s.Err.Error(), "broken") || len(s.Iterations) != 1 {
		t.Errorf("%s with %v", s.State, s.Err)
	}
}

func TestStopEndsARunInTheMiddleOfAStep(t *testing.T) {
	e, _ := startPaused(t, nil)
	send(t, e, Command{Action: Step})
	send(t, e, Command{Action: Stop})
	<-e.Done()
	if s := e.Snapshot(); s.State != Stopped || s.Err != nil || len(s.Iterations) != 1 || e.Send(Command{Action: Run}) == nil {
		t.Errorf("%s with %v", s.State, s.Err)
	}
}

func TestAddedIterationsComeBeforeTheFinalSearch(t *testing.T) {
	input, _ := smallInput(t, 20)
	e := start(t, input, quick(PresetBest, ModelNeural, ""), Options{})
	planned := e.Snapshot().Progress.Last
	s := send(t, e, Command{Action: Extend, Iterations: 3})
	if last := s.Result(); last.Stage != StageNeural || last.Number != planned+3 || !last.Final || s.Iterations[planned].Final {
		t.Errorf("ended at %s iteration %d, having planned %d", last.Stage, last.Number, planned)
	}
}
