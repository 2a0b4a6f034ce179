package recon

import (
	"context"
	"maps"
	"slices"
)

// fit runs next's M-step on last's samples, which next's draws start from.
func (t *trainer) fit(ctx context.Context, last, next *Iteration) error {
	if next.step.Trial {
		if err := t.holdTrial(ctx, last, next); err != nil || next.Final {
			return err
		}
	}
	next.Loss = make([]float64, len(t.outputs))
	if next.Stage == StageNeural {
		// The best preset still blends in the counts, which must not miss a new pin.
		if t.Settings.Preset == PresetBest && !maps.EqualFunc(last.pins, next.pins, slices.Equal) {
			if err := t.countEdits(ctx, last, next, nil); err != nil {
				return err
			}
		}
		t.updatePrior(next)
		return t.fitNetworks(ctx, last, next)
	}
	names := t.rename(last)
	if err := t.countEdits(ctx, last, next, names); err != nil {
		return err
	}
	for set := range next.draws {
		if next.pin(set) == nil {
			next.draws[set].From = names.apply(next.draws[set].From)
		}
	}
	t.updatePrior(next)
	return nil
}
