package recon

import (
	"context"
	"slices"
	"sync"
	"weak"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/model/prior"
	"github.com/urwort/urwort/recon/laws"
)

// parameters are what M-steps learn. The fields are stored in checkpoints.
type parameters struct {
	Counts    [][][]classical.Count // by language, then fold
	Smoothing float64               // scales the phonetic models' back-off
	Tilt      []float32             // prior matching's log weight for each bigram of the inventory
	Pinned    []model.Word          // the pins, which inform the prior
	Samples   []model.Word          // by set; they make the prior when there is no word list
	Networks  []*neural.Model       // by language, from the neural stage on
}

// A view is the prior and the edit models as one fold of the sets sees them:
// estimated from the other folds, so that no word is evidence for itself.
type view struct {
	prior    *prior.NGram
	local    []classical.Local // by language
	branches []model.EditModel // the networks if there are any, else the same
}

// everySet stands for a set, or a fold, that nothing is held out from.
const everySet = -1

// derived caches what an iteration computes on demand.
type derived struct {
	mu    sync.Mutex
	views map[int]weak.Pointer[view] // by fold; a long history cannot hold them all

	lawsOnce sync.Once
	laws     [][]laws.Law
}

// recentViews keeps the views built last from being collected.
type recentViews struct {
	sync.Mutex
	views []*view
}

func (r *recentViews) hold(v *view) {
	const mostBranches = 96
	r.Lock()
	defer r.Unlock()
	if r.views = append(r.views, v); len(r.views) > 1 && len(r.views)*len(v.branches) > mostBranches {
		r.views = slices.Delete(r.views, 0, 1)
	}
}

func (p *Problem) fold(set int) int {
	if set == everySet || p.foreign || p.folds == 1 {
		return everySet
	}
	return set % p.folds
}

func (it *Iteration) view(set int) *view {
	fold, cache := it.problem.fold(set), it.derived
	cache.mu.Lock()
	defer cache.mu.Unlock()
	v := cache.views[fold].Value()
	if v == nil {
		if cache.views == nil {
			cache.views = map[int]weak.Pointer[view]{}
		}
		v, _ = it.buildView(context.Background(), fold, 1) // only a context can fail it
		cache.views[fold] = weak.Make(v)
		it.problem.recent.hold(v)
	}
	return v
}

func (it *Iteration) buildView(ctx context.Context, fold, threads int) (*view, error) {
	languages, branch := len(it.problem.outputs), it.localModels(fold)
	v := &view{local: make([]classical.Local, languages), branches: make([]model.EditModel, languages)}
	return v, parallel.For(ctx, threads, languages+1, func(_, job int) {
		language := job - 1
		if language < 0 {
			v.prior = it.priorFor(fold)
			return
		}
		v.local[language] = branch(language)
		if v.branches[language] = v.local[language]; it.learned.Networks != nil {
			v.branches[language] = it.learned.Networks[language]
		}
	})
}

// localModels returns a function that estimates a language's count-based model
// from every fold but one.
func (it *Iteration) localModels(fold int) func(language int) classical.Local {
	p := it.problem
	counts := make([][][]classical.Count, len(p.outputs))
	for language, folds := range it.learned.Counts {
		if counts[language] = folds; fold != everySet {
			counts[language] = slices.Concat(folds[:fold], folds[fold+1:])
		}
	}
	if p.Settings.Preset == PresetPaper {
		return func(language int) classical.Local {
			return classical.NewMultinomial(p.kinds, slices.Concat(counts[language]...))
		}
	}
	evidence := p.family.Evidence(counts)
	return func(language int) classical.Local { return evidence.Branch(language, it.learned.Smoothing) }
}

func (p *Problem) setsByFold() [][]int {
	folds := make([][]int, p.folds)
	for set := range p.reflexes {
		fold := max(p.fold(set), 0)
		folds[fold] = append(folds[fold], set)
	}
	return slices.DeleteFunc(folds, func(sets []int) bool { return sets == nil })
}
