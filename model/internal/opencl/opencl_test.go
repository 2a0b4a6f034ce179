package opencl

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/opencl/cl"
)

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// testDevice returns a GPU if there is one.
func testDevice(tb testing.TB) cl.Device {
	tb.Helper()
	devices, err := cl.Devices()
	if err != nil {
		testenv.Missing(tb, "an OpenCL device, such as pocl-opencl-icd's: "+err.Error())
	}
	return devices[max(slices.IndexFunc(devices, func(d cl.Device) bool { return d.GPU }), 0)]
}

func openOn(tb testing.TB, device cl.Device, threads int, source string) *Backend {
	tb.Helper()
	b, err := build(device, threads, source)
	check(tb, err)
	tb.Cleanup(func() { b.Close() })
	return b
}

func trialOf(tb testing.TB, size trialSize) *trial {
	tb.Helper()
	t, err := newTrial(tb.Context(), size)
	check(tb, err)
	return t
}

func answerOf(tb testing.TB, t *trial, b backend.Backend) answer {
	tb.Helper()
	a, err := t.run(tb.Context(), b)
	check(tb, err)
	return a
}

func (a answer) equal(b answer) bool {
	return a.loss == b.loss && slices.Equal(a.scores, b.scores) && slices.Equal(a.gradient.Data, b.gradient.Data)
}

var usual = trialSize{segments: 19, dim: 13, context: -1, branches: 3, sets: 21, proposals: 7, longest: 9, weight: 1}

func TestABatchOfAFamilyFillsALaunch(t *testing.T) {
	b := openOn(t, testDevice(t), 1, source)
	trial := trialOf(t, trialSize{segments: 60, dim: 50, context: -1, branches: 1, sets: 270, proposals: 1, longest: 12, weight: 1})
	loaded, err := b.Load(t.Context(), trial.networks[0].Shape, trial.examples)
	check(t, err)
	defer loaded.Close()
	for _, jobs := range loaded.(*trainer).launches(trial.batch) {
		if len(jobs) < 256 {
			t.Errorf("a launch has %d work-groups", len(jobs))
		}
	}
	check(t, trial.check(t.Context(), b))
}

func TestAgreesWithPortable(t *testing.T) {
	b := openOn(t, testDevice(t), 2, source)
	sizes := []trialSize{
		{segments: 2, dim: 1, context: -1, branches: 1, sets: 1, proposals: 1, longest: 0, weight: 1},
		{segments: 7, dim: 10, context: 0, branches: 2, sets: 9, proposals: 5, longest: 3, weight: 1},
		{segments: 17, dim: 16, context: 1, branches: 3, sets: 7, proposals: 9, longest: 7, weight: 1},
		{segments: 18, dim: 33, context: 2, branches: 2, sets: 5, proposals: 3, longest: 11, weight: 1},
		{segments: 45, dim: 50, context: -1, branches: 1, sets: 37, proposals: 2, longest: 10, weight: 1},
		{segments: 9, dim: 11, context: -1, branches: 2, sets: 1, proposals: 1501, longest: 12, weight: 1},
		{segments: 301, dim: 17, context: 4, branches: 2, sets: 3, proposals: 3, longest: 9, weight: 1},
		{segments: 23, dim: 127, context: 3, branches: 1, sets: 3, proposals: 3, longest: 6, weight: 1},
		{segments: 33, dim: 200, context: -1, branches: 1, sets: 3, proposals: 3, longest: 6, weight: 1},
		{segments: 12, dim: 10, context: math.MaxInt32, branches: 1, sets: 3, proposals: 3, longest: 64, weight: 1},
		{segments: 12, dim: 10, context: -1, branches: 1, sets: 3, proposals: 3, longest: 64, weight: 30},
	}
	for _, size := range sizes {
		if err := trialOf(t, size).check(t.Context(), b); err != nil {
			t.Errorf("%+v: %v", size, err)
		}
	}
}

// GPUs have vectors of 4, which a processor's driver does not ask for.
func TestAgreesInTheShapeOfASmallGPU(t *testing.T) {
	device := testDevice(t)
	device.VectorWidth, device.MaxGroup, device.MaxBuffer = 1, 24, 1<<20
	b := openOn(t, device, 3, source)
	for _, dim := range []int{10, 51} {
		size := usual
		size.dim, size.sets = dim, 41
		check(t, trialOf(t, size).check(t.Context(), b))
	}
}

func TestScoresFarBelowTheRangeOfAFloat(t *testing.T) {
	size := usual
	size.branches, size.sets, size.weight = 1, 3, 100
	trial := trialOf(t, size)
	long := slices.Repeat(model.Word{1, 5, 3, 2}, 16)
	trial.queries[0].Reflexes[0], trial.queries[0].Proposals[0] = long, nil
	trial.queries[1].Proposals[0] = long
	trial.queries[2].Reflexes[0], trial.queries[2].Proposals[0] = long, slices.Repeat(model.Word{7, 4}, 32)
	check(t, trial.check(t.Context(), openOn(t, testDevice(t), 1, source)))
	if least := slices.Min(answerOf(t, trial, portable).scores); least > -1000 {
		t.Errorf("the least score is %v, which tests nothing", least)
	}
}

func TestMissingAndUnwritableReflexes(t *testing.T) {
	trial := trialOf(t, usual)
	trial.queries[0].Reflexes[1] = nil
	trial.queries[1].Reflexes[2] = model.Word{1, model.Segment(usual.segments - 1)}
	trial.queries[3].Reflexes = make([]model.Word, usual.branches)
	trial.queries[5].Proposals, trial.queries[5].LogLikelihood = nil, nil
	trial.batch = []int{4, 2, 4}
	b := openOn(t, testDevice(t), 1, source)
	check(t, trial.check(t.Context(), b))

	trial.queries, trial.batch = nil, nil
	check(t, trial.check(t.Context(), b))
}

