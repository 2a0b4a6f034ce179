package neural

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/cpu"
	"github.com/urwort/urwort/model/internal/kernel"
	"github.com/urwort/urwort/model/internal/opencl/cl"
)

// A standIn is an accelerator that computes as the processor does, until a
// given call spoils its outputs and fails.
type standIn struct {
	backend.Backend
	name        string
	failAt      int32
	calls, open atomic.Int32 // open counts itself and its trainers
}

func newStandIn(name string, failAt int32) *standIn {
	s := &standIn{Backend: cpu.New(kernel.Best(), 1), name: name, failAt: failAt}
	s.open.Add(1)
	return s
}

func (s *standIn) Name() string { return s.name }

func (s *standIn) Close() error {
	s.open.Add(-1)
	return nil
}

func (s *standIn) fault() error {
	if s.calls.Add(1) >= s.failAt {
		return errors.New("it fell off the bus")
	}
	return nil
}

func (s *standIn) Score(ctx context.Context, networks []*backend.Network, queries []backend.Query) error {
	if err := s.fault(); err != nil {
		queries[0].LogLikelihood[0] = 7
		return err
	}
	return s.Backend.Score(ctx, networks, queries)
}

func (s *standIn) Load(ctx context.Context, shape *backend.Shape, examples []model.Example) (backend.Trainer, error) {
	if err := s.fault(); err != nil {
		return nil, err
	}
	trainer, err := s.Backend.Load(ctx, shape, examples)
	s.open.Add(1)
	return standInTrainer{trainer, s}, err
}

type standInTrainer struct {
	backend.Trainer
	device *standIn
}

func (t standInTrainer) Close() error { return errors.Join(t.Trainer.Close(), t.device.Close()) }

func (t standInTrainer) Gradient(ctx context.Context, n *backend.Network, batch []int, gradient *backend.Network) (float64, error) {
	if err := t.device.fault(); err != nil {
		gradient.Data[0] = 7
		return 7, err
	}
	return t.Trainer.Gradient(ctx, n, batch, gradient)
}

// machineWith has the devices listed, of which those called broken do not start.
func machineWith(devices ...cl.Device) machine {
	return machine{
		mayHaveGPU: func() bool { return true },
		list: func() ([]cl.Device, error) {
			if len(devices) == 0 {
				return nil, errors.New("no driver")
			}
			return slices.Clone(devices), nil
		},
		start: func(_ context.Context, device cl.Device, _ int) (backend.Backend, error) {
			if device.Name == "broken" {
				return nil, errors.New("wrong sums")
			}
			return newStandIn(device.Name, 1000), nil
		},
		patience: time.Minute,
		now:      func() time.Time { return time.Time{} }, // a tie, which the GPU wins
	}
}

// machineOf has one GPU, which starts as s after a delay.
func machineOf(s *standIn, delay time.Duration) machine {
	m := machineWith(cl.Device{GPU: true})
	m.start = func(context.Context, cl.Device, int) (backend.Backend, error) {
		time.Sleep(delay)
		return s, nil
	}
	return m
}

func scoreOnce(ctx context.Context, d *Device, m *Model) ([]float64, error) {
	queries := []Query{{Proposals: []model.Word{{1, 2}, {3}}, Reflexes: []model.Word{{1, 3}}}}
	err := d.Score(ctx, []*Model{m}, queries)
	return queries[0].LogLikelihood, err
}

func TestChoiceOfDevice(t *testing.T) {
	var (
		processor = cpu.New(kernel.Best(), 1).Name()
		pocl      = cl.Device{Name: "pocl", Units: 64, Integrated: true}
		onBoard   = cl.Device{Name: "on board", GPU: true, Units: 96, Integrated: true}
		card      = cl.Device{Name: "card", GPU: true, Units: 20}
		broken    = cl.Device{Name: "broken", GPU: true, Units: 40}
	)
	for _, c := range []struct {
		device, number      string
		devices             []cl.Device
		name, notice, fault string
	}{
		{device: "auto", name: processor},
		{device: "auto", devices: []cl.Device{pocl}, name: processor},
		{device: "auto", devices: []cl.Device{pocl, onBoard, card}, name: "card", notice: "using card"},
		{device: "auto", devices: []cl.Device{onBoard, broken}, name: "on board", notice: "using on board"},
		{device: "auto", devices: []cl.Device{pocl, broken}, name: processor, notice: "broken is unusable (wrong sums)"},
		{device: "auto", number: "2", devices: []cl.Device{onBoard, card}, name: "on board", notice: "using on board"},
		{device: "auto", number: "3", devices: []cl.Device{onBoard, card}, name: processor, notice: AcceleratorVariable},
		{device: "cpu", devices: []cl.Device{card}, name: processor},
		{device: "portable", devices: []cl.Device{card}, name: "portable"},
		{device: "opencl", devices: []cl.Device{pocl, broken}, name: "pocl"},
		{device: "opencl", number: "2", devices: []cl.Device{pocl, card}, name: "pocl"},
		{device: "opencl", fault: "no driver; install"},
		{device: "opencl", devices: []cl.Device{broken}, fault: "broken is unusable (wrong sums); update"},
		{device: "opencl", number: "x", devices: []cl.Device{card}, fault: "see 'urwort devices'"},
		{device: "cuda", fault: "unknown device"},
	} {
		t.Setenv(AcceleratorVariable, c.number)
		d, err := machineWith(c.devices...).open(c.device, 1)
		if c.fault != "" {
			if _, ok := errors.AsType[*dataset.InputError](err); !ok || !strings.Contains(err.Error(), c.fault) {
				t.Errorf("%+v: got error %v", c, err)
			}
			continue
		}
		check(t, err)
		_, err = scoreOnce(t.Context(), d, newCoiner(6).model(3, -1))
		check(t, errors.Join(err, d.Close()))
		if d.Name() != c.name || !strings.Contains(d.Notice(), c.notice) || (d.Notice() == "") != (c.notice == "") {
			t.Errorf("%+v: got %q with notice %q", c, d.Name(), d.Notice())
		}
	}
}

