package recon

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/propose"
)

const (
	batchSets     = 256 // scored together: enough to fill a device, few enough to pause between
	oneEditRounds = 5   // the one-edit ball moves slowly, so the paper draws from it repeatedly
	searchRounds  = 8   // at most, in a search for the best form
)

// A walk is one set's progress through an E-step.
type walk struct {
	set     int
	random  *rand.Rand
	weighed []scored
	settled bool

	// The Gibbs sampler's alone:
	coverage      float64   // the share of all that it scored which is in weighed
	logLikelihood []float64 // of each weighed word, under the networks
}

// drawAmongProposals is the paper's E-step: one draw from the softmax over all
// the proposals. With no Hastings correction, it does not leave the posterior
// invariant. A final iteration takes the best proposal until it stays best.
func (t *trainer) drawAmongProposals(ctx context.Context, it *Iteration, v *view, sets []int) error {
	rounds := 1
	switch {
	case it.Final:
		rounds = searchRounds
	case t.Settings.Proposals == ProposalsOneEdit:
		rounds = oneEditRounds
	}
	walks := make([]*walk, len(sets))
	for i, set := range sets {
		walks[i] = &walk{set: set, random: t.random(it.Number, set)}
		it.draws[set].Sample = it.draws[set].From
	}
	for ; rounds > 0 && len(walks) > 0; rounds-- {
		if err := parallel.For(ctx, t.threads, len(walks), func(_, i int) { t.propose(it, walks[i]) }); err != nil {
			return err
		}
		if err := t.score(ctx, it, v, walks); err != nil {
			return err
		}
		if err := parallel.For(ctx, t.threads, len(walks), func(_, i int) { it.settle(walks[i]) }); err != nil {
			return err
		}
		walks = slices.DeleteFunc(walks, func(w *walk) bool { return w.settled })
	}
	return nil
}

func (t *trainer) propose(it *Iteration, w *walk) {
	x := it.draws[w.set].Sample
	words := []model.Word{x}
	switch {
	case it.pin(w.set) != nil:
	case t.Settings.Proposals == ProposalsOneEdit:
		words = propose.OneEdit(x, distinctSegments(slices.Concat(it.guides(w.set)...)))
	default:
		words = propose.Toward(x, it.guides(w.set), w.random)
	}
	w.weighed = make([]scored, len(words))
	for i, word := range words {
		w.weighed[i].word = word
	}
}

// guides returns the reflexes that a set's proposals move toward. The best preset
// spells them in the proto-language's inventory.
func (it *Iteration) guides(set int) []model.Word {
	guides := present(it.problem.reflexes[set])
	if it.problem.Settings.Preset == PresetBest && it.Stage != StageCentroid {
		for i, y := range guides {
			guides[i] = it.problem.family.Nearest(y)
		}
	}
	return guides
}

func (t *trainer) score(ctx context.Context, it *Iteration, v *view, walks []*walk) error {
	if it.Stage == StageNeural {
		return t.scoreByNetworks(ctx, it, walks, func(_ *walk, c *scored, logLikelihood float64) {
			c.score = v.prior.LogProb(c.word) + logLikelihood
		})
	}
	scorers := make([]scorer, t.threads)
	return parallel.For(ctx, t.threads, len(walks), func(worker, i int) {
		reflexes := t.reflexes[walks[i].set]
		for k := range walks[i].weighed {
			c := &walks[i].weighed[k]
			if it.Stage == StageCentroid {
				c.score = -float64(summedDistance(c.word, reflexes))
			} else if ctx.Err() == nil {
				c.score = scorers[worker].logJoint(v, c.word, reflexes)
			}
		}
	})
}

// scoreByNetworks has rescore take each weighed word and its Σ log p(y | x).
func (t *trainer) scoreByNetworks(ctx context.Context, it *Iteration, walks []*walk, rescore func(*walk, *scored, float64)) error {
	queries := make([]neural.Query, len(walks))
	for i, w := range walks {
		queries[i] = neural.Query{Reflexes: t.reflexes[w.set], Proposals: make([]model.Word, len(w.weighed))}
		for k, c := range w.weighed {
			queries[i].Proposals[k] = c.word
		}
	}
	if err := t.device.Score(ctx, it.learned.Networks, queries); err != nil {
		return err
	}
	return parallel.For(ctx, t.threads, len(walks), func(_, i int) {
		w := walks[i]
		for k := range w.weighed {
			total := 0.0
			for at := k; at < len(queries[i].LogLikelihood); at += len(w.weighed) {
				total += queries[i].LogLikelihood[at]
			}
			rescore(w, &w.weighed[k], total)
		}
	})
}

// summedDistance is what the centroid minimises.
func summedDistance(x model.Word, reflexes []model.Word) (total int) {
	for _, y := range reflexes {
		if len(y) > 0 {
			total += model.Distance(x, y)
		}
	}
	return total
}

// settle moves a set to one of its weighed words, of which the first is where it stands.
func (it *Iteration) settle(w *walk) {
	shares, drawn := softmax(w.weighed, 1), argmax(w.weighed)
	if !it.Final {
		drawn = choose(shares, w.random)
	}
	w.settled = it.Final && drawn == 0
	d, chosen := &it.draws[w.set], w.weighed[drawn]
	d.Sample, d.Form, d.LogJoint, d.Weighed = chosen.word, chosen.word, float32(chosen.score), int32(len(shares))
	if it.Stage == StageCentroid {
		d.LogJoint = float32(new(scorer).logJoint(it.view(w.set), d.Form, it.problem.reflexes[w.set]))
	}
	d.record(w.weighed, shares)
}
