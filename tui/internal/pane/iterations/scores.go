package iterations

import (
	"context"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
	"github.com/urwort/urwort/tui/internal/chart"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
)

// scores are one run's iterations measured against gold, as far as they have been.
type scores struct {
	summaries []score.Summary // by iteration
	busy      bool
}

// update scores, in the background, the iterations that are new.
func (s *scores) update(tasks task.Queue, run *recon.Snapshot, gold dataset.Gold) {
	if s.busy || len(s.summaries) >= len(run.Iterations) {
		return
	}
	s.busy = true
	pending := run.Iterations[len(s.summaries):]
	tasks.Go(func(ctx context.Context) task.Done {
		var fresh []score.Summary
		for _, it := range pending {
			if ctx.Err() != nil {
				return nil
			}
			fresh = append(fresh, measure(it, gold))
		}
		return func() { s.summaries, s.busy = append(s.summaries, fresh...), false }
	})
}

func measure(it *recon.Iteration, gold dataset.Gold) score.Summary {
	return score.Compare(it.Problem().Table, it.Forms(), gold, it.Pins())
}

// baselines are the edit distances of the paper's two simple systems.
type baselines struct {
	found []chart.Reference
	asked int
}

// update runs each baseline once, on one thread. The untrained model's search is
// costly, so it waits until training leaves the processor alone.
func (b *baselines) update(s *state.State) {
	systems := []recon.Model{recon.ModelCentroid, recon.ModelUntrained}
	if b.asked == len(systems) || b.asked > len(b.found) || b.asked > 0 && s.Training() {
		return
	}
	settings := recon.DefaultSettings()
	settings.Preset, settings.Model = recon.PresetPaper, systems[b.asked]
	b.asked++
	given, gold := s.Snapshot.Problem, s.Run.Gold
	input := recon.Input{Table: given.Table, Prior: given.Prior, Pins: given.Pins} // flat, as in the paper
	s.Tasks.Go(func(ctx context.Context) task.Done {
		problem, err := recon.NewProblem(input, settings)
		var run *recon.Snapshot
		if err == nil {
			run, err = recon.Train(ctx, problem, recon.Options{Threads: 1, Device: "portable"})
		}
		if err != nil {
			return func() { s.Session.Warn("No " + string(settings.Model) + " baseline: " + err.Error()) }
		}
		baseline := chart.Reference{Name: string(settings.Model), Value: measure(run.Result(), gold).Distance}
		return func() { b.found = append(b.found, baseline) }
	})
}
