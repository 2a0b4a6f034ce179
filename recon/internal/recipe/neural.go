package recipe

import (
	"cmp"
	"slices"
)

// neuralPlan returns the best preset's neural stage, which follows last.
func neuralPlan(c Choices, last Step) []Step {
	const firstEpochs = 4 // more in the first M-step
	if c.Model != string(Neural) && (c.Model != "" || !c.has(NeuralStage)) {
		return nil
	}
	step := last
	step.Stage, step.Epochs, step.BatchSize = Neural, cmp.Or(c.Epochs, 2), 64
	step.Blend, step.Memory = 0.5, min(step.Memory, 0.5)
	steps := slices.Repeat([]Step{step}, min(4, cmp.Or(c.Iterations, 4)))
	steps[0].Epochs += firstEpochs
	steps[0].Trial = c.Model == ""
	return steps
}
