package learn

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/loglinear"
	"github.com/urwort/urwort/recon/internal/wire"
)

// logLinear learns one set of weights for all branches and folds.
type logLinear struct{}

type featureWeights []loglinear.Weight

func (logLinear) Untrained() Fitted { return featureWeights(nil) }

func (logLinear) Fit(ctx context.Context, lesson *Lesson) (Fitted, []float64, error) {
	byFold, loss, err := lesson.ExpectedCounts(ctx)
	if err != nil {
		return nil, nil, err
	}
	counts := make([][]classical.Count, len(byFold))
	for branch, folds := range byFold {
		counts[branch] = slices.Concat(folds...)
	}
	start, _ := lesson.Last.(featureWeights)
	weights, err := loglinear.Fit(ctx, lesson.Threads, lesson.Corpus.Kinds(), counts, start)
	return featureWeights(weights), loss, err
}

func (w featureWeights) Prepare(_ context.Context, g *Ground, _ int) (Estimator, error) {
	family := loglinear.NewFamily(g.Corpus.Kinds(), w)
	models := make([]func() *loglinear.Model, g.Corpus.Family.Root())
	for branch := range models {
		models[branch] = sync.OnceValue(func() *loglinear.Model { return family.Model(branch) })
	}
	return func(int) func(int) model.EditModel {
		return func(branch int) model.EditModel { return models[branch]() }
	}, nil
}

func (w featureWeights) Save() (saved Saved, _ error) {
	out := &saved.Columns
	out.PutInt(len(w))
	for _, weight := range w {
		out.PutInt(int(weight.Branch) - loglinear.Shared)
		out.PutInt(int(weight.Kind))
		out.PutSegment(weight.A)
		out.PutSegment(weight.B)
		out.PutFloat(weight.Value)
	}
	return saved, nil
}

func (logLinear) Load(g *Ground, saved Saved) (Fitted, error) {
	// A feature may hold a class or an operation in place of a segment.
	in := wire.NewReader(saved.Columns, max(g.Corpus.Alphabet.Len(), classical.Classes))
	weights := make(featureWeights, in.Length())
	for i := range weights {
		w := &weights[i]
		w.Branch = int32(in.Int(g.Corpus.Family.Root()) + loglinear.Shared)
		w.Kind = loglinear.Kind(in.Int(math.MaxUint8))
		w.A, w.B, w.Value = in.Segment(), in.Segment(), in.Float()
	}
	return weights, in.Err()
}
