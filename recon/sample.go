package recon

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/gibbs"
	"github.com/urwort/urwort/recon/internal/propose"
)

const (
	redrawsASweep = 2
	burnIn        = 4  // times the sweeps, for a set that no model has sampled yet
	shortlisted   = 16 // of the words that a chain scored, for the networks and the pool

	// The models take the daughters for independent witnesses and their own counts
	// for the truth. Probabilities shown to users scale the log scores by this.
	modesty = 0.5
)

// target returns what the iteration's Gibbs sampler draws from, or nil if it has none.
func (it *Iteration) target(v *view) *gibbs.Target {
	if it.step.Sweeps == 0 {
		return nil
	}
	p := it.problem
	width := len(p.inventory) + 1
	target := &gibbs.Target{
		Inventory: slices.Concat(model.Word{model.Boundary}, p.inventory), Place: p.places,
		Prior: v.prior, Tilt: slices.Repeat([]float32{1}, width*width), Power: it.step.Power, Branches: v.local,
	}
	for k, w := range it.learned.Tilt {
		target.Tilt[k] = float32(math.Exp(float64(w)))
	}
	var untrained *classical.Evidence
	for language, local := range v.local {
		sketch, ok := local.(*classical.Phonetic)
		if !ok {
			if untrained == nil {
				untrained = p.family.Evidence(make([][][]classical.Count, len(v.local)))
			}
			sketch = untrained.Branch(language, 1)
		}
		target.Sketches = append(target.Sketches, sketch)
	}
	return target
}

// drawByGibbs is the best preset's E-step. In the neural stage the networks
// weigh the chain's best words again, and the sample is drawn from those.
func (t *trainer) drawByGibbs(ctx context.Context, last, it *Iteration, v *view, target *gibbs.Target, sets []int) error {
	var walks []*walk
	for _, set := range sets {
		if d := &it.draws[set]; it.pin(set) != nil {
			d.Sample, d.Form, d.LogJoint = d.From, d.From, float32(new(scorer).logJoint(v, d.From, t.reflexes[set]))
			continue
		}
		walks = append(walks, &walk{set: set, random: t.random(it.Number, set)})
	}
	if err := parallel.For(ctx, t.threads, len(walks), func(worker, i int) {
		t.runChain(ctx, &t.chains[worker], target, last, it, walks[i])
	}); err != nil {
		return err
	}
	if it.Stage == StageNeural {
		if err := t.scoreByNetworks(ctx, it, walks, func(w *walk, c *scored, logLikelihood float64) {
			c.score += it.step.Blend * (target.LogPrior(c.word) + it.step.Power*logLikelihood - c.score)
			w.logLikelihood = append(w.logLikelihood, logLikelihood)
		}); err != nil {
			return err
		}
	}
	return parallel.For(ctx, t.threads, len(walks), func(_, i int) {
		w := walks[i]
		d := &it.draws[w.set]
		logLikelihood := (w.weighed[0].score - target.LogPrior(d.Sample)) / it.step.Power
		if it.Stage == StageNeural {
			drawn := choose(softmax(w.weighed, 1), w.random)
			d.Sample, d.Visited, logLikelihood = w.weighed[drawn].word, nil, w.logLikelihood[drawn]
		}
		d.LogJoint = float32(v.prior.LogProb(d.Sample) + logLikelihood)
		d.pool(w, it.remembered(last, w.set), it.step.Memory)
	})
}

// remembered returns the last iteration's candidates if this one pools with them.
func (it *Iteration) remembered(last *Iteration, set int) []candidate {
	if it.step.Memory == 0 {
		return nil
	}
	return last.draws[set].Candidates
}

// runChain samples one set, and leaves in w the best words that it scored, the
// sample first.
func (t *trainer) runChain(ctx context.Context, chain *gibbs.Chain, target *gibbs.Target, last, it *Iteration, w *walk) {
	d, sweeps := &it.draws[w.set], it.step.Sweeps
	d.From = t.family.Nearest(d.From)
	chain.Begin(target, t.reflexes[w.set], d.From, w.random)
	if last.Stage == StageStart {
		// Minimum edit paths get near the posterior in one move, though they cannot target it.
		var paths []scored
		for _, x := range propose.Toward(d.From, it.guides(w.set), w.random) {
			paths = append(paths, scored{x, chain.Weigh(x)})
		}
		if chain.Jump(paths[choose(softmax(paths, 1), w.random)].word); it.Final {
			sweeps *= burnIn
		}
	}
	for range sweeps {
		if ctx.Err() != nil {
			return
		}
		for i := 0; i < redrawsASweep && t.Settings.has(redraws); i++ {
			chain.RedrawEnding()
			chain.RedrawStretch()
		}
		chain.Sweep()
		if !slices.Equal(d.Sample, chain.Word()) {
			d.Sample = slices.Clone(chain.Word())
		}
		d.Visited = append(d.Visited, d.Sample)
	}
	slices.SortFunc(d.Visited, slices.Compare)

	keep := func(x model.Word, score float64) {
		if indexOf(w.weighed, x) < 0 {
			w.weighed = append(w.weighed, scored{slices.Clone(x), score})
		}
	}
	keep(d.Sample, chain.Weigh(d.Sample))
	keep(d.From, chain.Weigh(d.From))
	for _, c := range it.remembered(last, w.set) {
		keep(c.Word, chain.Weigh(c.Word))
	}
	all := slices.Clone(chain.Weighed())
	slices.SortStableFunc(all, func(a, b gibbs.Scored) int { return cmp.Compare(b.Score, a.Score) })
	for _, s := range all[:min(len(all), shortlisted)] {
		keep(s.Word, s.Score)
	}
	kept, total := 0.0, 0.0
	for _, s := range w.weighed {
		kept += math.Exp(modesty * (s.score - all[0].Score))
	}
	for _, s := range all {
		total += math.Exp(modesty * (s.Score - all[0].Score))
	}
	w.coverage, d.Weighed = min(kept/total, 1), int32(len(all))
}

// pool mixes a walk's probabilities with the remembered ones, and takes as the
// form the candidate with the least expected edit distance to the others.
func (d *draw) pool(w *walk, remembered []candidate, memory float64) {
	if remembered == nil {
		memory = 0
	}
	shares := softmax(w.weighed, modesty)
	for k := range shares {
		shares[k] *= w.coverage * (1 - memory)
	}
	for _, c := range remembered {
		shares[indexOf(w.weighed, c.Word)] += memory * float64(c.Probability)
	}
	d.record(w.weighed, shares)
	least := math.Inf(1)
	for _, c := range d.Candidates {
		if c.Probability < d.Candidates[0].Probability/4 {
			break
		}
		risk := 0.0
		for _, other := range d.Candidates {
			risk += float64(other.Probability) * float64(model.Distance(c.Word, other.Word))
		}
		if risk < least {
			least, d.Form, d.Confidence = risk, c.Word, c.Probability
		}
	}
}
