package neural

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
)

// queries has missing and unwritable reflexes, and words of 0 to 64 segments.
func (f coiner) queries(branches int) (queries []Query) {
	for k, count := range []int{1, 0, 17, 3, 3, 3, 400, 5} {
		x, q := f.word(1+f.IntN(8)), Query{}
		for range branches {
			q.Reflexes = append(q.Reflexes, f.mutate(x, 2))
		}
		for range count {
			q.Proposals = append(q.Proposals, f.mutate(x, f.IntN(4)))
		}
		switch k {
		case 3:
			q.Reflexes[0] = nil
		case 4:
			q.Reflexes[0] = model.Word{1, model.Segment(f.segments - 1)}
		case 7:
			q.Reflexes[0], q.Proposals = f.word(64), append(q.Proposals, nil, f.word(64), f.word(40))
		}
		queries = append(queries, q)
	}
	return queries
}

func TestScoreMatchesTheLattice(t *testing.T) {
	for _, context := range []int{-1, 2} {
		f := newCoiner(30)
		models, queries := []*Model{f.model(10, context), f.model(10, context)}, f.queries(2)
		check(t, deviceOf(kernel.Best(), 2).Score(t.Context(), models, queries))
		for k, q := range queries {
			for n, got := range q.LogLikelihood {
				branch, x, want := n/len(q.Proposals), q.Proposals[n%len(q.Proposals)], 0.0
				if y := q.Reflexes[branch]; len(y) > 0 {
					want = logLikelihood(models[branch], x, y)
				}
				if !near(got, want, 1e-6) {
					t.Fatalf("context %d, query %d, branch %d: %v scores %v, want %v", context, k, branch, x, got, want)
				}
			}
		}
	}
}

func TestScoreIsStableForLongWordsUnderASureModel(t *testing.T) {
	f, d := newCoiner(30), deviceOf(kernel.Best(), 1)
	m := f.model(10, -1)
	m, _ = fit(t, d, m, f.examples(t, m, 3, 4), Plan{Epochs: 150})
	q := []Query{{Reflexes: []model.Word{f.word(64)}, Proposals: []model.Word{nil, f.word(1), f.word(64)}}}
	check(t, d.Score(t.Context(), []*Model{m}, q))
	for k, x := range q[0].Proposals {
		want := new(model.Lattice).LogLikelihood(referenceOf(m).edits(x, q[0].Reflexes[0]))
		if got := q[0].LogLikelihood[k]; math.IsInf(got, 0) || !near(got, want, 1e-5) {
			t.Errorf("%d segments score %v, want %v", len(x), got, want)
		}
	}
}

func TestAScoreDoesNotDependOnItsCompany(t *testing.T) {
	for _, isa := range kernel.Available() {
		f := newCoiner(12)
		models, queries := []*Model{f.model(9, -1), f.model(9, -1)}, f.queries(2)
		check(t, deviceOf(isa, 5).Score(t.Context(), models, queries))
		for _, q := range queries {
			for k := 0; k < len(q.Proposals); k += 1 + k/10 {
				alone := []Query{{Proposals: q.Proposals[k : k+1], Reflexes: q.Reflexes}}
				check(t, deviceOf(isa, 1).Score(t.Context(), models, alone))
				if want := []float64{q.LogLikelihood[k], q.LogLikelihood[len(q.Proposals)+k]}; !slices.Equal(alone[0].LogLikelihood, want) {
					t.Fatalf("%v: %v alone, %v in company", isa, alone[0].LogLikelihood, want)
				}
			}
		}
	}
}

func TestExpectMatchesTheLattice(t *testing.T) {
	f := newCoiner(12)
	m := f.model(9, 3)
	for _, example := range f.examples(t, m, 70, 9) {
		var delta, want model.Edits
		m.Fill(&delta, example.X, example.Y)
		new(model.Lattice).Posterior(&want, &delta)
		if !slices.Equal(flat(example.Expected), flat(&want)) {
			t.Fatalf("%v > %v: got %v, want %v", example.X, example.Y, example.Expected, want)
		}
	}
}

func TestScoreAndExpectReturnErrors(t *testing.T) {
	f, d := newCoiner(8), deviceOf(kernel.Best(), 1)
	m, word := f.model(4, -1), []model.Word{{1}}
	for name, err := range map[string]error{
		"no models":      d.Score(t.Context(), nil, nil),
		"unlike models":  d.Score(t.Context(), []*Model{m, f.model(5, -1)}, nil),
		"few reflexes":   d.Score(t.Context(), []*Model{m, m}, []Query{{Proposals: word, Reflexes: word}}),
		"stray proposal": d.Score(t.Context(), []*Model{m}, []Query{{Proposals: []model.Word{{8}}, Reflexes: word}}),
		"stray example":  d.Expect(t.Context(), m, []model.Example{{Y: model.Word{8}}}),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, err := range []error{d.Score(ctx, []*Model{m}, f.queries(1)), d.Expect(ctx, m, make([]model.Example, 1))} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v after cancelling", err)
		}
	}
}
