package recipe

import (
	"cmp"
	"math"
)

func best(c Choices, size Size) *Recipe { return Format1(c, size) }

// bestPlan warms the likelihood up and lets the models come to trust contexts;
// the remaining iterations pool their candidates. A large table lets the models
// fit their own mistakes, so it gets more smoothing and tempering.
func bestPlan(c Choices, size Size) []Step {
	const (
		warmingShare   = 0.75
		powerRise      = 0.25
		largeTempering = 0.15
		smoothingFall  = 3.0
	)
	iterations := cmp.Or(c.Iterations, 24)
	steps := make([]Step, iterations+1)
	for i := range steps {
		cold := max(0, 1-float64(i)/(warmingShare*float64(iterations)))
		steps[i] = Step{Stage: Classical, Fit: true, Power: 1}
		steps[i].Smoothing = math.Pow(smoothingFall, cold+size.largeness())
		if c.has(Tempering) {
			steps[i].Power -= cold*powerRise + size.largeness()*largeTempering
		}
		if c.has(Matching) {
			steps[i].Matching = 0.3
		}
		if c.has(Pooling) && cold == 0 {
			steps[i].Memory = 0.75
		}
	}
	steps[0].Stage, steps[0].Fit = Untrained, false
	return append(steps, neuralPlan(c, steps[iterations])...)
}

// InfersTree reports whether a run that is given no tree should guess one.
func InfersTree(Choices) bool { return false }
