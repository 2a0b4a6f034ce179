package recon

import (
	"context"
	"slices"
	"sync"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

// samples returns the forms that an M-step learns from for one set, sorted.
func samples(last, next *Iteration, set int) []model.Word {
	if visited := last.draws[set].Visited; visited != nil && next.pin(set) == nil {
		return visited
	}
	return []model.Word{next.draws[set].From}
}

// countEdits counts the expected edits of each fold under the models that drew it.
// Its loss is those models' mean of -log p(y | x).
func (t *trainer) countEdits(ctx context.Context, last, next *Iteration, names renaming) error {
	next.learned.Smoothing = next.step.Smoothing
	languages, folds := len(t.outputs), t.setsByFold()
	next.learned.Counts = make([][][]classical.Count, languages)
	for language := range languages {
		next.learned.Counts[language] = make([][]classical.Count, len(folds))
	}
	// One queue for all the folds, so that no thread waits at the end of each.
	var models []func() func(language int) classical.Local // by job
	for _, sets := range folds {
		shared := sync.OnceValue(func() func(int) classical.Local { return last.localModels(t.fold(sets[0])) })
		for range languages {
			models = append(models, shared)
		}
	}
	losses := make([]float64, len(models))
	err := parallel.For(ctx, t.threads, len(models), func(_, job int) {
		t.report(float64(job) / float64(len(models)))
		fold, language := job/languages, job%languages
		local := models[job]()(language)
		models[job] = nil // with many languages, every fold's would not fit in memory
		next.learned.Counts[language][fold], losses[job] = t.countBranch(ctx, last, next, local, language, folds[fold], names)
	})
	for job, loss := range losses {
		next.Loss[job%languages] += loss
	}
	for language := range languages {
		next.Loss[language] /= float64(max(t.attested(language), 1))
	}
	return err
}

// countBranch counts one language's expected edits in some sets, and sums -log p(y | x).
func (t *trainer) countBranch(ctx context.Context, last, next *Iteration, local classical.Local, language int, sets []int, names renaming) (counts []classical.Count, loss float64) {
	var s scorer
	tally, example := local.Tally(), model.Example{Expected: new(model.Edits)}
	for turn, set := range sets {
		parallel.Yield(turn)
		if example.Y = t.reflexes[set][language]; len(example.Y) == 0 || ctx.Err() != nil {
			continue
		}
		xs, repeats := samples(last, next, set), 0
		for i, x := range xs {
			if repeats++; i+1 < len(xs) && slices.Equal(x, xs[i+1]) {
				continue
			}
			weight := float64(repeats) / float64(len(xs))
			example.X, repeats = x, 0
			loss -= weight * s.expect(local, example)
			example.X = names.apply(x)
			tally.Add(example, weight)
		}
	}
	return tally.Counts(), loss
}
