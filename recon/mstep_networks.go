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
