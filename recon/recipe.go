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
	firstPower     = 0.7
	lastPower      = 1.0
	firstSmoothing = 3.0
	lastSmoothing  = 1.0
	matchingRate   = 0.4
	poolMemory     = 0.75
	bestFolds      = 6
	bestSweeps     = 2
)

// Its neural stage.
const (
	neuralIterations  = 0
	neuralEpochs      = 2
	neuralFirstEpochs = 4
	neuralBatch       = 64
	neuralBlend       = 0.5
	neuralMemory      = 0.5
)

func (p *Problem) bestPlan() []step {
	s := p.Settings
	iterations := cmp.Or(s.Iterations, bestIterations)
	steps := make([]step, iterations+1)
	for i := range steps {
		warmth := min(1, float64(i)/(warmingShare*float64(iterations)))
		steps[i] = step{Stage: StageClassical, Fit: true, Power: 1}
		steps[i].Smoothing = firstSmoothing * math.Pow(lastSmoothing/firstSmoothing, warmth)
		if s.has(tempering) {
			steps[i].Power = firstPower + warmth*(lastPower-firstPower)
		}
		if s.has(matching) {
			steps[i].Matching = matchingRate
		}
		if s.has(pooling) && warmth == 1 {
			steps[i].Memory = poolMemory
		}
	}
	steps[0].Stage, steps[0].Fit = StageUntrained, false
	if s.Model == ModelClassical {
		return steps
	}
	neural := steps[iterations]
	neural.Stage, neural.Epochs, neural.BatchSize, neural.Blend = StageNeural, cmp.Or(s.Epochs, neuralEpochs), neuralBatch, neuralBlend
	neural.Memory = neuralMemory
	for i := range neuralIterations {
		if steps = append(steps, neural); i == 0 {
			steps[len(steps)-1].Epochs += neuralFirstEpochs
		}
	}
	return steps
}

func (p *Problem) sweeps() int { return bestSweeps }

// Sisters share innovations that a flat tree cannot explain, so the reflexes of a
// set are not independent witnesses. They count as if correlated by this much.
const (
	witnessCorrelation = 0.0
	freeWitnesses      = 3
)

// power returns how far a step tempers the likelihood of a set with so many reflexes.
func (p *Problem) power(s step, reflexes int) float64 {
	if p.Settings.Preset == PresetPaper || !p.Settings.has(tempering) {
		return s.Power
	}
	return s.Power / (1 + witnessCorrelation*float64(max(reflexes-freeWitnesses, 0)))
}
