package sample

import (
	"context"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/propose"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// drawAmongProposals is the paper's E-step: one draw from the softmax over all
// the proposals. With no Hastings correction, it does not leave the posterior
// invariant. A final iteration takes the best proposal until it stays best.
func (p *pass) drawAmongProposals(ctx context.Context, walks []*walk) error {
	rounds := p.recipe.Sampler.Rounds
	if p.next.Step.Final {
		rounds = p.recipe.Sampler.SearchRounds
	}
	err := p.each(ctx, walks, func(worker *worker, w *walk) {
		w.witnesses = p.models.Witnesses(w.lineage, w.draw.Forms, 0)
		if w.lineage.Ancestors() > 1 && p.next.Step.Stage != recipe.Centroid {
			w.draw.Forms[0] = p.next.Learned.Inventory.Respell(w.draw.Forms[0])
			p.sweepTree(worker, w, w.pinned, w.random)
		}
	})
	if err != nil {
		return err
	}
	for walks = slices.Clone(walks); rounds > 0 && len(walks) > 0; rounds-- {
		if err := p.each(ctx, walks, p.propose); err != nil {
			return err
		}
		if err := p.scoreProposals(ctx, walks); err != nil {
			return err
		}
		if err := p.each(ctx, walks, p.settle); err != nil {
			return err
		}
		walks = slices.DeleteFunc(walks, func(w *walk) bool { return w.settled })
	}
	return nil
}

func (p *pass) propose(_ *worker, w *walk) {
	x := w.draw.Forms[0]
	words := []model.Word{x}
	switch {
	case w.pinned:
	case p.recipe.Sampler.OneEdit:
		words = propose.OneEdit(x, corpus.Segments(p.guides(w)...))
	default:
		words = propose.Toward(x, p.guides(w), w.random)
	}
	w.weighed = make([]decide.Scored, len(words))
	for i, word := range words {
		w.weighed[i].Word = word
	}
}

// guides returns the words that a set's proposals move toward.
func (p *pass) guides(w *walk) []model.Word {
	if p.next.Step.Stage == recipe.Centroid {
		return w.lineage.Reflexes
	}
	guides := make([]model.Word, len(w.witnesses))
	for i, witness := range w.witnesses {
		guides[i] = witness.Word
		if p.recipe.Sampler.Respell {
			guides[i] = p.next.Learned.Inventory.Respell(witness.Word)
		}
	}
	return guides
}

func (p *pass) scoreProposals(ctx context.Context, walks []*walk) error {
	byNetworks := p.hasNetworks()
	if byNetworks {
		if err := p.scoreByNetworks(ctx, walks); err != nil {
			return err
		}
	}
	return p.each(ctx, walks, func(worker *worker, w *walk) {
		if !byNetworks && !p.next.Step.Final {
			p.scoreByRows(ctx, &worker.rows, w)
			return
		}
		for k := range w.weighed {
			switch c := &w.weighed[k]; {
			case byNetworks:
				c.Score = p.models.Prior.LogProb(c.Word) + w.networks[k]
			case p.next.Step.Stage == recipe.Centroid:
				c.Score = -float64(summedDistance(c.Word, w.lineage.Reflexes))
			case ctx.Err() == nil:
				c.Score = worker.scorer.LogJoint(p.models, c.Word, w.witnesses)
			}
		}
	})
}

// scoreByRows is several times faster than the reference, but rounds equal scores
// apart. That is nothing to a draw, though it would decide a search's ties.
func (p *pass) scoreByRows(ctx context.Context, rows *likelihood.Rows, w *walk) {
	rows.Begin(p.models.Local, w.witnesses)
	rows.Settle(w.draw.Forms[0])
	for k := 0; k < len(w.weighed) && ctx.Err() == nil; k++ {
		c := &w.weighed[k]
		c.Score = p.models.Prior.LogProb(c.Word) + rows.LogLikelihood(c.Word)
	}
}

// summedDistance is what the centroid minimises.
func summedDistance(x model.Word, reflexes []model.Word) (total int) {
	for _, y := range reflexes {
		total += model.Distance(x, y)
	}
	return total
}

// settle moves a set to one of its weighed words, of which the first is where it stands.
func (p *pass) settle(worker *worker, w *walk) {
	shares, drawn := decide.Softmax(w.weighed, 1), decide.Best(w.weighed)
	if !p.next.Step.Final {
		drawn = decide.Choose(shares, w.random)
	}
	w.settled = p.next.Step.Final && drawn == 0
	d, chosen := w.draw, w.weighed[drawn]
	d.Forms[0], d.Form, d.Confidence = chosen.Word, chosen.Word, float32(shares[drawn])
	d.LogJoint, d.Weighed = float32(chosen.Score), int32(len(shares))
	if p.next.Step.Stage == recipe.Centroid {
		d.LogJoint = float32(worker.scorer.LogJoint(p.models, d.Form, w.witnesses))
	}
	d.Candidates = decide.Rank(w.weighed, shares, d.From, d.Form)
}
