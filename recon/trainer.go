package recon

import (
	"cmp"
	"context"
	"maps"
	"runtime"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/fit"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/sample"
	"github.com/urwort/urwort/recon/internal/state"
)

// A trainer computes one iteration from those before. It keeps nothing between
// them that affects the result, so a run can resume from any iteration.
type trainer struct {
	device  *neural.Device
	fitter  fit.Fitter
	sampler sample.Sampler
}

func newTrainer(options Options) (*trainer, error) {
	threads, name := cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), cmp.Or(options.Device, "auto")
	err := cmp.Or(within("--threads", threads, 1, 1024), oneOf("--device", name, []string{"auto", "cpu", "portable", "opencl"}, false))
	if err != nil {
		return nil, err
	}
	device, err := neural.Open(name, threads)
	t := &trainer{device, fit.Fitter{Threads: threads, Device: device}, sample.Sampler{Threads: threads, Device: device}}
	t.reportTo(func(float64) {})
	return t, err
}

// reportTo has the half-steps tell how far they are. report may block.
func (t *trainer) reportTo(report func(fraction float64)) {
	t.fitter.Report, t.sampler.Report = report, report
}

func (t *trainer) close() { _ = t.device.Close() } // every result is already off the device

// guidance is what the user has told a run so far.
type guidance struct {
	pins        map[string]dataset.Form
	corrections []Correction
}

// symbols returns, in a fixed order, the segments that the guidance brings.
func (g guidance) symbols() (symbols []string) {
	for _, id := range slices.Sorted(maps.Keys(g.pins)) {
		symbols = append(symbols, g.pins[id]...)
	}
	for _, c := range renamings(g.corrections) {
		symbols = append(symbols, c.From, c.To)
	}
	return symbols
}

// firstIteration returns iteration 0.
func (p *Problem) firstIteration(pins map[string]dataset.Form) *Iteration {
	if p.recipe.Inventory.NumberTones && p.corpus.Tonal(p.recipe.Edits.TonalShare) {
		p, _ = p.revised(corpus.ToneSymbols(), nil) // only a correction can fail it
	}
	c := p.corpus
	learned := state.Untrained(c, p.recipe, p.firstRoot(c, p.recipe), &p.shared.models)
	return newIteration(p, state.First(c, learned, p.plan, p.pinWords(c, pins, learned.Inventory.Root)), pins, nil)
}

// A round is an iteration under way.
type round struct {
	guidance
	problem    *Problem
	last, next *state.State
}

// beginRound prepares the iteration that follows history.
func beginRound(history []*Iteration, plan []recipe.Step, g guidance) *round {
	r := &round{guidance: g}
	r.problem, r.last = revise(history, g)
	r.next = r.last.Next(plan, r.problem.pinWords(r.last.Corpus, g.pins, r.last.Learned.Inventory.Root))
	return r
}

func (t *trainer) maximise(ctx context.Context, r *round) error {
	return t.fitter.Maximise(ctx, r.last, r.next)
}

func (t *trainer) expect(ctx context.Context, r *round) (*Iteration, error) {
	if err := t.sampler.Expect(ctx, r.last, r.next); err != nil {
		return nil, err
	}
	return newIteration(r.problem, r.next, r.pins, r.corrections), nil
}
