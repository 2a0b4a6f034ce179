package recon

import (
	"cmp"
	"slices"
)

// A step is the plan for one iteration. The fields are stored in checkpoints.
type step struct {
	Stage Stage
	Fit   bool // run an M-step; otherwise keep the last models
	Final bool // settle on the best forms
	Trial bool // first decide whether the neural stage is worth running

	Smoothing float64 // scales the phonetic models' back-off
	Matching  float64 // the rate of prior matching
	Epochs    int     // of a neural M-step
	BatchSize int     // of the same; 0 for all the sets at once

	Sweeps int     // of the Gibbs sampler; 0 draws among the paper's proposals
	Power  float64 // tempers the likelihood
	Blend  float64 // the networks' share of the log likelihood
	Memory float64 // the earlier iterations' share of the candidates' probabilities
}

func (p *Problem) plan() []step {
	s := p.Settings
	if s.Model == ModelCentroid || s.Model == ModelUntrained {
		return []step{{Stage: Stage(s.Model), Final: true}}
	}
	steps, proposals := p.paperPlan(), cmp.Or(s.Proposals, ProposalsEditPath)
	if s.Preset == PresetBest {
		steps, proposals = p.bestPlan(), cmp.Or(s.Proposals, ProposalsGibbs)
	}
	for i := range steps {
		if proposals == ProposalsGibbs {
			steps[i].Sweeps = p.sweeps()
		}
	}
	return finish(steps)
}

// The paper's schedule, as its authors' code runs it.
const (
	paperBootstrap   = 3
	paperIterations  = 10
	paperEpochs      = 5
	paperFirstEpochs = 3 // more in the first neural M-step
)

func (p *Problem) paperPlan() []step {
	iterations := cmp.Or(p.Settings.Iterations, paperIterations)
	untrained := []step{{Stage: StageUntrained, Power: 1}}
	classical := []step{{Stage: StageClassical, Fit: true, Power: 1}}
	if p.Settings.Model == ModelClassical {
		return slices.Concat(untrained, slices.Repeat(classical, iterations))
	}
	epochs := cmp.Or(p.Settings.Epochs, paperEpochs)
	neural := slices.Repeat([]step{{Stage: StageNeural, Fit: true, Epochs: epochs, Power: 1, Blend: 1}}, iterations)
	neural[0].Epochs += paperFirstEpochs
	return slices.Concat(untrained, slices.Repeat(classical, paperBootstrap), neural)
}

// follow makes the iteration the first step of plan.
func (it *Iteration) follow(plan []step) {
	it.step, it.plan = plan[0], plan[1:]
	it.Stage, it.Final = it.step.Stage, it.step.Final
}

// finish adds the final search, under the last step's models.
func finish(steps []step) []step {
	final := steps[len(steps)-1]
	final.Fit, final.Trial, final.Final = false, false, true
	return append(steps, final)
}

// extend returns what is left of the plan after last, with more iterations like
// its closing ones.
func extend(last *Iteration, iterations int) []step {
	plan, again := last.plan, last.step
	if n := len(plan); n > 0 {
		plan, again = plan[:n-1], plan[n-1]
	}
	again.Fit, again.Final = true, false
	return finish(slices.Concat(plan, slices.Repeat([]step{again}, iterations)))
}
