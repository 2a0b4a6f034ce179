// Package sample is the E-step: it draws each set's forms under the iteration's models.
package sample

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/descent"
	"github.com/urwort/urwort/recon/internal/gibbs"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/state"
)

// This many sets are scored together: enough to fill a device, few enough to pause between.
const batchSets = 256

// A Sampler has the means to run E-steps. It keeps nothing between them but scratch space.
type Sampler struct {
	Threads int
	Device  *neural.Device
	Report  func(fraction float64) // may block

	workers []worker
}

type worker struct {
	scorer likelihood.Scorer
	rows   likelihood.Rows
	chain  gibbs.Chain
	tree   descent.Sampler
}

// A pass is one fold's part of an E-step.
type pass struct {
	*Sampler
	last, next *state.State
	recipe     *recipe.Recipe
	models     *likelihood.Models
	target     *gibbs.Target // nil unless the step has Gibbs sweeps
	descent    *descent.Target
}

// A walk is one set's progress through an E-step.
type walk struct {
	set       int
	lineage   *corpus.Lineage
	draw      *state.Draw
	pinned    bool
	random    *rand.Rand
	witnesses []likelihood.Witness // the root's children
	weighed   []decide.Scored
	stood     [][]model.Word // the ancestors' forms after each sweep
	logs      []float64      // by member, log p(y | x) in the last sample

	remembered []decide.Candidate // the last iteration's, if this one pools with them
	settled    bool               // a search has found its best form
	coverage   float64            // the share of all that a chain scored which is in weighed
	networks   []float64          // Σ log p(y | x) of each weighed word, under the networks
}

// Expect completes next, which follows last, with its E-step.
func (s *Sampler) Expect(ctx context.Context, last, next *state.State) error {
	if s.workers == nil {
		s.workers = make([]worker, s.Threads)
	}
	viewer, err := next.Learned.Viewer(ctx, s.Threads)
	if err != nil {
		return err
	}
	c, folds, done := next.Corpus, next.Recipe().Folds, 0
	losses := newLosses(c.Family.Root())
	for _, fold := range c.Folds(folds) {
		models, err := viewer.Models(ctx, c.Fold(fold[0], folds))
		if err != nil {
			return err
		}
		p := s.newPass(last, next, models)
		// Sets with like forms read the same parts of the models, which then stay in the cache.
		slices.SortStableFunc(fold, func(a, b int) int { return slices.Compare(next.Draws[a].From, next.Draws[b].From) })
		for batch := range slices.Chunk(fold, batchSets) {
			s.Report(float64(done) / float64(len(c.Sets)))
			done += len(batch)
			walks := p.begin(batch)
			if err := p.draw(ctx, walks); err != nil {
				return err
			}
			losses.add(walks)
		}
	}
	if next.Loss == nil && next.Step.Fit {
		next.Loss = losses.means()
	}
	measure(last, next)
	return nil
}

func (s *Sampler) newPass(last, next *state.State, models *likelihood.Models) *pass {
	p := &pass{Sampler: s, last: last, next: next, recipe: next.Recipe(), models: models, descent: next.Descent(models)}
	if next.Step.Sweeps > 0 {
		p.target = next.Target(models)
	}
	return p
}

func (p *pass) begin(sets []int) (walks []*walk) {
	for _, set := range sets {
		if lineage := &p.next.Corpus.Sets[set]; !lineage.Empty() {
			walks = append(walks, &walk{
				set: set, lineage: lineage, draw: &p.next.Draws[set], pinned: p.next.Pins[set] != nil,
				random: p.recipe.Random(p.next.Number, set),
			})
		}
	}
	return walks
}

func (p *pass) draw(ctx context.Context, walks []*walk) error {
	if p.target != nil {
		return p.drawByGibbs(ctx, walks)
	}
	if err := p.drawAmongProposals(ctx, walks); err != nil {
		return err
	}
	return p.each(ctx, walks, p.finish)
}

func (p *pass) each(ctx context.Context, walks []*walk, do func(*worker, *walk)) error {
	return parallel.For(ctx, p.Threads, len(walks), func(worker, i int) { do(&p.workers[worker], walks[i]) })
}

// sweepTree redraws the inner nodes' forms, and the root's with them unless it is fixed.
func (p *pass) sweepTree(worker *worker, w *walk, fixRoot bool, random *rand.Rand) {
	w.draw.Sure = worker.tree.Sweep(p.descent, w.lineage, w.draw.Forms, p.next.Fixed(w.set, fixRoot), random)
	w.witnesses = p.models.Witnesses(w.lineage, w.draw.Forms, 0)
}

// finish draws the paths that the next M-step counts. In a final iteration it then
// gives the inner nodes their best forms under the root's.
func (p *pass) finish(worker *worker, w *walk) {
	d := w.draw
	if w.stood == nil {
		w.stood = [][]model.Word{d.Forms}
	}
	w.logs = make([]float64, len(w.lineage.Nodes))
	for i, forms := range w.stood {
		if i > 0 && slices.EqualFunc(forms, w.stood[i-1], slices.Equal) {
			d.Visited = append(d.Visited, d.Visited[i-1])
			continue
		}
		d.Visited = append(d.Visited, worker.scorer.Sample(p.models, w.lineage, forms, w.random, w.logs))
	}
	slices.SortStableFunc(d.Visited, func(a, b corpus.Sample) int { return slices.Compare(a.Forms[0], b.Forms[0]) })
	for member, logP := range w.logs {
		if w.lineage.Parents[member] > 0 {
			d.LogJoint += float32(logP)
		}
	}
	if p.next.Step.Final && p.next.Step.Stage != recipe.Centroid && w.lineage.Ancestors() > 1 {
		d.Forms[0] = d.Form
		p.sweepTree(worker, w, true, nil)
		p.sweepTree(worker, w, true, nil)
	}
}
