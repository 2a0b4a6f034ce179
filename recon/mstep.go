package recon

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/neural"
)

// eachBranch runs an M-step's work for every language.
func (t *trainer) eachBranch(ctx context.Context, fit func(language int) error) error {
	var done atomic.Int64
	errs := make([]error, len(t.outputs))
	err := parallel.For(ctx, t.threads, len(errs), func(_, language int) {
		errs[language] = fit(language)
		t.report(float64(done.Add(1)) / float64(len(errs)))
	})
	return errors.Join(err, errors.Join(errs...))
}

// examples pairs the samples with their reflexes in one language and finds the
// expected edits under branch. It also returns the mean of -log p(y | x).
func (t *trainer) examples(ctx context.Context, it *Iteration, language int, branch model.EditModel) ([]model.Example, float64, error) {
	var examples []model.Example
	for set, d := range it.draws {
		if y := t.reflexes[set][language]; len(y) > 0 {
			examples = append(examples, model.Example{X: d.From, Y: y, Expected: new(model.Edits)})
		}
	}
	if network, ok := branch.(*neural.Model); ok {
		return examples, 0, t.device.Expect(ctx, network, examples)
	}
	var s scorer
	loss := 0.0
	err := parallel.For(ctx, 1, len(examples), func(_, i int) { loss -= s.expect(branch, examples[i]) / float64(len(examples)) })
	return examples, loss, err
}

func (t *trainer) countEdits(ctx context.Context, last, next *Iteration) error {
	next.learned.Counts = make([][]classical.Count, len(t.outputs))
	return t.eachBranch(ctx, func(language int) error {
		examples, loss, err := t.examples(ctx, next, language, last.view(everySet).branches[language])
		if err == nil {
			next.Loss[language], next.learned.Counts[language] = loss, classical.NewMultinomial(t.kinds, nil).Tally(examples)
		}
		return err
	})
}

// fitNetworks trains each branch's network a little further. The expected edits
// are found once and held fixed.
func (t *trainer) fitNetworks(ctx context.Context, last, next *Iteration) error {
	next.learned.Networks = make([]*neural.Model, len(t.outputs))
	return t.eachBranch(ctx, func(language int) error {
		examples, _, err := t.examples(ctx, next, language, last.view(everySet).branches[language])
		if err != nil {
			return err
		}
		seed := t.random(next.Number, len(next.draws)+language).Uint64()
		var network *neural.Model
		if last.learned.Networks != nil {
			network = last.learned.Networks[language]
		} else {
			s := t.Settings
			network = neural.New(neural.Config{
				Segments: t.alphabet.Len(), Outputs: t.outputs[language],
				Dim: s.Dim, Context: s.Context, LearningRate: s.LearningRate, Seed: seed,
			})
		}
		plan := neural.Plan{Epochs: next.step.Epochs, BatchSize: next.step.BatchSize, Seed: seed}
		next.learned.Networks[language], next.Loss[language], err = t.device.Fit(ctx, network, examples, plan)
		return err
	})
}
