package recon

import (
	"cmp"
	"slices"
)

// A step is the plan for one iteration. The fields are stored in checkpoints.
type step struct {
	Stage     Stage
	Fit       bool // run an M-step; otherwise keep the last models
	Epochs    int  // of a neural M-step
	BatchSize int  // of a neural M-step; 0 for all the sets at once
	Final     bool // search for the best forms rather than sample
}

// The paper's schedule, as its authors' code runs it.
const (
	paperBootstrap   = 3
	paperIterations  = 10
	paperEpochs      = 5
	paperFirstEpochs = 3 // more in the first M-step
)

func (p *Problem) plan() []step {
	s := p.Settings
	iterations := cmp.Or(s.Iterations, paperIterations)
	first := step{Stage: StageUntrained}
	classical := []step{{Stage: StageClassical, Fit: true}}
	switch s.Model {
	case ModelCentroid:
		return []step{{Stage: StageCentroid, Final: true}}
	case ModelUntrained:
		return []step{{Stage: StageUntrained, Final: true}}
	case ModelClassical:
		return slices.Concat([]step{first}, finish(slices.Repeat(classical, iterations)))
	}
	neural := slices.Repeat([]step{{Stage: StageNeural, Fit: true, Epochs: cmp.Or(s.Epochs, paperEpochs)}}, iterations)
	neural[0].Epochs += paperFirstEpochs
	return slices.Concat([]step{first}, slices.Repeat(classical, paperBootstrap), finish(neural))
}

// finish adds the final search, under the last step's models.
func finish(steps []step) []step {
	final := steps[len(steps)-1]
	final.Fit, final.Final = false, true
	return append(steps, final)
}

// extend returns what is left of the plan after last, with more iterations like
// its closing ones.
func (p *Problem) extend(last *Iteration, iterations int) []step {
	plan, again := last.plan, last.step
	if n := len(plan); n > 0 {
		plan, again = plan[:n-1], plan[n-1]
	}
	again.Fit, again.Final = true, false
	return finish(slices.Concat(plan, slices.Repeat([]step{again}, iterations)))
}
