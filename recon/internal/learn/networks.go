package learn

import (
	"context"
	"encoding"
	"errors"
	"sync/atomic"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

// A networkLearner trains the paper's networks, one a branch, a little further at
// each M-step. The expected edits are found once and held fixed.
type networkLearner struct{}

// Networks are the paper's networks, by branch.
type Networks []*neural.Model

func (networkLearner) Untrained() Fitted { return nil }

func (networkLearner) Fit(ctx context.Context, l *Lesson) (Fitted, []float64, error) {
	models, err := l.Before(corpus.Everything)
	if err != nil {
		return nil, nil, err
	}
	places := l.places(l.Corpus.Folds(1)[0])
	networks, loss, errs := make(Networks, len(places)), make([]float64, len(places)), make([]error, len(places))
	var done atomic.Int64
	err = parallel.For(ctx, l.Threads, len(places), func(_, branch int) {
		networks[branch], loss[branch], errs[branch] = l.fitNetwork(ctx, models, branch, places[branch])
		l.Report(float64(done.Add(1)) / float64(len(places)))
	})
	return networks, loss, errors.Join(err, errors.Join(errs...))
}

func (l *Lesson) fitNetwork(ctx context.Context, models *likelihood.Models, branch int, places []place) (network *neural.Model, loss float64, err error) {
	var (
		scorer   likelihood.Scorer
		examples []model.Example
	)
	for _, at := range places {
		if example := l.example(&scorer, models, at); len(example.Y) > 0 {
			examples = append(examples, example)
		}
	}
	if last, ok := l.Last.(Networks); ok {
		network = last[branch]
		err = l.Device.Expect(ctx, network, examples)
	} else {
		network = l.newNetwork(branch)
		err = parallel.For(ctx, 1, len(examples), func(_, i int) {
			scorer.Expect(examples[i].Expected, models.Local[branch], examples[i].X, likelihood.Witness{Word: examples[i].Y})
		})
	}
	if err != nil {
		return nil, 0, err
	}
	step := l.Steps[0]
	return l.Device.Fit(ctx, network, examples, neural.Plan{Epochs: step.Epochs, BatchSize: step.BatchSize, Seed: l.networkSeed(branch)})
}

// example pairs a form with the stem that comes from it, which is empty in a loan.
func (l *Lesson) example(scorer *likelihood.Scorer, models *likelihood.Models, at place) model.Example {
	lineage, forms := &l.Corpus.Sets[at.set], l.Forms[at.set]
	x, witness := forms[lineage.Parents[at.member]], models.Witness(lineage, forms, at.member)
	return model.Example{X: x, Y: scorer.Stem(models.Local[witness.Branch], x, witness).Word, Expected: new(model.Edits)}
}

func (l *Lesson) networkSeed(branch int) uint64 {
	return l.Recipe.Random(l.Iteration, len(l.Corpus.Sets)+branch).Uint64()
}

func (l *Lesson) newNetwork(branch int) *neural.Model {
	n := l.Recipe.Network
	return neural.New(neural.Config{
		Segments: l.Corpus.Alphabet.Len(), Outputs: l.Corpus.Outputs(branch, l.Inventory),
		Dim: n.Dim, Context: n.Context, LearningRate: n.LearningRate, Seed: l.networkSeed(branch),
	})
}

// Prepare implements [Fitted]. Every fold sees the same networks.
func (n Networks) Prepare(context.Context, *Ground, int) (Estimator, error) {
	return func(int) func(int) model.EditModel {
		return func(branch int) model.EditModel { return n[branch] }
	}, nil
}

// Save implements [Fitted].
func (n Networks) Save() (Saved, error) { return saveEach(n) }

func saveEach[N encoding.BinaryMarshaler](networks []N) (saved Saved, err error) {
	for _, network := range networks {
		blob, err := network.MarshalBinary()
		if err != nil {
			return saved, err
		}
		saved.Blobs = append(saved.Blobs, blob)
	}
	return saved, nil
}

func (networkLearner) Load(g *Ground, saved Saved) (Fitted, error) {
	if len(saved.Blobs) != g.Corpus.Family.Root() {
		return nil, errors.New("it has not one network a branch")
	}
	networks := make(Networks, len(saved.Blobs))
	for branch, blob := range saved.Blobs {
		networks[branch] = new(neural.Model)
		if err := networks[branch].UnmarshalBinary(blob); err != nil {
			return nil, err
		}
	}
	return networks, nil
}
