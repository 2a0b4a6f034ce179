package neural

import (
	"bytes"
	"context"
	"errors"
	"math"
	"runtime"
	"testing"
	"weak"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

func saved(tb testing.TB, m *Model) []byte {
	tb.Helper()
	data, err := m.MarshalBinary()
	check(tb, err)
	return data
}

func TestEMLearnsAConditionedSoundChange(t *testing.T) {
	const k, ch, i, a = 1, 2, 3, 4 // k > ch before i
	f, d := newCoiner(8), deviceOf(kernel.Best(), 2)
	examples := make([]model.Example, 200)
	for n := range examples {
		x := f.word(2 + f.IntN(4))
		y := append(model.Word{}, x...)
		for at := range x {
			if x[at] == k && x.At(at+1) == i {
				y[at] = ch
			}
		}
		examples[n] = model.Example{X: x, Y: y, Expected: new(model.Edits)}
		e := examples[n].Expected
		e.Reset(len(x), len(y))
		e.End[0] = 1
		for at := range x {
			e.Sub[(at+1)*e.Cols+at], e.End[(at+1)*e.Cols+at+1] = 1, 1
		}
	}
	m := f.model(16, -1)
	for iteration := range uint64(4) {
		m, _ = fit(t, d, m, examples, Plan{Epochs: 8, BatchSize: 16, Seed: iteration})
		check(t, d.Expect(t.Context(), m, examples))
	}
	for _, change := range [][2]model.Word{{{a, k, i}, {a, ch, i}}, {{a, k, a}, {a, k, a}}} {
		if p := math.Exp(logLikelihood(m, change[0], change[1])); p < 0.8 {
			t.Errorf("%v > %v has probability %v", change[0], change[1], p)
		}
	}
}

func TestFitReportsTheMeanLoss(t *testing.T) {
	f := newCoiner(8)
	c := f.config(5, -1)
	c.LearningRate = 0
	m, examples := New(c), f.unrelated(t, 70, 5)
	want := referenceOf(m).loss(examples)
	for _, size := range []int{0, 1, 33, 1000} {
		if _, got := fit(t, deviceOf(kernel.Best(), 2), m, examples, Plan{Epochs: 2, BatchSize: size}); !near(got, want, 1e-6) {
			t.Errorf("batches of %d: loss is %v, want %v", size, got, want)
		}
	}
}

func TestFitIsTheSameAtAnyThreadCount(t *testing.T) {
	f := newCoiner(12)
	m, examples := f.model(10, -1), f.unrelated(t, 600, 6)
	before := saved(t, m)
	for _, plan := range []Plan{{Epochs: 2}, {Epochs: 1, BatchSize: 100, Seed: 3}} {
		want, wantLoss := fit(t, deviceOf(kernel.Best(), 1), m, examples, plan)
		d := deviceOf(kernel.Best(), 7)
		for _, atOnce := range []int{1, 3} {
			check(t, parallel.For(t.Context(), atOnce, atOnce, func(_, _ int) {
				got, loss, err := d.Fit(t.Context(), m, examples, plan)
				if err != nil || loss != wantLoss || !bytes.Equal(saved(t, got), saved(t, want)) {
					t.Errorf("%+v, %d at once: differs from one thread (error %v)", plan, atOnce, err)
				}
			}))
		}
		plan.Seed++
		if other, _ := fit(t, d, m, examples, plan); bytes.Equal(saved(t, other), saved(t, want)) != (plan.BatchSize == 0) {
			t.Errorf("%+v: the seed should matter to minibatches alone", plan)
		}
	}
	if !bytes.Equal(saved(t, m), before) {
		t.Error("Fit changed its argument")
	}
}

// An interrupted back end calls a function before each gradient.
type interrupted struct {
	backend.Backend
	backend.Trainer
	before func() error
}

func (i interrupted) Close() error { return i.Trainer.Close() }

func (i interrupted) Load(ctx context.Context, shape *backend.Shape, examples []model.Example) (_ backend.Trainer, err error) {
	i.Trainer, err = i.Backend.Load(ctx, shape, examples)
	return i, err
}

func (i interrupted) Gradient(ctx context.Context, n *backend.Network, batch []int, gradient *backend.Network) (float64, error) {
	if err := i.before(); err != nil {
		return 0, err
	}
	return i.Trainer.Gradient(ctx, n, batch, gradient)
}

func TestAnInterruptedFitLosesNothing(t *testing.T) {
	f := newCoiner(8)
	m, examples := f.model(5, -1), f.unrelated(t, 10, 5)
	before := saved(t, m)
	for _, cause := range []error{context.Canceled, errors.New("the device is gone")} {
		ctx, cancel := context.WithCancel(t.Context())
		d, steps := deviceOf(kernel.Best(), 1), 0
		d.backend = interrupted{Backend: d.backend, before: func() error {
			steps++
			if steps < 3 {
				return nil
			}
			cancel()
			if errors.Is(cause, context.Canceled) {
				return nil
			}
			return cause
		}}
		next, _, err := d.Fit(ctx, m, examples, Plan{Epochs: 100})
		if next != nil || !errors.Is(err, cause) || steps != 3 || !bytes.Equal(saved(t, m), before) {
			t.Errorf("%v at step 3: stopped at step %d with %v", cause, steps, err)
		}
	}
}

func TestDivergenceIsReportedAndLeavesNoTrace(t *testing.T) {
	f := newCoiner(8)
	for _, isa := range kernel.Available() {
		d, c, examples := deviceOf(isa, 1), f.config(20, -1), f.unrelated(t, 10, 5)
		sound := f.model(10, -1)
		want, _ := fit(t, d, sound, examples, Plan{Epochs: 2})
		c.LearningRate = 1e38
		if _, _, err := d.Fit(t.Context(), New(c), examples, Plan{Epochs: 5}); !errors.Is(err, ErrDiverged) {
			t.Errorf("%v: got %v", isa, err)
		}
		if got, _ := fit(t, d, sound, examples, Plan{Epochs: 2}); !bytes.Equal(saved(t, got), saved(t, want)) {
			t.Errorf("%v: a later fit changed", isa)
		}
	}
}

func TestFitKeepsNothingAlive(t *testing.T) {
	f := newCoiner(8)
	m, _ := fit(t, deviceOf(kernel.Best(), 1), f.model(4, -1), f.unrelated(t, 3, 3), Plan{Epochs: 1})
	weights := weak.Make(&m.weights[headWeights].Data[0]) // the graph shares them
	for cycle := 0; weights.Value() != nil; cycle++ {
		if cycle == 20 {
			t.Fatal("the training graph is never collected")
		}
		runtime.GC()
	}
}

func TestFitRefusesBadExamples(t *testing.T) {
	f, d := newCoiner(8), deviceOf(kernel.Best(), 1)
	m, e := f.model(4, -1), new(model.Edits)
	e.Reset(1, 1)
	for name, example := range map[string]model.Example{
		"no posteriors":    {X: model.Word{1}, Y: model.Word{1}},
		"other posteriors": {X: model.Word{1, 1}, Y: model.Word{1}, Expected: e},
		"stray input":      {X: model.Word{8}, Y: model.Word{1}, Expected: e},
		"stray output":     {X: model.Word{1}, Y: model.Word{7}, Expected: e},
	} {
		if _, _, err := d.Fit(t.Context(), m, []model.Example{example}, Plan{Epochs: 1}); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	if next, _ := fit(t, d, m, nil, Plan{Epochs: 1}); next != m {
		t.Error("training on nothing made a new model")
	}
}
