package recon

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/laws"
)

// derived caches what an iteration computes on demand.
type derived struct {
	views *views

	mu      sync.Mutex
	laws    map[int][][]laws.Law // by node
	overlay *Iteration           // the last that [Snapshot.Result] made of it
}

func newDerived() *derived {
	return &derived{views: &views{byFold: map[int]weak.Pointer[likelihood.Models]{}}, laws: map[int][][]laws.Law{}}
}

// views are an iteration's models by fold. A long history cannot hold them all.
type views struct {
	sync.Mutex
	byFold map[int]weak.Pointer[likelihood.Models]
}

// recentViews keeps the views built last from being collected.
type recentViews struct {
	sync.Mutex
	held []*likelihood.Models
}

func (r *recentViews) hold(m *likelihood.Models) {
	const leastViews, mostBranches = 2, 2000
	r.Lock()
	defer r.Unlock()
	r.held = append(r.held, m)
	if len(r.held) > min(max(mostBranches/len(m.Branches), leastViews), 24) {
		r.held = slices.Delete(r.held, 0, 1)
	}
}

// view returns the models that a set is scored by, or those of [corpus.Everything].
func (it *Iteration) view(set int) *likelihood.Models {
	m, _ := it.viewContext(context.Background(), set) // only a context can fail it
	return m
}

func (it *Iteration) viewContext(ctx context.Context, set int) (*likelihood.Models, error) {
	fold, cache := it.state.Corpus.Fold(set, it.state.Recipe().Folds), it.derived.views
	cache.Lock()
	defer cache.Unlock()
	if m := cache.byFold[fold].Value(); m != nil {
		return m, nil
	}
	viewer, err := it.state.Learned.Viewer(ctx, 1)
	if err != nil {
		return nil, err
	}
	m, err := viewer.Models(ctx, fold)
	if err != nil {
		return nil, err
	}
	cache.byFold[fold] = weak.Make(m)
	it.problem.shared.views.hold(m)
	return m, nil
}

// eachSet calls do for every set, on several goroutines. It passes the set's own
// fold's models if heldOut is set, and else those that have seen everything.
func (it *Iteration) eachSet(ctx context.Context, heldOut bool, do func(set int, m *likelihood.Models)) error {
	folds := 1
	if heldOut {
		folds = it.state.Recipe().Folds
	}
	for _, sets := range it.state.Corpus.Folds(folds) {
		as := corpus.Everything
		if heldOut {
			as = sets[0]
		}
		m, err := it.viewContext(ctx, as)
		if err != nil {
			return err
		}
		if err := parallel.For(ctx, runtime.GOMAXPROCS(0), len(sets), func(_, i int) { do(sets[i], m) }); err != nil {
			return err
		}
	}
	return nil
}
