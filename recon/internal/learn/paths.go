package learn

import (
	"context"
	"slices"
	"strings"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

// drawnPaths makes the phonetic models from the paths that the E-step drew. They
// follow from the samples alone, so there is nothing to fit or save, and a saved
// run is a small fraction of what its counts would be.
type drawnPaths struct{}

func (d drawnPaths) Untrained() Fitted { return d }

func (d drawnPaths) Fit(context.Context, *Lesson) (Fitted, []float64, error) { return d, nil, nil }

func (d drawnPaths) Load(*Ground, Saved) (Fitted, error) { return d, nil }

func (drawnPaths) Save() (Saved, error) { return Saved{}, nil }

func (drawnPaths) Prepare(ctx context.Context, g *Ground, threads int) (Estimator, error) {
	counts, err := g.pathCounts(ctx, threads)
	return func(fold int) func(int) model.EditModel {
		return phonetics(g, counts.Without(fold, g.Corpus.Family.Root()))
	}, err
}

// pathCounts counts the edits on the samples' paths. Pinned sets are not their own
// evidence, so they make a last part that no fold leaves out.
func (g *Ground) pathCounts(ctx context.Context, threads int) (Counts, error) {
	if g.Samples == nil {
		return nil, nil
	}
	var pinned []int
	parts := g.Corpus.Folds(g.Recipe.Folds)
	for i, sets := range parts {
		parts[i] = slices.DeleteFunc(sets, func(set int) bool { return g.Pinned[set] })
	}
	for set, is := range g.Pinned {
		if is {
			pinned = append(pinned, set)
		}
	}
	var places [][][]place
	for _, sets := range append(parts, pinned) {
		places = append(places, g.places(sets))
	}
	counts := make(Counts, g.Corpus.Family.Root())
	for branch := range counts {
		counts[branch] = make([][]classical.Count, len(places))
	}
	return counts, parallel.For(ctx, threads, len(counts)*len(places), func(_, job int) {
		branch, part := job/len(places), job%len(places)
		counts[branch][part] = g.countPaths(places[part][branch])
	})
}

func (g *Ground) countPaths(places []place) []classical.Count {
	tally := g.Inventory.Phonetics().Tally()
	for turn, at := range places {
		parallel.Yield(turn)
		lineage, samples := &g.Corpus.Sets[at.set], g.Samples[at.set]
		weight := 1 / float32(len(samples))
		if g.Pinned[at.set] {
			weight *= g.Recipe.PinWeight
		}
		for _, sample := range samples {
			x, y := sample.Forms[lineage.Parents[at.member]], lineage.Word(sample.Forms, at.member)
			tally.AddPath(x, y, widenAffixes(sample.Paths[at.member]), weight)
		}
	}
	return tally.Counts()
}

// widenAffixes takes an insertion beside an affix for part of it. Otherwise the
// inner end of a common affix would pass for a sound law.
func widenAffixes(path model.Path) model.Path {
	const prefix, suffix, insertion = string(model.Prefixed), string(model.Suffixed), string(model.Inserted)
	moves := string(path)
	for strings.Contains(moves, prefix+insertion) {
		moves = strings.Replace(moves, prefix+insertion, prefix+prefix, 1)
	}
	for strings.Contains(moves, insertion+suffix) {
		moves = strings.Replace(moves, insertion+suffix, suffix+suffix, 1)
	}
	return model.Path(moves)
}
