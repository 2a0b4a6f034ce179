package learn

import (
	"context"
	"errors"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

// A familyLearner trains networks that each serve every branch.
//
// A network soon learns the samples by heart, and would then confirm whatever they
// are. So there are a few, and each is kept from the folds that it will score.
type familyLearner struct{}

// families are the networks: that of a fold is at fold modulo their number.
type families []*neural.Family

func (f families) of(fold int) *neural.Family { return f[max(fold, 0)%len(f)] }

func (familyLearner) Untrained() Fitted { return nil }

func (familyLearner) Fit(ctx context.Context, l *Lesson) (Fitted, []float64, error) {
	places := l.places(l.Corpus.Folds(1)[0])
	examples, err := l.alignedExamples(ctx, places)
	if err != nil {
		return nil, nil, err
	}
	networks, err := l.startingFamilies()
	if err != nil {
		return nil, nil, err
	}
	errs := make([]error, len(networks))
	err = parallel.For(ctx, l.Threads, len(networks), func(_, k int) {
		l.Report(float64(k) / float64(len(networks)))
		seen := make([][]model.Example, len(places))
		for branch := range places {
			for i, at := range places[branch] {
				heldOut := len(networks) > 1 && l.Corpus.Fold(at.set, l.Recipe.Folds)%len(networks) == k
				if example := examples[branch][i]; !heldOut && len(example.Y) > 0 {
					seen[branch] = append(seen[branch], example)
				}
			}
		}
		plan := neural.Plan{Epochs: l.Steps[0].Epochs, BatchSize: l.Steps[0].BatchSize, Seed: l.networkSeed(k)}
		networks[k], _, errs[k] = l.Device.FitFamily(ctx, networks[k], seen, plan)
	})
	return networks, nil, errors.Join(err, errors.Join(errs...))
}

// alignedExamples returns one for each place, with the edits that the local models expect.
func (l *Lesson) alignedExamples(ctx context.Context, places [][]place) ([][]model.Example, error) {
	models, err := l.Before(corpus.Everything)
	if err != nil {
		return nil, err
	}
	examples := make([][]model.Example, len(places))
	return examples, parallel.For(ctx, l.Threads, len(places), func(_, branch int) {
		var scorer likelihood.Scorer
		for turn, at := range places[branch] {
			if ctx.Err() != nil {
				return
			}
			parallel.Yield(turn)
			e := l.example(&scorer, models, at)
			scorer.Expect(e.Expected, models.Local[branch], e.X, likelihood.Witness{Word: e.Y})
			examples[branch] = append(examples[branch], e)
		}
	})
}

// startingFamilies returns the last networks, or new ones if a branch has gained
// a segment, as a pin or an undone correction can make it.
func (l *Lesson) startingFamilies() (networks families, err error) {
	n := l.Recipe.Network
	config := neural.FamilyConfig{Sounds: l.Corpus.Sounds, Dim: n.Dim, Context: n.Context, LearningRate: n.LearningRate}
	for branch := range l.Corpus.Family.Root() {
		config.Outputs = append(config.Outputs, l.Corpus.Outputs(branch, l.Inventory))
	}
	if last, ok := l.Last.(families); ok && last[0].Covers(config) {
		return slices.Clone(last), nil
	}
	networks = make(families, max(min(n.Copies, l.Recipe.Folds), 1))
	for k := range networks {
		config.Seed = l.networkSeed(k)
		networks[k], err = neural.NewFamily(config)
		if err != nil {
			return nil, err
		}
	}
	return networks, nil
}

// Prepare implements [Fitted]. Words from outside the table get the first network.
func (f families) Prepare(context.Context, *Ground, int) (Estimator, error) {
	return func(fold int) func(int) model.EditModel {
		return func(branch int) model.EditModel { return f.of(fold).Branch(branch) }
	}, nil
}

// Save implements [Fitted].
func (f families) Save() (Saved, error) { return saveEach(f) }

func (familyLearner) Load(g *Ground, saved Saved) (Fitted, error) {
	var networks families
	for _, blob := range saved.Blobs {
		network, err := neural.ReadFamily(blob)
		if err != nil {
			return nil, err
		}
		if network.Branches() != g.Corpus.Family.Root() {
			return nil, errors.New("its network is of another family")
		}
		networks = append(networks, network)
	}
	if networks == nil {
		return nil, errors.New("it has no network")
	}
	return networks, nil
}
