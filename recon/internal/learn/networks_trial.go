package learn

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

const (
	trialBranches = 4    // the best attested
	trialSets     = 3000 // at most, a branch
	trialFolds    = 6    // at least
)

// A trial holds the sums of -log p(y | x) over held-out words.
type trial struct {
	words, local, neural float64
	err                  error
}

// Try implements [Trier]. It trains networks on all folds but one, as the counts
// were, and scores the remaining fold.
func (networkLearner) Try(ctx context.Context, l *Lesson) (own, local float64, err error) {
	models, err := l.Before(l.Corpus.Fold(0, l.Recipe.Folds))
	if err != nil {
		return 0, 0, err
	}
	places := l.places(l.Corpus.Folds(1)[0])
	branches := make([]int, len(places))
	for branch := range branches {
		branches[branch] = branch
	}
	slices.SortStableFunc(branches, func(a, b int) int { return cmp.Compare(len(places[b]), len(places[a])) })
	results := make([]trial, min(len(branches), trialBranches))
	err = parallel.For(ctx, l.Threads, len(results), func(_, i int) {
		l.Report(0)
		results[i] = l.tryBranch(ctx, models, branches[i], places[branches[i]])
	})
	words := 0.0
	for _, r := range results {
		words, own, local, err = words+r.words, own+r.neural, local+r.local, errors.Join(err, r.err)
	}
	return own / max(words, 1), local / max(words, 1), err
}

func (l *Lesson) tryBranch(ctx context.Context, models *likelihood.Models, branch int, places []place) (result trial) {
	var (
		scorer         likelihood.Scorer
		seen, heldBack []model.Example
	)
	for _, at := range places {
		if len(seen) == trialSets || ctx.Err() != nil {
			break
		}
		example := l.example(&scorer, models, at)
		if len(example.Y) == 0 {
			continue
		}
		logP := scorer.Expect(example.Expected, models.Local[branch], example.X, likelihood.Witness{Word: example.Y})
		if at.set%max(l.Recipe.Folds, trialFolds) == 0 {
			heldBack, result.local = append(heldBack, example), result.local-logP
		} else {
			seen = append(seen, example)
		}
	}
	plan := neural.Plan{BatchSize: l.Steps[0].BatchSize, Seed: l.networkSeed(branch)}
	for _, step := range l.Steps {
		if step.Fit {
			plan.Epochs += step.Epochs
		}
	}
	network, _, err := l.Device.Fit(ctx, l.newNetwork(branch), seen, plan)
	if err != nil {
		return trial{err: err}
	}
	for _, example := range heldBack {
		if ctx.Err() == nil {
			result.words++
			result.neural -= scorer.LogLikelihood(network, example.X, likelihood.Witness{Word: example.Y})
		}
	}
	return result
}
