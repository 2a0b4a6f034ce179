package recon

import (
	"cmp"
	"context"
	"math/rand/v2"
	"runtime"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/gibbs"
)

// A trainer computes one iteration from the one before. It keeps nothing between
// them that affects the result, so a run can resume from any iteration.
type trainer struct {
	*Problem
	threads int
	device  *neural.Device
	chains  []gibbs.Chain
	report  func(fraction float64) // of the half-step; may block
}

func newTrainer(p *Problem, options Options) (*trainer, error) {
	t := &trainer{Problem: p, threads: cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), report: func(float64) {}}
	name := cmp.Or(options.Device, "auto")
	err := cmp.Or(within("--threads", t.threads, 1, 1024), oneOf("--device", name, []string{"auto", "cpu", "portable", "opencl"}, false))
	if err != nil {
		return nil, err
	}
	t.chains = make([]gibbs.Chain, t.threads)
	t.device, err = neural.Open(name, t.threads)
	return t, err
}

func (t *trainer) close() { _ = t.device.Close() } // every result is already off the device

// random returns the stream for one set in one iteration. Streams depend on
// nothing else, which makes results the same at any number of threads.
func (p *Problem) random(iteration, set int) *rand.Rand {
	mix := func(z uint64) uint64 { // SplitMix64's finaliser; PCG streams with near seeds start alike
		z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		return z ^ z>>31
	}
	place := mix(uint64(iteration)<<32 + uint64(set) + 1)
	return rand.New(rand.NewPCG(mix(p.Settings.Seed+place), place))
}

func present(reflexes []model.Word) []model.Word {
	return slices.DeleteFunc(slices.Clone(reflexes), func(y model.Word) bool { return len(y) == 0 })
}

func (p *Problem) firstIteration(pins map[string]dataset.Form) *Iteration {
	it := &Iteration{Stage: StageStart, step: step{Stage: StageStart}, problem: p, plan: p.plan(), pins: pins, draws: make([]draw, len(p.reflexes)), derived: new(derived)}
	for set := range it.draws {
		daughters := present(p.reflexes[set])
		x := daughters[p.random(0, set).IntN(len(daughters))]
		if pin := it.pin(set); pin != nil {
			x = p.word(pin, nil)
		}
		it.draws[set] = draw{Sample: x, Form: x}
	}
	return it
}

// maximise starts the next iteration with its M-step.
func (t *trainer) maximise(ctx context.Context, last *Iteration, plan []step, pins map[string]dataset.Form) (*Iteration, error) {
	next := &Iteration{Number: last.Number + 1, problem: t.Problem, pins: pins, learned: last.learned, derived: new(derived)}
	next.follow(plan)
	next.draws = make([]draw, len(last.draws))
	for set := range next.draws {
		next.draws[set].From = last.draws[set].Sample
		if pin := next.pin(set); pin != nil {
			next.draws[set].From = t.word(pin, nil)
		}
	}
	if !next.step.Fit {
		return next, nil
	}
	return next, t.fit(ctx, last, next)
}

// expect completes an iteration with its E-step.
func (t *trainer) expect(ctx context.Context, last, next *Iteration) error {
	sets, done := next.draws, 0
	for _, fold := range t.setsByFold() {
		v, err := next.buildView(ctx, t.fold(fold[0]), t.threads)
		if err != nil {
			return err
		}
		target := next.target(v)
		for batch := range slices.Chunk(fold, batchSets) {
			t.report(float64(done) / float64(len(sets)))
			done += len(batch)
			if next.step.Sweeps > 0 {
				err = t.drawByGibbs(ctx, last, next, v, target, batch)
			} else {
				err = t.drawAmongProposals(ctx, next, v, batch)
			}
			if err != nil {
				return err
			}
		}
	}
	changed := 0
	for set, d := range next.draws {
		next.LogJoint += float64(d.LogJoint) / float64(len(sets))
		if !slices.Equal(d.Form, last.draws[set].Form) {
			changed++
		}
	}
	next.Changed = float64(changed) / float64(len(sets))
	return nil
}
