package recon

import (
	"time"

	"github.com/urwort/urwort/recon/internal/recipe"
)

// A stopwatch counts the time that a run spends unpaused.
type stopwatch struct {
	total   time.Duration
	lastSet time.Time
	running bool
}

func (s *stopwatch) set(running bool) {
	s.total, s.lastSet, s.running = s.read(), time.Now(), running
}

func (s *stopwatch) sinceSet() time.Duration {
	if !s.running {
		return 0
	}
	return time.Since(s.lastSet)
}

func (s *stopwatch) read() time.Duration { return s.total + s.sinceSet() }

// A first guess at a neural iteration's time, in classical ones.
const neuralCost = 3

// remaining estimates a plan's time from the latest iteration of each stage.
func remaining(history []*Iteration, plan []recipe.Step) time.Duration {
	took := map[Stage]time.Duration{}
	for _, it := range history[1:] {
		took[it.Stage] = it.Elapsed
	}
	if took[StageNeural] == 0 {
		took[StageNeural] = neuralCost * took[StageClassical]
	}
	var total time.Duration
	for _, step := range plan {
		total += took[Stage(step.Stage)]
	}
	return total
}
