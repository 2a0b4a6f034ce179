package recon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
)

const (
	trialBranches = 4    // the best attested
	trialSets     = 3000 // at most, a branch
)

// holdTrial decides without gold forms whether the neural stage is worth running.
// It trains networks on all folds but one, as the counts were, and asks which
// predict the remaining fold's reflexes better. If the counts do, next goes
// back to the classical stage.
func (t *trainer) holdTrial(ctx context.Context, last, next *Iteration) error {
	attested := make([]int, len(t.outputs))
	languages := make([]int, len(t.outputs))
	for language := range languages {
		languages[language], attested[language] = language, t.attested(language)
	}
	slices.SortStableFunc(languages, func(a, b int) int { return cmp.Compare(attested[b], attested[a]) })
	results := make([]trial, min(len(languages), trialBranches))
	err := parallel.For(ctx, t.threads, len(results), func(_, i int) {
		t.report(0)
		results[i] = t.tryBranch(ctx, last, next, languages[i])
	})
	var total trial
	for _, r := range results {
		total = trial{total.words + r.words, total.classical + r.classical, total.neural + r.neural, nil}
		err = errors.Join(err, r.err)
	}
	if err != nil {
		return err
	}
	verdict := "running the neural stage"
	if total.neural >= total.classical {
		verdict = "skipping the neural stage"
		added := max(len(next.plan)-t.neuralSteps(), 0) // by the user, who still wants them
		plan := finish(slices.Repeat([]step{last.step}, 1+added))[1:]
		next.follow(plan)
	}
	words := max(total.words, 1)
	next.Note = fmt.Sprintf("%s: on held-out reflexes its loss is %.2f, the classical model's %.2f", verdict, total.neural/words, total.classical/words)
	return nil
}

// A trial holds the sums of -log p(y | x) over held-out words.
type trial struct {
	words, classical, neural float64
	err                      error
}

func (t *trainer) tryBranch(ctx context.Context, last, next *Iteration, language int) (result trial) {
	var (
		s              scorer
		seen, heldBack []model.Example
	)
	local := last.localModels(t.fold(0))(language)
	for set, d := range next.draws {
		example := model.Example{X: d.From, Y: t.reflexes[set][language], Expected: new(model.Edits)}
		if len(example.Y) == 0 || len(seen) == trialSets || ctx.Err() != nil {
			continue
		}
		if logP := s.expect(local, example); set%max(t.folds, leastFolds) == 0 {
			heldBack, result.classical = append(heldBack, example), result.classical-logP
		} else {
			seen = append(seen, example)
		}
	}
	plan := neural.Plan{BatchSize: next.step.BatchSize, Seed: t.networkSeed(next, language)}
	for _, step := range append([]step{next.step}, next.plan...) {
		if step.Fit {
			plan.Epochs += step.Epochs
		}
	}
	network, _, err := t.device.Fit(ctx, t.newNetwork(language, plan.Seed), seen, plan)
	if err != nil {
		return trial{err: err}
	}
	for _, example := range heldBack {
		if ctx.Err() == nil {
			result.words, result.neural = result.words+1, result.neural-s.expect(network, example)
		}
	}
	return result
}
