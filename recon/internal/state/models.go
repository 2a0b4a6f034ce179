package state

import (
	"context"
	"sync"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/affix"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// A Viewer makes an iteration's models as each fold sees them.
type Viewer struct {
	learned        *Learned
	local, network learn.Estimator
	threads        int
}

// Viewer does the work that the folds have in common.
func (l *Learned) Viewer(ctx context.Context, threads int) (v *Viewer, err error) {
	v = &Viewer{learned: l, threads: threads}
	v.local, err = l.Local.Prepare(ctx, &l.Ground, threads)
	if err == nil && l.Network != nil {
		v.network, err = l.Network.Prepare(ctx, &l.Ground, threads)
	}
	return v, err
}

// Models returns the models of a fold, or of [corpus.Everything].
func (v *Viewer) Models(ctx context.Context, fold int) (*likelihood.Models, error) {
	l, branches := v.learned, v.learned.Corpus.Family.Root()
	m := &likelihood.Models{Local: make([]classical.Local, branches), Branches: make([]model.EditModel, branches)}
	m.Sketches = sync.OnceValue(func() []*classical.Phonetic { return l.sketches(m.Local) })
	local := v.local(fold)
	var network func(int) model.EditModel
	if v.network != nil {
		network = v.network(fold)
	}
	others := []func(){
		func() { m.Prior = l.Prior(fold) },
		func() { m.Affixes, m.Lists = l.affixes(), l.Cache.innerLists(&l.Ground) },
	}
	return m, parallel.For(ctx, v.threads, len(others)+branches, func(_, job int) {
		branch := job - len(others)
		if branch < 0 {
			others[job]()
			return
		}
		m.Branches[branch] = local(branch)
		m.Local[branch] = m.Branches[branch].(classical.Local)
		if network != nil {
			m.Branches[branch] = network(branch)
		}
	})
}

// sketches returns the local models if they are phonetic, and else untrained ones that are.
func (l *Learned) sketches(local []classical.Local) []*classical.Phonetic {
	untrained := sync.OnceValue(func() *classical.Evidence {
		return l.Inventory.Phonetics().Evidence(make([][][]classical.Count, len(local)))
	})
	sketches := make([]*classical.Phonetic, len(local))
	for branch := range sketches {
		sketch, ok := local[branch].(*classical.Phonetic)
		if !ok {
			sketch = untrained().Branch(branch, 1)
		}
		sketches[branch] = sketch
	}
	return sketches
}

func (l *Learned) affixes() *affix.Model {
	if l.Recipe.Affixes == (recipe.Affixes{}) {
		return nil
	}
	return affix.New(l.Corpus, l.Cache.phonotactics(l.Corpus), l.Recipe.Affixes)
}

// sees reports whether a fold's models learn from a set.
func (l *Learned) sees(fold, set int) bool {
	return fold == corpus.Everything || l.Corpus.Fold(set, l.Recipe.Folds) != fold
}
