package recon

import (
	"sync"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/model/prior"
	"github.com/urwort/urwort/recon/laws"
)

// parameters are what M-steps learn. The fields are stored in checkpoints.
type parameters struct {
	Counts   [][]classical.Count // by language
	Networks []*neural.Model     // by language, from the neural stage on
}

// A view is the prior and the edit models as one set sees them.
type view struct {
	prior    *prior.NGram
	branches []model.EditModel // by language
}

// everySet asks for the view that has learned from all sets.
const everySet = -1

// derived caches what an iteration computes on demand.
type derived struct {
	viewOnce, lawsOnce sync.Once
	view               *view
	laws               [][]laws.Law
}

func (it *Iteration) view(int) *view {
	it.derived.viewOnce.Do(func() {
		p := it.problem
		v := &view{prior: p.prior, branches: make([]model.EditModel, len(p.outputs))}
		for language := range v.branches {
			switch {
			case it.learned.Networks != nil:
				v.branches[language] = it.learned.Networks[language]
			case it.learned.Counts != nil:
				v.branches[language] = classical.NewMultinomial(p.kinds, it.learned.Counts[language])
			default:
				v.branches[language] = classical.NewMultinomial(p.kinds, nil)
			}
		}
		it.derived.view = v
	})
	return it.derived.view
}
