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

// findBaselines runs the paper's baselines one after another, on one thread, and
// adds each one's edit distance to found.
func findBaselines(s *state.State, found *[]chart.Reference, baselines ...recon.Model) {
	if len(baselines) == 0 {
		return
	}
	input, gold := s.Snapshot.Problem.Input, s.Run.Gold
	s.Tasks.Go(func(ctx context.Context) task.Done {
		settings := recon.DefaultSettings()
		settings.Preset, settings.Model = recon.PresetPaper, baselines[0]
		problem, err := recon.NewProblem(input, settings)
		var run *recon.Snapshot
		if err == nil {
			run, err = recon.Train(ctx, problem, recon.Options{Threads: 1, Device: "portable"})
		}
		if err != nil {
			return func() { s.Session.Warn("No " + string(baselines[0]) + " baseline: " + err.Error()) }
		}
		baseline := chart.Reference{Name: string(baselines[0]), Value: measure(run.Result(), gold).Distance}
		return func() {
			*found = append(*found, baseline)
			findBaselines(s, found, baselines[1:]...)
		}
	})
}
