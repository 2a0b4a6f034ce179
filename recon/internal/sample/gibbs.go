package sample

import (
	"context"
	"math"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/gibbs"
	"github.com/urwort/urwort/recon/internal/propose"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// drawByGibbs is the best preset's E-step. In the neural stage the networks
// weigh the chain's best words again, and the sample is drawn from those.
func (p *pass) drawByGibbs(ctx context.Context, walks []*walk) error {
	err := p.each(ctx, walks, func(worker *worker, w *walk) {
		w.witnesses = p.models.Witnesses(w.lineage, w.draw.Forms, 0)
		if w.pinned {
			p.keepPinned(worker, w)
			return
		}
		p.runChain(ctx, worker, w)
		if !p.hasNetworks() && ctx.Err() == nil {
			p.conclude(worker, w)
		}
	})
	if err != nil || !p.hasNetworks() {
		return err
	}
	free := slices.DeleteFunc(slices.Clone(walks), func(w *walk) bool { return w.pinned })
	if err := p.scoreByNetworks(ctx, free); err != nil {
		return err
	}
	return p.each(ctx, free, p.conclude)
}

func (p *pass) keepPinned(worker *worker, w *walk) {
	d := w.draw
	if w.lineage.Ancestors() > 1 {
		for range p.next.Step.Sweeps {
			p.sweepTree(worker, w, true, w.random)
		}
	}
	d.Form, d.LogJoint = d.From, float32(worker.scorer.LogJoint(p.models, d.From, w.witnesses))
	p.finish(worker, w)
}

// runChain samples one set, and leaves in w the best words that it scored, the
// sample first.
func (p *pass) runChain(ctx context.Context, worker *worker, w *walk) {
	d, chain, sweeps := w.draw, &worker.chain, p.next.Step.Sweeps
	d.From = p.next.Learned.Inventory.Respell(d.From)
	d.Forms[0] = d.From
	chain.Begin(p.target, w.witnesses, d.From, w.random)
	if p.last.Step.Stage == recipe.Start {
		p.jump(chain, w)
		if p.next.Step.Final {
			sweeps *= p.recipe.Sampler.BurnIn
		}
	}
	for range sweeps {
		if ctx.Err() != nil {
			return
		}
		if w.lineage.Ancestors() > 1 {
			p.sweepTree(worker, w, false, w.random)
			chain.Begin(p.target, w.witnesses, d.Forms[0], w.random)
		}
		for range p.recipe.Sampler.Redraws {
			chain.RedrawEnding()
			chain.RedrawStretch()
		}
		chain.Sweep()
		if !slices.Equal(d.Forms[0], chain.Word()) {
			d.Forms[0] = slices.Clone(chain.Word())
		}
		w.stood = append(w.stood, slices.Clone(d.Forms))
	}
	p.shortlist(chain, w)
}

// jump moves along minimum edit paths, which get near the posterior in one move
// though they cannot target it.
func (p *pass) jump(chain *gibbs.Chain, w *walk) {
	var paths []decide.Scored
	for _, x := range propose.Toward(w.draw.From, p.guides(w), w.random) {
		paths = append(paths, decide.Scored{Word: x, Score: chain.Weigh(x)})
	}
	w.draw.Forms[0] = paths[decide.Choose(decide.Softmax(paths, 1), w.random)].Word
	chain.Jump(w.draw.Forms[0])
}

// remembered returns the last iteration's candidates if this one pools with them.
func (p *pass) remembered(w *walk) []decide.Candidate {
	if p.next.Step.Memory == 0 {
		return nil
	}
	return decide.Respell(p.last.Draws[w.set].Candidates, p.next.Learned.Inventory.Respell)
}

func (p *pass) shortlist(chain *gibbs.Chain, w *walk) {
	w.weighed = make([]decide.Scored, 0, 2*p.recipe.Sampler.Shortlist)
	keep := func(x model.Word, score float64) {
		if decide.Index(w.weighed, x) < 0 {
			w.weighed = append(w.weighed, decide.Scored{Word: slices.Clone(x), Score: score})
		}
	}
	d, scale := w.draw, p.recipe.Confidence.Scale
	keep(d.Forms[0], chain.Weigh(d.Forms[0]))
	keep(d.From, chain.Weigh(d.From))
	w.remembered = p.remembered(w)
	for _, c := range w.remembered {
		keep(c.Word, chain.Weigh(c.Word))
	}
	all := chain.Weighed()
	best := decide.Top(all, p.recipe.Sampler.Shortlist)
	for _, s := range best {
		keep(s.Word, s.Score)
	}
	mass := func(words []decide.Scored) (total float64) {
		for _, s := range words {
			total += math.Exp(scale * (s.Score - best[0].Score))
		}
		return total
	}
	w.coverage, d.Weighed = min(mass(w.weighed)/mass(all), 1), int32(len(all))
}

// conclude blends in the networks' scores, if any, decides on the set's form and finishes it.
func (p *pass) conclude(worker *worker, w *walk) {
	d, power := w.draw, p.target.Power
	logLikelihood := (w.weighed[0].Score - p.target.LogPrior(d.Forms[0])) / power
	if w.networks != nil {
		for k := range w.weighed {
			c := &w.weighed[k]
			c.Score += p.next.Step.Blend * (p.target.LogPrior(c.Word) + power*w.networks[k] - c.Score)
		}
		drawn := decide.Choose(decide.Softmax(w.weighed, 1), w.random)
		d.Forms[0], w.stood, logLikelihood = w.weighed[drawn].Word, nil, w.networks[drawn]
	}
	d.LogJoint = float32(p.models.Prior.LogProb(d.Forms[0]) + logLikelihood)
	d.Candidates = decide.Rank(w.weighed, p.pool(w), d.From, d.Forms[0])
	chosen := decide.Consensus(d.Candidates)
	d.Form, d.Confidence = chosen.Word, chosen.Probability
	p.finish(worker, w)
}

// pool returns the weighed words' probabilities, mixed with the remembered ones.
func (p *pass) pool(w *walk) []float64 {
	remembered, memory := w.remembered, p.next.Step.Memory
	if remembered == nil {
		memory = 0
	}
	shares := decide.Softmax(w.weighed, p.recipe.Confidence.Scale)
	reliability := p.recipe.Confidence.Reliability(len(p.next.Learned.Inventory.Root))
	for k := range shares {
		shares[k] *= reliability * w.coverage * (1 - memory)
	}
	for _, c := range remembered {
		shares[decide.Index(w.weighed, c.Word)] += memory * float64(c.Probability)
	}
	return shares
}
