package recon

import (
	"cmp"
	"math"
)

// The best preset's schedule. Over its first iterations the likelihood warms up
// and the models come to trust contexts; the rest pool their samples.
const (
	bestIterations = 24
	warmingShare   = 0.75
	powerRise      = 0.25
	smoothingFall  = 3.0
	matchingRate   = 0.3
	poolMemory     = 0.75
)

// Its neural stage, which a trial may call off.
const (
	neuralIterations  = 4
	neuralEpochs      = 2
	neuralFirstEpochs = 4 // more in the first M-step
	neuralBatch       = 64
	neuralBlend       = 0.5
	neuralMemory      = 0.5
)

// A large table lets the models fit their own mistakes, so it gets more smoothing
// and tempering. A small one gets more samples and holds out less.
const (
	smallTable     = 300.0 // sets
	largeTable     = 3000.0
	largeTempering = 0.15
	mostSweeps     = 6
	leastSweeps    = 2
	mostFolds      = 12
	leastFolds     = 6
)

// size places the table between small, 0, and large, 1.
func (p *Problem) size() float64 {
	return min(max(math.Log(float64(len(p.reflexes))/smallTable)/math.Log(largeTable/smallTable), 0), 1)
}

func (p *Problem) bySize(small, large int) int {
	return small + int(math.Round(p.size()*float64(large-small)))
}

func (p *Problem) sweeps() int { return p.bySize(mostSweeps, leastSweeps) }

func (p *Problem) foldCount() int {
	if p.Settings.Preset == PresetPaper || !p.Settings.has(heldOut) {
		return 1
	}
	return min(p.bySize(mostFolds, leastFolds), len(p.reflexes))
}

func (p *Problem) neuralSteps() int {
	return min(neuralIterations, cmp.Or(p.Settings.Iterations, bestIterations))
}

func (p *Problem) bestPlan() []step {
	s := p.Settings
	iterations := cmp.Or(s.Iterations, bestIterations)
	steps := make([]step, iterations+1)
	for i := range steps {
		cold := max(0, 1-float64(i)/(warmingShare*float64(iterations)))
		steps[i] = step{Stage: StageClassical, Fit: true, Power: 1}
		steps[i].Smoothing = math.Pow(smoothingFall, cold+p.size())
		if s.has(tempering) && p.listed { // a prior made of samples has no wisdom to defer to
			steps[i].Power -= cold*powerRise + p.size()*largeTempering
		}
		if s.has(matching) {
			steps[i].Matching = matchingRate
		}
		if s.has(pooling) && cold == 0 {
			steps[i].Memory = poolMemory
		}
	}
	steps[0].Stage, steps[0].Fit = StageUntrained, false
	if s.Model == ModelClassical || s.Model == "" && !s.has(networks) {
		return steps
	}
	neural := steps[iterations]
	neural.Stage, neural.Epochs, neural.BatchSize = StageNeural, cmp.Or(s.Epochs, neuralEpochs), neuralBatch
	neural.Blend, neural.Memory = neuralBlend, min(neural.Memory, neuralMemory)
	first := neural
	first.Epochs, first.Trial = first.Epochs+neuralFirstEpochs, s.Model == ""
	steps = append(steps, first)
	for range p.neuralSteps() - 1 {
		steps = append(steps, neural)
	}
	return steps
}
