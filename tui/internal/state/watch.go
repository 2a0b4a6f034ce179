package state

import (
	"context"
	"slices"
	"time"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/task"
)

const (
	progressInterval  = 150 * time.Millisecond
	iterationInterval = 500 * time.Millisecond // quicker than this, nobody can read the panes
)

// Watch keeps the state up to date until the user leaves the run.
func (s *State) Watch() { s.watch(time.Time{}) }

// watch waits for a snapshot. The panes last changed at the time shown.
func (s *State) watch(shown time.Time) {
	source, seen := s.Run.Source, s.Snapshot // while the panes lag, Next returns at once
	s.Tasks.Go(func(ctx context.Context) task.Done {
		snapshot, err := source.Next(ctx, seen)
		if err != nil {
			return nil
		}
		advanced := len(snapshot.Iterations) != len(seen.Iterations)
		edited := !samePins(snapshot.Pins, seen.Pins) || !slices.Equal(snapshot.Corrections, seen.Corrections)
		var result *recon.Iteration
		if advanced || edited {
			result = snapshot.Result() // applying corrections takes too long for the update loop
		}
		return func() {
			s.Live = snapshot
			due := s.Session.Meter.Clear() && time.Since(shown) >= iterationInterval
			switch {
			case edited, advanced && (due || !s.Training()):
				s.show(snapshot, result)
				shown = time.Now()
			case !advanced:
				s.Snapshot = snapshot
			}
			s.Tasks.After(progressInterval, func() { s.watch(shown) })
		}
	})
}

func (s *State) show(snapshot *recon.Snapshot, result *recon.Iteration) {
	delete(s.turned, s.result)
	s.Snapshot, s.result = snapshot, result
	s.Session.Meter.Hold(s.Tasks)
	if !s.Following() {
		s.viewed = min(s.viewed, s.Newest())
	}
}