// A clocked back end moves a clock on with each gradient.
func clocked(b backend.Backend, clock *atomic.Int64, first, later time.Duration) backend.Backend {
	var calls atomic.Int32
	return &slowed{Backend: b, wait: func() {
		if calls.Add(1) == 1 {
			clock.Add(int64(first))
		} else {
			clock.Add(int64(later))
		}
	}}
}

type slowed struct {
	backend.Backend
	wait func()
}

func (s *slowed) Load(ctx context.Context, shape *backend.Shape, examples []model.Example) (backend.Trainer, error) {
	return interrupted{Backend: s.Backend, before: func() error { s.wait(); return nil }}.Load(ctx, shape, examples)
}

func TestAutoKeepsTheFasterDevice(t *testing.T) {
	f := newCoiner(8)
	m, examples, plan := f.model(5, -1), f.unrelated(t, 10, 5), Plan{Epochs: 2, BatchSize: 6}
	want, _ := fit(t, deviceOf(kernel.Best(), 1), m, examples, plan)
	for _, c := range []struct {
		first, later   time.Duration // the GPU's; the processor takes 10 ms
		failAt         int32
		choice, notice string
	}{
		{time.Minute, time.Millisecond, 1000, "opencl", "using card: a step of this run takes 10.0 ms on the processor and 1.0 ms on card"},
		{time.Second, time.Second, 1000, "cpu", "10.0 ms on the processor and 1000.0 ms on card"},
		{0, 0, 5, "cpu", "card failed"},
	} {
		var clock atomic.Int64
		d, card := deviceOf(kernel.Best(), 1), newStandIn("card", c.failAt)
		host := clocked(d.host, &clock, 10*time.Millisecond, 10*time.Millisecond)
		d.backend = newFallback(host, time.Minute, func() time.Time { return time.Unix(0, clock.Load()) }, func(context.Context) (backend.Backend, error) {
			return clocked(card, &clock, c.first, c.later), nil
		})
		if d.Choice() != "" {
			t.Errorf("it chose %s before any work", d.Choice())
		}
		var branches sync.WaitGroup
		for range 2 {
			branches.Go(func() {
				if got, _, err := d.Fit(t.Context(), m, examples, plan); err != nil || !bytes.Equal(saved(t, got), saved(t, want)) {
					t.Errorf("%+v: timing changed the result (%v)", c, err)
				}
			})
		}
		branches.Wait()
		check(t, d.Close())
		if d.Choice() != c.choice || (d.Name() == "card") != (c.choice == "opencl") || !strings.Contains(d.Notice(), c.notice) || card.open.Load() != 0 {
			t.Errorf("%+v: it chose %q, with notice %q", c, d.Choice(), d.Notice())
		}
	}
}

func TestAutoLoadsNoDriverWithoutAGPU(t *testing.T) {
	t.Setenv(AcceleratorVariable, "")
	d, err := machine{mayHaveGPU: func() bool { return false }}.open("auto", 1)
	check(t, err)
	if d.backend != d.host {
		t.Error("auto is looking for a GPU")
	}
}

