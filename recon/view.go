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
	"github.com/urwort/urwort/recon/internal/state"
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

// recentViews keeps the views used last from being collected.
type recentViews struct {
	sync.Mutex
	held []*likelihood.Models
}

func (r *recentViews) hold(m *likelihood.Models) {
	const leastViews, mostBranches = 2, 2000
	r.Lock()
	defer r.Unlock()
	r.held = slices.DeleteFunc(r.held, func(held *likelihood.Models) bool { return held == m })
	r.held = append(r.held, m)
	if len(r.held) > min(max(mostBranches/len(m.Branches), leastViews), 24) {
		r.held = slices.Delete(r.held, 0, 1)
	}
}

// A viewSource makes the views that an iteration's cache lacks.
type viewSource struct {
	it      *Iteration
	threads int
	viewer  *state.Viewer // made for the first, as the folds share its work
}

func (s *viewSource) view(ctx context.Context, set int) (m *likelihood.Models, err error) {
	fold, cache := s.it.state.Corpus.Fold(set, s.it.state.Recipe().Folds), s.it.derived.views
	cache.Lock()
	defer cache.Unlock()
	if m := cache.byFold[fold].Value(); m != nil {
		return m, nil
	}
	if s.viewer == nil {
		s.viewer, err = s.it.state.Learned.Viewer(ctx, s.threads)
		if err != nil {
			return nil, err
		}
	}
	m, err = s.viewer.Models(ctx, fold)
	if err != nil {
		return nil, err
	}
	cache.byFold[fold] = weak.Make(m)
	return m, nil
}

// view returns the models that a set is scored by, or those of [corpus.Everything].
func (it *Iteration) view(set int) *likelihood.Models {
	source := viewSource{it: it, threads: 1}
	m, _ := source.view(context.Background(), set) // only a context can fail it
	it.problem.shared.views.hold(m)
	return m
}

// eachSet calls do for every set, on several goroutines. It passes the set's own
// fold's models if heldOut is set, and else those that have seen everything. It
// holds none of them afterwards: in a large family each takes hundreds of megabytes.
func (it *Iteration) eachSet(ctx context.Context, heldOut bool, do func(set int, m *likelihood.Models)) error {
	folds, source := 1, viewSource{it: it, threads: runtime.GOMAXPROCS(0)}
	if heldOut {
		folds = it.state.Recipe().Folds
	}
	for _, sets := range it.state.Corpus.Folds(folds) {
		as := corpus.Everything
		if heldOut {
			as = sets[0]
		}
		m, err := source.view(ctx, as)
		if err != nil {
			return err
		}
		err = parallel.For(ctx, source.threads, len(sets), func(_, i int) { do(sets[i], m) })
		if err != nil {
			return err
		}
	}
	return nil
}
