package opencl

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/cpu"
	"github.com/urwort/urwort/model/internal/kernel"
)

// tolerance bounds a device's disagreement with the portable back end: relative
// for a score or a loss, and for a gradient relative to its matrix's greatest entry.
const tolerance = 1e-4

var portable = cpu.New(kernel.Portable, 1)

// selfCheck runs every kernel, on enough words to keep a whole work-group busy.
func selfCheck(ctx context.Context, b backend.Backend) error {
	t, err := newTrial(ctx, trialSize{segments: 14, dim: 21, context: -1, branches: 2, sets: 24, proposals: 8, longest: 9, weight: 1})
	if err != nil {
		return err
	}
	return t.check(ctx, b)
}

type trialSize struct {
	segments, dim, context    int
	branches, sets, proposals int
	longest                   int     // of a proto-form, before a few edits
	weight                    float64 // 1 is about that of a trained network
}

// A trial is made-up work for a back end. Its examples are of the first branch.
type trial struct {
	networks []*backend.Network
	queries  []backend.Query
	examples []model.Example
	batch    []int
}

func newTrial(ctx context.Context, size trialSize) (*trial, error) {
	t, random := &trial{}, rand.New(rand.NewPCG(1, 2))
	for branch := range size.branches {
		t.networks = append(t.networks, randomNetwork(random, size, max(size.segments-1-branch, 2)))
	}
	// vary changes, inserts or deletes up to two segments, and keeps all below limit.
	vary := func(w model.Word, limit int) model.Word {
		w = slices.Clone(w)
		for range 2 {
			at := random.IntN(len(w) + 1)
			w = slices.Replace(w, at, min(at+random.IntN(2), len(w)), make(model.Word, random.IntN(2))...)
		}
		for i, s := range w {
			if s == model.Boundary || int(s) >= limit {
				w[i] = model.Segment(1 + random.IntN(limit-1))
			}
		}
		return w
	}
	for set := range size.sets {
		x := vary(make(model.Word, size.longest-random.IntN(size.longest/2+1)), size.segments)
		q := backend.Query{LogLikelihood: make([]float64, size.branches*size.proposals)}
		for range size.proposals {
			q.Proposals = append(q.Proposals, vary(x, size.segments))
		}
		for _, n := range t.networks {
			q.Reflexes = append(q.Reflexes, vary(x, n.Outcomes))
		}
		t.queries, t.batch = append(t.queries, q), append(t.batch, set)
		t.examples = append(t.examples, model.Example{X: x, Y: q.Reflexes[0], Expected: new(model.Edits)})
	}
	return t, cpu.New(kernel.Best(), 1).Expect(ctx, t.networks[0], t.examples)
}

// randomNetwork returns a network that writes the segments below outcomes.
func randomNetwork(random *rand.Rand, size trialSize, outcomes int) *backend.Network {
	shape := &backend.Shape{Segments: size.segments, Dim: size.dim, Context: size.context, Outcomes: outcomes, Outcome: make([]int32, size.segments)}
	for s := range outcomes {
		shape.Outcome[s] = int32(s)
	}
	n, small := backend.NewNetwork(shape), 1/math.Sqrt(float64(size.dim))
	draw := func(m kernel.Matrix, scale float64) {
		for r := range m.Rows {
			for c := range m.Cols {
				m.Row(r)[c] = float32(scale * random.NormFloat64())
			}
		}
	}
	for lstm := range backend.LSTMs {
		draw(n.Table[lstm], 1)
		draw(n.Recurrent[lstm], small)
	}
	for head := range backend.Heads {
		draw(n.Heads.Columns(shape.HeadStart(head), shape.HeadStart(head)+outcomes), 8*small*size.weight)
	}
	return n
}

// An answer is what a back end makes of a trial.
type answer struct {
	scores   []float64
	loss     float64
	gradient *backend.Network
}

func (t *trial) run(ctx context.Context, b backend.Backend) (a answer, err error) {
	queries := slices.Clone(t.queries)
	for k := range queries {
		queries[k].LogLikelihood = slices.Repeat([]float64{math.NaN()}, len(queries[k].LogLikelihood))
	}
	if err := b.Score(ctx, t.networks, queries); err != nil {
		return a, err
	}
	for _, q := range queries {
		a.scores = append(a.scores, q.LogLikelihood...)
	}
	n := t.networks[0]
	trainer, err := b.Load(ctx, n.Shape, t.examples)
	if err != nil {
		return a, err
	}
	a.gradient = backend.NewNetwork(n.Shape)
	a.loss, err = trainer.Gradient(ctx, n, t.batch, a.gradient)
	return a, errors.Join(err, trainer.Close())
}

// check reports where b disagrees with the portable back end.
func (t *trial) check(ctx context.Context, b backend.Backend) error {
	want, err := t.run(ctx, portable)
	if err != nil {
		return err
	}
	got, err := t.run(ctx, b)
	if err != nil {
		return err
	}
	for k, score := range want.scores {
		if err := agree("score", got.scores[k], score, max(1, -score)); err != nil {
			return err
		}
	}
	matrices := func(n *backend.Network) []kernel.Matrix {
		return slices.Concat(n.Table[:], n.Recurrent[:], []kernel.Matrix{n.Heads})
	}
	for k, m := range matrices(want.gradient) {
		scale := float64(max(slices.Max(m.Data), -slices.Min(m.Data), 1))
		for at, x := range matrices(got.gradient)[k].Data {
			if err := agree("gradient", float64(x), float64(m.Data[at]), scale); err != nil {
				return err
			}
		}
	}
	return agree("loss", got.loss, want.loss, max(1, want.loss))
}

func agree(what string, got, want, scale float64) error {
	if got == want || math.Abs(got-want)/scale <= tolerance {
		return nil
	}
	return fmt.Errorf("its self-check gave a %s of %.6g where the processor has %.6g", what, got, want)
}
