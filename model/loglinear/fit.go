package loglinear

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"github.com/urwort/urwort/model/classical"
)

const (
	priorVariance = 1.0 // of the Gaussian prior on each weight
	mostSteps     = 60  // of L-BFGS; the next M-step goes on from there
	tolerance     = 0.1 // a gain in log posterior too small to go on for
)

// Fit returns the most probable weights given each branch's counts, which
// [Model.Tally] collected. It searches by L-BFGS from the start, which may be nil.
// The result does not depend on the number of threads.
func Fit(ctx context.Context, threads int, class []uint8, counts [][]classical.Count, start []Weight) ([]Weight, error) {
	o := newObjective(class, counts, priorVariance)
	if len(o.features) == 0 {
		return nil, nil
	}
	earlier := make(map[Feature]float32, len(start))
	for _, w := range start {
		earlier[w.Feature] = w.Value
	}
	s := newSearch(o)
	point := make([]float64, len(o.features))
	for i, feature := range o.features {
		point[i] = float64(earlier[feature]) / s.unit[i]
	}
	result, err := optimize.Minimize(s.problem(ctx, threads), point, &optimize.Settings{
		MajorIterations: mostSteps,
		Converger:       &optimize.FunctionConverge{Absolute: tolerance, Iterations: 3},
	}, &optimize.LBFGS{Store: 8})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	// A line search fails when rounding hides any further gain. Its best point stands.
	if result == nil || math.IsInf(result.F, 0) || math.IsNaN(result.F) {
		return nil, fmt.Errorf("fitting the log-linear model: %w", err)
	}
	weights := make([]Weight, len(o.features))
	for i, feature := range o.features {
		weights[i] = Weight{feature, float32(result.X[i] * s.unit[i])}
	}
	return weights, nil
}

// A search presents an objective to Gonum.
//
// Features' counts run from one to millions, and the curvature with them. Measuring
// each weight in a unit of its own evens that out, and saves most of the steps.
type search struct {
	*objective
	unit []float64

	// Gonum asks for the value and the gradient apart, but one pass gives both.
	point, weights, gradient []float64
	value                    float64
}

func newSearch(o *objective) *search {
	n := len(o.features)
	s := &search{objective: o, unit: make([]float64, n), weights: make([]float64, n), gradient: make([]float64, n)}
	for i, count := range o.observed {
		s.unit[i] = 1 / math.Sqrt(count+1/o.variance)
	}
	return s
}

func (s *search) problem(ctx context.Context, threads int) optimize.Problem {
	moveTo := func(point []float64) {
		if slices.Equal(point, s.point) {
			return
		}
		s.point = append(s.point[:0], point...)
		for i, unit := range s.unit {
			s.weights[i] = point[i] * unit
		}
		s.value, _ = s.evaluate(ctx, threads, s.gradient, s.weights) // Status reports the context's end
	}
	return optimize.Problem{
		Func: func(point []float64) float64 {
			moveTo(point)
			return s.value
		},
		Grad: func(gradient, point []float64) {
			moveTo(point)
			for i, unit := range s.unit {
				gradient[i] = s.gradient[i] * unit
			}
		},
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, ctx.Err() },
	}
}
