package sample

import (
	"context"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
)

func (p *pass) hasNetworks() bool { return p.next.Learned.Network != nil }

// scoreByNetworks fills in each walk's networks. The networks see only the stems,
// so what the affixes add to a score is taken from the local models.
func (p *pass) scoreByNetworks(ctx context.Context, walks []*walk) error {
	queries := make([]neural.Query, len(walks))
	err := parallel.For(ctx, p.Threads, len(walks), func(worker, i int) { queries[i] = p.query(&p.workers[worker], walks[i]) })
	if err != nil {
		return err
	}
	networks := make([]*neural.Model, len(p.models.Branches))
	for branch, edits := range p.models.Branches {
		networks[branch] = edits.(*neural.Model)
	}
	if err := p.Device.Score(ctx, networks, queries); err != nil {
		return err
	}
	return parallel.For(ctx, p.Threads, len(walks), func(_, i int) {
		w := walks[i]
		for _, witness := range w.witnesses {
			for k, logP := range queries[i].LogLikelihood[witness.Branch*len(w.weighed):][:len(w.weighed)] {
				w.networks[k] += logP
			}
		}
	})
}

func (p *pass) query(worker *worker, w *walk) neural.Query {
	q := neural.Query{Reflexes: make([]model.Word, len(p.models.Local)), Proposals: make([]model.Word, len(w.weighed))}
	w.networks = make([]float64, len(w.weighed))
	for k, c := range w.weighed {
		q.Proposals[k] = c.Word
	}
	for _, witness := range w.witnesses {
		local := p.models.Local[witness.Branch]
		stem := worker.scorer.Stem(local, w.draw.Forms[0], witness)
		q.Reflexes[witness.Branch] = stem.Word
		if len(stem.Word) == len(witness.Word) {
			continue
		}
		for k, x := range q.Proposals {
			w.networks[k] += worker.scorer.LogLikelihood(local, x, witness)
			if len(stem.Word) > 0 {
				w.networks[k] -= worker.scorer.LogLikelihood(local, x, stem)
			}
		}
	}
	return q
}
