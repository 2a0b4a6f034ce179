package server

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/workspace"
)

// Redrawing an explorer takes processor time from training. So the more sessions
// there are, the less often each is shown a run's progress. Keys are never delayed.
const (
	delayPerSession = 400 * time.Millisecond
	controllerDelay = 2 * time.Second // the most, for whoever steers the run
	pollInterval    = 100 * time.Millisecond
)

// A pacedWorkspace opens runs whose progress is shown at the server's pace.
type pacedWorkspace struct {
	workspace.Workspace
	sessions func() int
}

func (w pacedWorkspace) Start(ctx context.Context, request workspace.Request) (*workspace.Run, error) {
	return w.pace(w.Workspace.Start(ctx, request))
}

func (w pacedWorkspace) Open(ctx context.Context, path string) (*workspace.Run, error) {
	return w.pace(w.Workspace.Open(ctx, path))
}

func (w pacedWorkspace) pace(run *workspace.Run, err error) (*workspace.Run, error) {
	if err != nil {
		return nil, err
	}
	seat := run.Seat
	run.Source = pacedSource{run.Source, func() time.Duration {
		delay := time.Duration(w.sessions()-1) * delayPerSession
		if seat != nil && seat.Status().Mine {
			return min(delay, controllerDelay)
		}
		return delay
	}}
	return run, nil
}

// A pacedSource holds back snapshots that show only more training.
type pacedSource struct {
	recon.Source
	delay func() time.Duration
}

func (s pacedSource) Next(ctx context.Context, seen *recon.Snapshot) (*recon.Snapshot, error) {
	next, err := s.Source.Next(ctx, seen)
	if err != nil {
		return nil, err
	}
	// Viewers wait for the same moments, so that they share one iteration's sound laws.
	delay := s.delay()
	due := time.Now().Truncate(delay).Add(delay)
	for onlyProgress(seen, next) && time.Now().Before(due) {
		select {
		case <-time.After(min(pollInterval, time.Until(due))):
			next = s.Snapshot()
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	return next, nil
}

func onlyProgress(seen, next *recon.Snapshot) bool {
	return seen != nil && seen.State == recon.Running && next.State == recon.Running &&
		maps.EqualFunc(seen.Pins, next.Pins, slices.Equal) && slices.Equal(seen.Corrections, next.Corrections)
}
