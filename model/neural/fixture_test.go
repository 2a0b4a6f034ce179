package neural

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/cpu"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A coiner makes up words of a small alphabet whose last segment no daughter has.
type coiner struct {
	*rand.Rand
	segments int
}

func newCoiner(segments int) coiner { return coiner{rand.New(rand.NewPCG(7, 7)), segments} }

func (f coiner) model(dim, context int) *Model { return New(f.config(dim, context)) }

func (f coiner) config(dim, context int) Config {
	c := Config{Segments: f.segments, Dim: dim, Context: context, LearningRate: 0.01, Seed: f.Uint64()}
	for s := 1; s < f.segments-1; s++ {
		c.Outputs = append(c.Outputs, model.Segment(s))
	}
	return c
}

func (f coiner) segment() model.Segment { return model.Segment(1 + f.IntN(f.segments-2)) }

func (f coiner) word(length int) model.Word {
	w := make(model.Word, length)
	for i := range w {
		w[i] = f.segment()
	}
	return w
}

// mutate returns w after a few random edits.
func (f coiner) mutate(w model.Word, edits int) model.Word {
	w = slices.Clone(w)
	for range edits {
		switch i := f.IntN(len(w) + 1); {
		case i == len(w) || f.IntN(4) == 0:
			w = slices.Insert(w, i, f.segment())
		case len(w) > 1 && f.IntN(3) == 0:
			w = slices.Delete(w, i, i+1)
		default:
			w[i] = f.segment()
		}
	}
	return w
}

// examples returns pairs of up to longest segments, with posteriors under m.
func (f coiner) examples(tb testing.TB, m *Model, count, longest int) []model.Example {
	tb.Helper()
	examples := make([]model.Example, count)
	for k := range examples {
		x := f.word(f.IntN(longest + 1))
		examples[k] = model.Example{X: x, Y: f.mutate(x, 2)}
	}
	check(tb, deviceOf(kernel.Best(), 1).Expect(tb.Context(), m, examples))
	return examples
}

func deviceOf(isa kernel.ISA, threads int) *Device {
	host := cpu.New(isa, threads)
	return &Device{backend: host, host: host}
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func fit(tb testing.TB, d *Device, m *Model, examples []model.Example, plan Plan) (*Model, float64) {
	tb.Helper()
	next, loss, err := d.Fit(tb.Context(), m, examples, plan)
	check(tb, err)
	return next, loss
}

func near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*max(1, math.Abs(want)) && !math.IsInf(want, 0)
}

func logLikelihood(m model.EditModel, x, y model.Word) float64 {
	var e model.Edits
	m.Fill(&e, x, y)
	return new(model.Lattice).LogLikelihood(&e)
}
