package recon

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/propose"
)

// A trainer computes one iteration from the one before. It keeps nothing between
// them that affects the result, so a run can resume from any iteration.
type trainer struct {
	*Problem
	threads int
	notice  string
	report  func(fraction float64) // of the half-step; may block
}

func newTrainer(p *Problem, threads int, _ string) (*trainer, error) {
	if err := within("--threads", threads, 1, 1024); err != nil {
		return nil, err
	}
	return &trainer{Problem: p, threads: threads, report: func(float64) {}}, nil
}

func (t *trainer) deviceName() string { return "cpu" }
func (t *trainer) close()             {}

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
	next := &Iteration{
		Number: last.Number + 1, Stage: plan[0].Stage, Final: plan[0].Final,
		problem: t.Problem, step: plan[0], plan: plan[1:], pins: pins, learned: last.learned, derived: new(derived),
		draws: make([]draw, len(last.draws)),
	}
	for set := range next.draws {
		next.draws[set].From = last.draws[set].Sample
		if pin := next.pin(set); pin != nil {
			next.draws[set].From = t.word(pin, nil)
		}
	}
	if !next.step.Fit {
		return next, nil
	}
	next.Loss = make([]float64, len(t.outputs))
	next.learned.Counts = make([][]classical.Count, len(t.outputs))
	return next, parallel.For(ctx, t.threads, len(t.outputs), func(_, language int) {
		var s scorer
		var examples []model.Example
		branch := last.view(everySet).branches[language]
		for set, d := range next.draws {
			if y := t.reflexes[set][language]; len(y) > 0 {
				examples = append(examples, model.Example{X: d.From, Y: y, Expected: new(model.Edits)})
				next.Loss[language] -= s.expect(branch, examples[len(examples)-1])
			}
		}
		next.Loss[language] /= float64(max(len(examples), 1))
		next.learned.Counts[language] = classical.NewMultinomial(t.kinds, nil).Tally(examples)
	})
}

// expect completes an iteration with its E-step.
func (t *trainer) expect(ctx context.Context, last, next *Iteration) error {
	scorers := make([]scorer, t.threads)
	joints := make([]float64, len(next.draws))
	err := parallel.For(ctx, t.threads, len(next.draws), func(worker, set int) {
		t.report(float64(set) / float64(len(next.draws)))
		d, random := &next.draws[set], t.random(next.Number, set)
		words := []model.Word{d.From}
		if next.pin(set) == nil {
			words = propose.Toward(d.From, t.reflexes[set], random)
		}
		weighed := make([]scored, len(words))
		for i, x := range words {
			weighed[i] = scored{x, scorers[worker].logJoint(next.view(set), x, t.reflexes[set])}
		}
		shares, drawn := softmax(weighed), argmax(weighed)
		if !next.Final {
			drawn = choose(shares, random)
		}
		d.Sample, d.Form, d.Weighed, joints[set] = words[drawn], words[drawn], int32(len(words)), weighed[drawn].score
		d.record(weighed, shares)
	})
	for set, d := range next.draws {
		next.LogJoint += joints[set] / float64(len(joints))
		if !slices.Equal(d.Form, last.draws[set].Form) {
			next.Changed += 1 / float64(len(joints))
		}
	}
	return err
}