func TestSameBitsWhateverTheThreadsAndCompany(t *testing.T) {
	device, trial := testDevice(t), trialOf(t, usual)
	device.MaxBuffer = 1 << 19 // several launches
	want := answerOf(t, trial, openOn(t, device, 1, source))

	b, other := openOn(t, device, 4, source), trialOf(t, trialSize{segments: 5, dim: 20, context: 1, branches: 1, sets: 9, proposals: 3, longest: 5, weight: 1})
	var calls sync.WaitGroup
	for range 4 {
		calls.Go(func() {
			if got, err := trial.run(t.Context(), b); err != nil || !got.equal(want) {
				t.Errorf("a concurrent call gave another answer (error: %v)", err)
			}
			if err := other.check(t.Context(), b); err != nil {
				t.Error(err)
			}
		})
	}
	calls.Wait()

	for p, x := range trial.queries[0].Proposals {
		alone := []backend.Query{{Proposals: []model.Word{x}, Reflexes: trial.queries[0].Reflexes[:1], LogLikelihood: make([]float64, 1)}}
		check(t, b.Score(t.Context(), trial.networks[:1], alone))
		if got := alone[0].LogLikelihood[0]; got != want.scores[p] {
			t.Errorf("proposal %d scores %v alone and %v among others", p, got, want.scores[p])
		}
	}
}

// lateContext is cancelled when its Done channel has been asked for often enough.
type lateContext struct {
	context.Context
	cancel context.CancelFunc
	left   int
}

func (c *lateContext) Done() <-chan struct{} {
	c.left--
	if c.left == 0 {
		c.cancel()
	}
	return c.Context.Done()
}

func TestCancellationLeavesTheDeviceUsable(t *testing.T) {
	b, trial := openOn(t, testDevice(t), 1, source), trialOf(t, usual)
	want, n := answerOf(t, trial, b), trial.networks[0]
	for range 3 {
		trainer, err := b.Load(t.Context(), n.Shape, trial.examples)
		check(t, err)
		// The first wait is for a lane, and the second for the kernels.
		ctx, cancel := context.WithCancel(t.Context())
		_, err = trainer.Gradient(&lateContext{ctx, cancel, 2}, n, trial.batch, backend.NewNetwork(n.Shape))
		check(t, trainer.Close())
		if !errors.Is(err, context.Canceled) {
			t.Errorf("Gradient returned %v", err)
		}
		if err := b.Score(ctx, trial.networks, trial.queries); !errors.Is(err, context.Canceled) {
			t.Errorf("Score returned %v", err)
		}
	}
	if !answerOf(t, trial, b).equal(want) {
		t.Error("the answer changed")
	}
}

func TestFailuresAreErrors(t *testing.T) {
	device, trial := testDevice(t), trialOf(t, usual)
	wantError := func(err error, want string) {
		t.Helper()
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
	small, old := device, device
	small.MaxBuffer, old.Version = 4096, "1.1"
	wantError(trial.check(t.Context(), openOn(t, small, 2, source)), "over the device's limit of 4096")
	_, err := Open(t.Context(), old, 1)
	wantError(err, "1.2 is needed")
	_, err = build(device, 1, "kernel void f() { undeclared; }")
	wantError(err, "undeclared")

	b, n := openOn(t, device, 1, source), trial.networks[0]
	trial.examples[0].Expected.End[0] = math.NaN()
	trainer, err := b.Load(t.Context(), n.Shape, trial.examples)
	check(t, err)
	_, err = trainer.Gradient(t.Context(), n, trial.batch, backend.NewNetwork(n.Shape))
	wantError(err, errNotFinite.Error())

	check(t, errors.Join(b.Close(), trainer.Close()))
	wantError(b.Score(t.Context(), trial.networks, trial.queries), errClosed.Error())
}

// skewed is the portable back end with one of its results slightly wrong.
type skewed struct {
	backend.Backend
	backend.Trainer
	score, loss, gradient float64
}

func (s skewed) Close() error { return nil }

func (s skewed) Score(ctx context.Context, networks []*backend.Network, queries []backend.Query) error {
	err := s.Backend.Score(ctx, networks, queries)
	queries[3].LogLikelihood[1] *= s.score
	return err
}

func (s skewed) Load(ctx context.Context, shape *backend.Shape, examples []model.Example) (_ backend.Trainer, err error) {
	s.Trainer, err = s.Backend.Load(ctx, shape, examples)
	return s, err
}

func (s skewed) Gradient(ctx context.Context, n *backend.Network, batch []int, gradient *backend.Network) (float64, error) {
	loss, err := s.Trainer.Gradient(ctx, n, batch, gradient)
	for k := range gradient.Recurrent[backend.Backward].Data {
		gradient.Recurrent[backend.Backward].Data[k] *= float32(s.gradient)
	}
	return loss * s.loss, errors.Join(err, s.Trainer.Close())
}

func TestSelfCheckNoticesSmallErrors(t *testing.T) {
	for want, s := range map[string]skewed{
		"<nil>":      {score: 1, loss: 1, gradient: 1},
		"a score":    {score: 1.001, loss: 1, gradient: 1},
		"of NaN":     {score: math.NaN(), loss: 1, gradient: 1},
		"a loss":     {score: 1, loss: 1.001, gradient: 1},
		"a gradient": {score: 1, loss: 1, gradient: 1.001},
	} {
		s.Backend = portable
		if err := selfCheck(t.Context(), s); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}
