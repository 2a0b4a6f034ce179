package iterations

import (
	"fmt"
	"math"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
	"github.com/urwort/urwort/tui/internal/notation"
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

func metrics(gold bool) []metric {
	all := []metric{
		{name: "log joint", format: decimals(1), trained: func(it *recon.Iteration) float64 { return it.LogJoint }},
		{name: "words changed", format: notation.Percent, trained: func(it *recon.Iteration) float64 { return it.Changed }},
		{name: "M-step loss", format: decimals(1), byBranch: func(it *recon.Iteration) []float64 { return it.Loss }},
		{name: "seconds", format: decimals(2), trained: func(it *recon.Iteration) float64 { return it.Elapsed.Seconds() }},
	}
	if !gold {
		return all
	}
	distance := metric{name: "edit distance", format: decimals(2), baseline: true, scored: func(s score.Summary) float64 { return s.Distance }}
	exact := metric{name: "exact, per cent", format: decimals(1), scored: func(s score.Summary) float64 { return 100 * s.Exact }}
	return []metric{distance, all[0], all[1], exact, all[2], all[3]}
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
		case m.byBranch != nil && m.byBranch(it) != nil:
			values[n] = m.byBranch(it)[language]
		default:
			values[n] = math.NaN()
		}
	}
	return values
}
