package recon

import (
	"sync"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/prior"
)

// parameters are what M-steps learn. The fields are stored in checkpoints.
type parameters struct {
	Counts [][]classical.Count // by language
}

// A view is the prior and the edit models as one set sees them.
type view struct {
	prior    *prior.NGram
	branches []model.EditModel // by language
}

// derived caches what an iteration computes on demand.
type derived struct {
	viewOnce sync.Once
	view     *view
}

func (it *Iteration) view(int) *view {
	it.derived.viewOnce.Do(func() {
		p := it.problem
		v := &view{prior: p.prior, branches: make([]model.EditModel, len(p.outputs))}
		for language := range v.branches {
			var counts []classical.Count
			if it.learned.Counts != nil {
				counts = it.learned.Counts[language]
			}
			v.branches[language] = classical.NewMultinomial(p.kinds, counts)
		}
		it.derived.view = v
	})
	return it.derived.view
}

// everySet asks for the view that has learned from all sets.
const everySet = -1