func TestASlowDriverDelaysOnlyTheWork(t *testing.T) {
	m := newCoiner(6).model(3, -1)
	for _, c := range []struct {
		delay, timeout, wait time.Duration
		name, notice, fault  string
	}{
		{delay: time.Second, timeout: time.Hour, wait: time.Second, name: "card", notice: "using card", fault: "<nil>"},
		{delay: time.Second, timeout: time.Millisecond, wait: time.Millisecond, fault: "deadline"},
		{delay: time.Hour, timeout: time.Hour, wait: time.Minute, notice: "not ready after 60 seconds", fault: "<nil>"},
	} {
		synctest.Test(t, func(t *testing.T) {
			card, start := newStandIn("card", 1000), time.Now()
			d, err := machineOf(card, c.delay).open("auto", 1)
			check(t, err)
			if time.Since(start) > 0 {
				t.Error("Open waited for the driver")
			}
			ctx, cancel := context.WithTimeout(t.Context(), c.timeout)
			defer cancel()
			_, err = scoreOnce(ctx, d, m)
			check(t, d.Close())
			if time.Since(start) != c.wait || !strings.Contains(fmt.Sprint(err), c.fault) ||
				(d.Name() == "card") != (c.name == "card") || !strings.Contains(d.Notice(), c.notice) {
				t.Errorf("%+v: after %v, %v on %q with notice %q", c, time.Since(start), err, d.Name(), d.Notice())
			}
			time.Sleep(2 * time.Hour)
			if card.open.Load() != 0 {
				t.Errorf("%+v: the device was left open", c)
			}
		})
	}
}

func TestAFaultAtAnyCallLosesNothing(t *testing.T) {
	f := newCoiner(8)
	first := f.model(5, -1)
	examples := f.unrelated(t, 10, 5)
	// iterate fits two branches at once and scores one, in eleven calls.
	iterate := func(d *Device) (weights []byte, scores []float64) {
		var fitted [2]*Model
		var errs [2]error
		var branches sync.WaitGroup
		for k := range fitted {
			branches.Go(func() {
				fitted[k], _, errs[k] = d.Fit(t.Context(), first, examples, Plan{Epochs: 2, BatchSize: 6, Seed: uint64(k)})
			})
		}
		branches.Wait()
		check(t, errors.Join(errs[:]...))
		scores, err := scoreOnce(t.Context(), d, fitted[0])
		check(t, err)
		return append(saved(t, fitted[0]), saved(t, fitted[1])...), scores
	}
	const calls = 11
	wantWeights, wantScores := iterate(deviceOf(kernel.Best(), 1))
	for failAt := int32(1); failAt <= calls+1; failAt++ {
		card := newStandIn("card", failAt)
		d, err := machineOf(card, 0).open("opencl", 2)
		check(t, err)
		if weights, scores := iterate(d); !bytes.Equal(weights, wantWeights) || !slices.Equal(scores, wantScores) {
			t.Errorf("a fault at call %d changed the result", failAt)
		}
		failed := failAt <= calls
		if (d.Name() != "card") != failed || strings.Contains(d.Notice(), "card failed (it fell off the bus)") != failed {
			t.Errorf("after a fault at call %d: %q with notice %q", failAt, d.Name(), d.Notice())
		}
		before := card.calls.Load()
		iterate(d)
		if failed && card.calls.Load() != before {
			t.Errorf("the device was used again after a fault at call %d", failAt)
		}
		check(t, d.Close())
		if card.open.Load() != 0 {
			t.Errorf("a fault at call %d left something open", failAt)
		}
	}
}

func TestCancellationIsNoFault(t *testing.T) {
	d, err := machineOf(newStandIn("card", 1000), 0).open("opencl", 1)
	check(t, err)
	defer d.Close()
	ctx, cancel := context.WithCancel(t.Context())
	err = d.backend.(*fallback).attempt(ctx, func(backend.Backend) error {
		cancel()
		return ctx.Err()
	})
	if !errors.Is(err, context.Canceled) || d.Name() != "card" || d.Notice() != "" {
		t.Errorf("%v on %q with notice %q", err, d.Name(), d.Notice())
	}
}

func TestTrainingMovesBetweenOpenCLAndTheProcessor(t *testing.T) {
	if _, err := Accelerators(); err != nil {
		testenv.Missing(t, "an OpenCL device, such as pocl-opencl-icd's: "+err.Error())
	}
	device, err := Open("opencl", 2)
	check(t, err)
	defer device.Close()
	f, processor := newCoiner(9), deviceOf(kernel.Portable, 1)
	got := f.model(11, 2)
	want, examples, plan := got, f.unrelated(t, 30, 6), Plan{Epochs: 3, BatchSize: 11}
	for _, d := range []*Device{device, processor, device} {
		var gotLoss, wantLoss float64
		got, gotLoss = fit(t, d, got, examples, plan)
		want, wantLoss = fit(t, processor, want, examples, plan)
		gotScores, err := scoreOnce(t.Context(), d, got)
		check(t, err)
		wantScores, err := scoreOnce(t.Context(), processor, want)
		check(t, err)
		if !near(gotLoss, wantLoss, 1e-4) || !near(gotScores[0], wantScores[0], 1e-4) {
			t.Errorf("%s: loss %v and scores %v, want %v and %v", d.Name(), gotLoss, gotScores, wantLoss, wantScores)
		}
	}
	if !strings.HasPrefix(device.Name(), "opencl") {
		t.Error(device.Notice())
	}
}
