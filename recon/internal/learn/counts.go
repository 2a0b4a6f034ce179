package learn

import (
	"context"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/wire"
)

// Counts are edits by branch and then by fold.
type Counts [][][]classical.Count

// Without returns the counts of so many branches, less one fold's.
func (c Counts) Without(fold, branches int) Counts {
	rest := make(Counts, branches)
	for branch, folds := range c {
		rest[branch] = folds
		if fold != corpus.Everything {
			rest[branch] = slices.Concat(folds[:fold], folds[fold+1:])
		}
	}
	return rest
}

// An estimate makes the branches' models from counts.
type estimate func(*Ground, Counts) func(branch int) model.EditModel

func multinomials(g *Ground, counts Counts) func(int) model.EditModel {
	kinds := g.Corpus.Kinds()
	return func(branch int) model.EditModel {
		return classical.NewMultinomial(kinds, slices.Concat(counts[branch]...))
	}
}

func phonetics(g *Ground, counts Counts) func(int) model.EditModel {
	evidence := g.Inventory.Phonetics().Evidence(counts)
	return func(branch int) model.EditModel { return evidence.Branch(branch, g.Smoothing) }
}

// A counter learns a model that is nothing but counts of expected edits.
type counter struct{ estimate estimate }

type counted struct {
	estimate estimate
	counts   Counts
}

// FromCounts returns what a counting learner would have fitted.
func FromCounts(learner Learner, counts Counts) Fitted {
	return counted{learner.(counter).estimate, counts}
}

func (c counter) Untrained() Fitted { return counted{c.estimate, nil} }

func (c counter) Fit(ctx context.Context, lesson *Lesson) (Fitted, []float64, error) {
	counts, loss, err := lesson.ExpectedCounts(ctx)
	return counted{c.estimate, counts}, loss, err
}

func (c counted) Prepare(_ context.Context, g *Ground, _ int) (Estimator, error) {
	return func(fold int) func(int) model.EditModel {
		return c.estimate(g, c.counts.Without(fold, g.Corpus.Family.Root()))
	}, nil
}

// ExpectedCounts counts each fold's expected edits under the models that drew it,
// by those models' contexts. The loss is their mean of -log p(y | x), by branch.
func (l *Lesson) ExpectedCounts(ctx context.Context) (Counts, []float64, error) {
	branches, folds := l.Corpus.Family.Root(), l.Corpus.Folds(l.Recipe.Folds)
	counts, loss, words := make(Counts, branches), make([]float64, branches), make([]int, branches)
	for i, sets := range folds {
		l.Report(float64(i) / float64(len(folds)))
		models, err := l.Before(l.Corpus.Fold(sets[0], l.Recipe.Folds))
		if err != nil {
			return nil, nil, err
		}
		places := l.places(sets)
		err = parallel.For(ctx, l.Threads, branches, func(_, branch int) {
			part, sum := l.expect(ctx, models, branch, places[branch])
			counts[branch] = append(counts[branch], part)
			loss[branch] += sum
			words[branch] += len(places[branch])
		})
		if err != nil {
			return nil, nil, err
		}
	}
	for branch := range loss {
		loss[branch] /= float64(max(words[branch], 1))
	}
	return counts, loss, nil
}

// expect counts one branch's expected edits at some places, and sums -log p(y | x).
func (l *Lesson) expect(ctx context.Context, models *likelihood.Models, branch int, places []place) (counts []classical.Count, loss float64) {
	var scorer likelihood.Scorer
	local, expected := models.Local[branch], new(model.Edits)
	tally := local.Tally()
	for turn, at := range places {
		parallel.Yield(turn)
		if ctx.Err() != nil {
			break
		}
		lineage, samples, repeats := &l.Corpus.Sets[at.set], l.Samples[at.set], 0
		for i, sample := range samples {
			repeats++
			if i+1 < len(samples) && slices.EqualFunc(sample.Forms, samples[i+1].Forms, slices.Equal) {
				continue
			}
			weight := float64(repeats) / float64(len(samples))
			repeats = 0
			x, witness := sample.Forms[lineage.Parents[at.member]], models.Witness(lineage, sample.Forms, at.member)
			loss -= weight * scorer.Expect(expected, local, x, witness)
			tally.Add(model.Example{X: x, Y: witness.Word, Expected: expected}, weight)
		}
	}
	return tally.Counts(), loss
}

func (c counted) Save() (saved Saved, _ error) {
	out := &saved.Columns
	out.PutInt(len(c.counts))
	for _, folds := range c.counts {
		for _, counts := range folds {
			out.PutInt(len(counts))
			for _, count := range counts {
				for _, s := range [...]model.Segment{count.Segment, count.Left, count.Right, count.Previous, count.Outcome} {
					out.PutSegment(s)
				}
				if count.Inserting {
					count.N = -count.N
				}
				out.PutFloat(count.N)
			}
		}
	}
	return saved, nil
}

func (c counter) Load(g *Ground, saved Saved) (Fitted, error) {
	// A context may hold a class in place of a segment.
	in := wire.NewReader(saved.Columns, max(g.Corpus.Alphabet.Len(), classical.Classes))
	counts := make(Counts, in.Int(g.Corpus.Family.Root()))
	for branch := range counts {
		counts[branch] = make([][]classical.Count, g.Recipe.Folds)
		for fold := range counts[branch] {
			part := make([]classical.Count, in.Length())
			for i := range part {
				part[i].Context = classical.Context{Segment: in.Segment(), Left: in.Segment(), Right: in.Segment(), Previous: in.Segment()}
				part[i].Outcome = in.Segment()
				n := in.Float()
				part[i].Inserting, part[i].N = n < 0, max(n, -n)
			}
			counts[branch][fold] = part
		}
	}
	return counted{c.estimate, counts}, in.Err()
}
