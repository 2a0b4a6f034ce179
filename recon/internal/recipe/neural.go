package recipe

import (
	"cmp"
	"slices"
)

// bestNetwork returns the best preset's network.
func bestNetwork(c Choices) Network {
	n := c.Network
	n.Learner, n.Copies = FamilyNetworks, 2
	n.LearningRate *= 2 // the setting is the paper's, for a rate that never falls
	return n
}

// wantsNetwork reports whether the best preset ends with a neural stage. Unasked,
// it does where that gains: the network weighs only the root's forms, and needs a
// word list to keep them from drifting.
func wantsNetwork(c Choices, size Size) bool {
	const mostBranches = 64 // each scores every candidate with a network of its own
	if c.Model != "" {
		return c.Model == string(Neural)
	}
	return c.has(NeuralStage) && size.Listed > 0 && size.Branches <= mostBranches
}

// neuralPlan returns the best preset's neural stage, which follows last. The more
// words the network learns from, the more it counts beside the local models.
func neuralPlan(c Choices, size Size, last Step) []Step {
	if !wantsNetwork(c, size) {
		return nil
	}
	const (
		coldStart = 4    // times the epochs, in the first M-step
		fullBatch = 256  // fills a GPU
		visits    = 2000 // to sets in an M-step, which a small table makes up in epochs
		batches   = 14   // in an epoch of a table too small for full ones
	)
	iterations := max(size.between(1, 8), 2)
	network, step := bestNetwork(c), last
	step.Stage, step.Epochs = Neural, cmp.Or(c.Epochs, min(max(visits/size.Sets, 2), 8))
	step.BatchSize = min(max(size.Words/network.Copies/batches, 16), fullBatch)
	step.Power, step.Blend, step.Memory = 1, min(0.25+0.55*size.largeness(), 0.7), min(step.Memory, 0.5)
	steps := slices.Repeat([]Step{step}, min(iterations, cmp.Or(c.Iterations, iterations)))
	steps[0].Epochs *= coldStart
	return steps
}
