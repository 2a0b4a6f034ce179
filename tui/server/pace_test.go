package server

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// A stillSource always has one snapshot.
type stillSource struct {
	recon.Source
	now *recon.Snapshot
}

func (s stillSource) Snapshot() *recon.Snapshot { return s.now }

func (s stillSource) Next(context.Context, *recon.Snapshot) (*recon.Snapshot, error) {
	return s.now, nil
}

func TestOnlyProgressWaitsForTheOtherViewers(t *testing.T) {
	const delay = 5 * time.Second
	for name, c := range map[string]struct {
		next recon.Snapshot
		wait time.Duration
	}{
		"progress":   {recon.Snapshot{State: recon.Running}, delay},
		"pause":      {recon.Snapshot{State: recon.Paused}, 0},
		"pin":        {recon.Snapshot{State: recon.Running, Pins: map[string]dataset.Form{"1": {"a"}}}, 0},
		"correction": {recon.Snapshot{State: recon.Running, Corrections: make([]recon.Correction, 1)}, 0},
	} {
		synctest.Test(t, func(t *testing.T) { // its clock is simulated, and starts at midnight
			start := time.Now()
			source := pacedSource{stillSource{now: &c.next}, func() time.Duration { return delay }}
			got, err := source.Next(t.Context(), &recon.Snapshot{State: recon.Running})
			if got != &c.next || err != nil || time.Since(start) != c.wait {
				t.Errorf("%s came after %v (%v), want %v", name, time.Since(start), err, c.wait)
			}
		})
	}
}
