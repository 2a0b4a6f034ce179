package recipe

import "slices"

// A Stage is a stretch of iterations with one kind of model.
type Stage string

// The stages.
const (
	Start     Stage = "start"
	Centroid  Stage = "centroid"
	Untrained Stage = "untrained"
	Classical Stage = "classical"
	Neural    Stage = "neural"
)

// A Step is the plan for one iteration.
type Step struct {
	Stage Stage `json:"stage"`
	Fit   bool  `json:"fit,omitempty"`   // run an M-step; otherwise keep the last models
	Final bool  `json:"final,omitempty"` // settle on the best forms

	Relabel   bool    `json:"relabel,omitempty"`    // make moves over the whole lexicon
	Smoothing float64 `json:"smoothing,omitempty"`  // scales the phonetic models' back-off
	Matching  float64 `json:"matching,omitempty"`   // the rate of prior matching
	Epochs    int     `json:"epochs,omitempty"`     // of a neural M-step
	BatchSize int     `json:"batch_size,omitempty"` // of the same; 0 for all the sets at once

	Sweeps int     `json:"sweeps,omitempty"` // of the Gibbs sampler; 0 draws among the paper's proposals
	Power  float64 `json:"power,omitempty"`  // tempers the likelihood, under a fully trusted prior
	Blend  float64 `json:"blend,omitempty"`  // the networks' share of the log likelihood
	Memory float64 `json:"memory,omitempty"` // the earlier iterations' share of the candidates' probabilities
}

// Relabels reports whether any of the steps makes moves over the whole lexicon.
func Relabels(steps []Step) bool {
	return slices.ContainsFunc(steps, func(s Step) bool { return s.Relabel })
}

// Finish adds the final search, under the last step's models.
func Finish(steps []Step) []Step {
	final := steps[len(steps)-1]
	final.Fit, final.Relabel, final.Final = false, false, true
	return append(steps, final)
}

// Extend returns the plan that is left after last, with more iterations like its
// closing ones.
func Extend(last Step, plan []Step, iterations int) []Step {
	again := last
	if n := len(plan); n > 0 {
		plan, again = plan[:n-1], plan[n-1]
	}
	again.Fit, again.Final, again.Relabel = true, false, false
	return Finish(slices.Concat(plan, slices.Repeat([]Step{again}, iterations)))
}
