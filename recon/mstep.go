package recon

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/neural"
)

// fit runs next's M-step on last's samples, which next's draws start from.
func (t *trainer) fit(ctx context.Context, last, next *Iteration) error {
	if next.step.Trial {
		if err := t.holdTrial(ctx, last, next); err != nil || next.Final {
			return err
		}
	}
	next.Loss = make([]float64, len(t.outputs))
	if next.Stage == StageNeural {
		// The best preset still blends in the counts, which must not miss a new pin.
		if t.Settings.Preset == PresetBest && !maps.EqualFunc(last.pins, next.pins, slices.Equal) {
			if err := t.countEdits(ctx, last, next, nil); err != nil {
				return err
			}
		}
		t.updatePrior(next)
		return t.fitNetworks(ctx, last, next)
	}
	names := t.rename(last)
	if err := t.countEdits(ctx, last, next, names); err != nil {
		return err
	}
	for set := range next.draws {
		if next.pin(set) == nil {
			next.draws[set].From = names.apply(next.draws[set].From)
		}
	}
	t.updatePrior(next)
	return nil
}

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
	type fold struct {
		sets    []int
		models  func() func(language int) classical.Local
		pending atomic.Int64
		losses  []float64 // by language
	}
	languages, byFold := len(t.outputs), t.setsByFold()
	folds := make([]fold, len(byFold))
	for i, sets := range byFold {
		f := &folds[i]
		f.sets, f.losses = sets, make([]float64, languages)
		f.models = sync.OnceValue(func() func(int) classical.Local { return last.localModels(t.fold(sets[0])) })
		f.pending.Store(int64(languages))
	}
	next.learned.Counts = make([][][]classical.Count, languages)
	for language := range languages {
		next.learned.Counts[language] = make([][]classical.Count, len(folds))
	}
	// One queue for all the folds, so that no thread waits at the end of each.
	jobs := len(folds) * languages
	err := parallel.For(ctx, t.threads, jobs, func(_, job int) {
		t.report(float64(job) / float64(jobs))
		f, language := &folds[job/languages], job%languages
		local := f.models()(language)
		if f.pending.Add(-1) == 0 {
			f.models = nil // with many languages, every fold's would not fit in memory
		}
		next.learned.Counts[language][job/languages], f.losses[language] = t.countBranch(ctx, last, next, local, language, f.sets, names)
	})
	for language := range languages {
		for i := range folds {
			next.Loss[language] += folds[i].losses[language]
		}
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

// attested returns the number of sets with a reflex in a language.
func (p *Problem) attested(language int) (sets int) {
	for _, reflexes := range p.reflexes {
		sets += min(len(reflexes[language]), 1)
	}
	return sets
}

// fitNetworks trains each branch's network a little further. The expected edits
// are found once and held fixed.
func (t *trainer) fitNetworks(ctx context.Context, last, next *Iteration) error {
	next.learned.Networks = make([]*neural.Model, len(t.outputs))
	var done atomic.Int64
	errs := make([]error, len(t.outputs))
	branch := last.localModels(everySet)
	err := parallel.For(ctx, t.threads, len(errs), func(_, language int) {
		errs[language] = t.fitNetwork(ctx, last, next, language, branch)
		t.report(float64(done.Add(1)) / float64(len(errs)))
	})
	return errors.Join(err, errors.Join(errs...))
}

func (t *trainer) fitNetwork(ctx context.Context, last, next *Iteration, language int, branch func(int) classical.Local) (err error) {
	var examples []model.Example
	for set, d := range next.draws {
		if y := t.reflexes[set][language]; len(y) > 0 {
			examples = append(examples, model.Example{X: d.From, Y: y, Expected: new(model.Edits)})
		}
	}
	seed := t.networkSeed(next, language)
	var network *neural.Model
	if last.learned.Networks != nil {
		network = last.learned.Networks[language]
		err = t.device.Expect(ctx, network, examples)
	} else {
		network = t.newNetwork(language, seed)
		var s scorer
		local := branch(language)
		err = parallel.For(ctx, 1, len(examples), func(_, i int) { s.expect(local, examples[i]) })
	}
	if err != nil {
		return err
	}
	plan := neural.Plan{Epochs: next.step.Epochs, BatchSize: next.step.BatchSize, Seed: seed}
	next.learned.Networks[language], next.Loss[language], err = t.device.Fit(ctx, network, examples, plan)
	return err
}

func (p *Problem) networkSeed(it *Iteration, language int) uint64 {
	return p.random(it.Number, len(it.draws)+language).Uint64()
}

func (p *Problem) newNetwork(language int, seed uint64) *neural.Model {
	return neural.New(neural.Config{
		Segments: p.alphabet.Len(), Outputs: p.outputs[language],
		Dim: p.Settings.Dim, Context: p.Settings.Context, LearningRate: p.Settings.LearningRate, Seed: seed,
	})
}
