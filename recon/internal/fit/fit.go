// Package fit is the M-step: it fits the edit models and the prior to the last samples.
package fit

import (
	"context"
	"slices"
	"sync"

	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/state"
)

// A Fitter has the means to run M-steps.
type Fitter struct {
	Threads int
	Device  *neural.Device
	Report  func(fraction float64) // may block
}

// Maximise runs the M-step of next, which follows last.
func (f *Fitter) Maximise(ctx context.Context, last, next *state.State) error {
	widen(next)
	if !next.Step.Fit {
		return nil
	}
	lesson, err := f.lesson(ctx, last, next)
	if err != nil {
		return err
	}
	learned, isNeural := &next.Learned, next.Step.Stage == recipe.Neural
	newPins := !slices.EqualFunc(last.Pins, next.Pins, slices.Equal)
	if next.Step.Relabel {
		if err := relabel(ctx, lesson, next); err != nil {
			return err
		}
	}
	if !isNeural || newPins && next.Recipe().Recount {
		learned.Ground, lesson.Last = *lesson.Ground, learned.Local
		learned.Local, next.Loss, err = learn.Named(next.Recipe().Learner).Fit(ctx, lesson)
	}
	if isNeural && err == nil {
		lesson.Last = learned.Network
		learned.Network, next.Loss, err = learn.Named(next.Recipe().Network.Learner).Fit(ctx, lesson)
	}
	updatePrior(next)
	return err
}

// widen lets the root have any segment that a pin has brought.
func widen(next *state.State) {
	l := &next.Learned
	if l.Recipe.Inventory.Widen {
		l.SetRoot(corpus.Segments(l.Inventory.Root, slices.Concat(next.Pins...)))
	}
}

func (f *Fitter) lesson(ctx context.Context, last, next *state.State) (*learn.Lesson, error) {
	viewer := sync.OnceValues(func() (*state.Viewer, error) { return last.Learned.Viewer(ctx, f.Threads) })
	ground, sets := next.Learned.Ground, len(next.Draws)
	ground.Smoothing, ground.Samples, ground.Pinned = next.Step.Smoothing, make([][]corpus.Sample, sets), make([]bool, sets)
	lesson := &learn.Lesson{
		Ground: &ground, Iteration: next.Number, Steps: slices.Concat([]recipe.Step{next.Step}, next.Plan),
		Threads: f.Threads, Device: f.Device, Report: f.Report,
		Before: func(fold int) (*likelihood.Models, error) {
			v, err := viewer()
			if err != nil {
				return nil, err
			}
			return v.Models(ctx, fold)
		},
	}
	everything := sync.OnceValues(func() (*likelihood.Models, error) { return lesson.Before(corpus.Everything) })
	var scorer likelihood.Scorer
	for set, d := range next.Draws {
		lesson.Forms = append(lesson.Forms, d.Forms)
		lineage, visited := &next.Corpus.Sets[set], last.Draws[set].Visited
		ground.Samples[set], ground.Pinned[set] = visited, next.Pins[set] != nil
		newlyPinned := ground.Pinned[set] && !slices.Equal(last.Pins[set], next.Pins[set])
		if lineage.Empty() || visited != nil && !newlyPinned {
			continue
		}
		models, err := everything()
		if err != nil {
			return nil, err
		}
		random := next.Recipe().Random(next.Number, -2-set) // not the E-step's stream
		ground.Samples[set] = []corpus.Sample{scorer.Sample(models, lineage, d.Forms, random, nil)}
	}
	return lesson, nil
}
