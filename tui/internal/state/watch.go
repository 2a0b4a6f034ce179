package state

import (
	"context"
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

func (s *State) watch(shown time.Time) {
	source, seen := s.Run.Source, s.Snapshot // while the panes lag, Next returns at once
	s.Tasks.Go(func(ctx context.Context) task.Done {
		snapshot, err := source.Next(ctx, seen)
		if err != nil {
			return nil
		}
		return func() {
			s.Live = snapshot
			newIteration, newPins := len(snapshot.Iterations) != len(s.Snapshot.Iterations), !samePins(snapshot.Pins, s.Snapshot.Pins)
			due := s.Session.Meter.Clear() && time.Since(shown) >= iterationInterval
			switch {
			case newPins, newIteration && (due || snapshot.State != recon.Running):
				s.Snapshot, s.result, shown = snapshot, snapshot.Result(), time.Now()
				s.Session.Meter.Hold(s.Tasks)
				if !s.Following() {
					s.viewed = min(s.viewed, s.Newest())
				}
			case !newIteration:
				s.Snapshot = snapshot
			}
			s.Tasks.After(progressInterval, func() { s.watch(shown) })
		}
	})
}
