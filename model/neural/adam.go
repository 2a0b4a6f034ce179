package neural

import (
	"math"

	"gorgonia.org/gorgonia"

	"github.com/urwort/urwort/model/internal/kernel"
)

const (
	beta1   = 0.9
	beta2   = 0.999
	epsilon = 1e-8
)

// adam is the optimiser's state.
type adam struct {
	steps        uint64
	mean, square parameters
}

// A solver takes the same steps as [gorgonia.AdamSolver], whose state cannot be
// saved.
type solver struct {
	*adam
	isa          kernel.ISA
	learningRate float64
}

// Step implements [gorgonia.Solver] for weights in the order of [parameters].
func (s solver) Step(weights []gorgonia.ValueGrad) error {
	s.steps++
	rates := kernel.AdamRates{
		Mean: 1 - beta1, Square: 1 - beta2, Epsilon: epsilon,
		Unbias: float32(1 / (1 - math.Pow(beta2, float64(s.steps)))),
		Step:   float32(s.learningRate / (1 - math.Pow(beta1, float64(s.steps)))),
	}
	for p, w := range weights {
		gradient, err := w.Grad()
		if err != nil {
			return err
		}
		s.isa.Adam(numbers(w.Value()), s.mean[p].Data, s.square[p].Data, numbers(gradient), rates)
	}
	return nil
}
