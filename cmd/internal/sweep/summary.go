package sweep

import (
	"math"

	"github.com/urwort/urwort/recon/score"
)

// A Spread is a measure over several seeds.
type Spread struct {
	Mean float64 // NaN without any
	SD   float64 // the sample standard deviation; NaN with fewer than two
}

func spread(values []float64) Spread {
	n := float64(len(values))
	var sum, squares float64
	for _, v := range values {
		sum += v
	}
	mean := sum / n
	for _, v := range values {
		squares += (v - mean) * (v - mean)
	}
	return Spread{mean, math.Sqrt(squares / max(n-1, 0))}
}

// A Summary is what the finished runs of one row scored.
type Summary struct {
	Runs  int
	Final Spread // of the mean edit distance at the last iteration

	// Best is of each run's least distance after its start, and BestAt of the
	// iteration that had it. They choose by the gold forms, so they show what
	// stopping early could gain, not what a user would get.
	Best, BestAt Spread

	Exact Spread    // of the share of exact forms at the last iteration
	Curve []float64 // the mean distance by iteration; a run that has ended keeps its last
}

// Summary leaves out the runs that have not finished.
func (r Row) Summary() Summary {
	var scores [][]score.Summary
	longest := 0
	for _, run := range r.Runs {
		if run.State == Finished {
			scores, longest = append(scores, run.Scores), max(longest, len(run.Scores))
		}
	}
	over := func(measure func([]score.Summary) float64) Spread {
		values := make([]float64, len(scores))
		for i, run := range scores {
			values[i] = measure(run)
		}
		return spread(values)
	}
	s := Summary{
		Runs:   len(scores),
		Final:  over(func(run []score.Summary) float64 { return run[len(run)-1].Distance }),
		Best:   over(func(run []score.Summary) float64 { return run[best(run)].Distance }),
		BestAt: over(func(run []score.Summary) float64 { return float64(best(run)) }),
		Exact:  over(func(run []score.Summary) float64 { return run[len(run)-1].Exact }),
	}
	for i := range longest {
		s.Curve = append(s.Curve, over(func(run []score.Summary) float64 { return run[min(i, len(run)-1)].Distance }).Mean)
	}
	return s
}

func best(run []score.Summary) int {
	best := len(run) - 1
	for i := best - 1; i > 0; i-- {
		if run[i].Distance <= run[best].Distance {
			best = i
		}
	}
	return best
}
