package iterations

import (
	"fmt"
	"math"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/state"
)

// A metric is one chart's subject. Exactly one of scored, trained and byBranch is set.
type metric struct {
	name     string
	format   func(float64) string
	scored   func(score.Summary) float64
	trained  func(*recon.Iteration) float64
	byBranch func(*recon.Iteration) []float64
	baseline bool // the baselines are drawn across it
}

func decimals(n int) func(float64) string {
	return func(v float64) string { return fmt.Sprintf("%.*f", n, v) }
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// measured is for a figure that older runs lack, and hold as 0.
func measured(v float64) float64 {
	if v == 0 {
		return math.NaN()
	}
	return v
}

// metrics lists first what says most about whether a run is any good.
func metrics(s *state.State) []metric {
	regularity := metric{name: "regular segments", format: percent, trained: func(it *recon.Iteration) float64 { return measured(it.Regularity) }}
	inventory := metric{name: "proto-segments", format: decimals(0), trained: func(it *recon.Iteration) float64 { return measured(float64(it.InventorySize)) }}
	joint := metric{name: "log joint", format: decimals(1), trained: func(it *recon.Iteration) float64 { return it.LogJoint }}
	changed := metric{name: "words changed", format: notation.Percent, trained: func(it *recon.Iteration) float64 { return it.Changed }}
	loss := metric{name: "M-step loss", format: decimals(1), byBranch: func(it *recon.Iteration) []float64 { return it.Loss }}
	if len(s.Table().Languages) > mostCurves {
		loss = metric{name: "mean M-step loss", format: decimals(1), trained: meanLoss}
	}
	seconds := metric{name: "seconds", format: decimals(2), trained: func(it *recon.Iteration) float64 { return it.Elapsed.Seconds() }}
	judged := []metric{regularity, inventory}
	if s.Newest() > 0 && s.Snapshot.Iterations[s.Newest()].InventorySize == 0 {
		judged = nil
	}
	if len(s.Run.Gold.Forms) == 0 {
		return append(judged, joint, changed, loss, seconds)
	}
	distance := metric{name: "edit distance", format: decimals(2), baseline: true, scored: func(s score.Summary) float64 { return s.Distance }}
	exact := metric{name: "exact", format: percent, scored: func(s score.Summary) float64 { return s.Exact }}
	return slices.Concat([]metric{distance, joint}, judged, []metric{exact, changed, loss, seconds})
}

// mostCurves is how many branches one chart can tell apart.
const mostCurves = 8

func meanLoss(it *recon.Iteration) float64 {
	sum := 0.0
	for _, loss := range it.Loss {
		sum += loss
	}
	return sum / float64(len(it.Loss))
}

// values returns the metric at each of a run's iterations, or NaN.
func (m metric) values(run *recon.Snapshot, summaries []score.Summary, language int) []float64 {
	values := make([]float64, len(run.Iterations))
	for n, it := range run.Iterations {
		switch {
		case m.scored != nil && n < len(summaries) && summaries[n].Sets > 0:
			values[n] = m.scored(summaries[n])
		case m.trained != nil && n > 0:
			values[n] = m.trained(it)
		case m.byBranch != nil && language < len(m.byBranch(it)):
			values[n] = m.byBranch(it)[language]
		default:
			values[n] = math.NaN()
		}
	}
	return values
}
