package recipe

import (
	"cmp"
	"math"
	"slices"
)

// Choices are the user's settings. A zero leaves the matter to the preset.
type Choices struct {
	Paper      bool
	Seed       uint64
	Model      string
	Proposals  string
	Iterations int
	Epochs     int
	PriorOrder int
	Network    Network // its size and rate
	Without    []string
}

// Size is what a recipe may know of the input.
type Size struct {
	Sets     int
	Words    int // in the daughters
	Branches int
	Inner    int // ancestors below the root
	Listed   int // words in the proto-language's list
	Pins     int
	Excess   float64 // how much longer the daughters' words are than the list's, in segments
}

// The ingredients that --without can name.
const (
	Features    = "features"
	Sharing     = "sharing"
	HeldOut     = "held-out"
	Tempering   = "tempering"
	Matching    = "matching"
	Redraws     = "redraws"
	Pooling     = "pooling"
	NeuralStage = "neural"
	Affixing    = "affixes"
	Loans       = "loans"
	Relabelling = "relabelling"
)

// Ingredients lists them.
func Ingredients() []string {
	return []string{Features, Sharing, HeldOut, Tempering, Matching, Redraws, Pooling, NeuralStage, Affixing, Loans, Relabelling}
}

// LogLinear is the learner of Bouchard-Côté, Griffiths and Klein (2009).
const LogLinear = "log-linear"

// OtherLearners lists those that --model can put in place of a preset's counts.
func OtherLearners() []string { return []string{LogLinear} }

func (c Choices) namesLearner() bool { return slices.Contains(OtherLearners(), c.Model) }

// New returns the recipe for some choices, and the plan of its iterations.
func New(c Choices, size Size) (*Recipe, []Step) {
	r, steps, proposals := best(c, size), bestPlan(c, size), cmp.Or(c.Proposals, "gibbs")
	if c.Paper {
		r, steps, proposals = paper(c, size), paperPlan(c), cmp.Or(c.Proposals, "edit-path")
	}
	if c.namesLearner() {
		r.Learner = c.Model
	}
	if stage := Stage(c.Model); stage == Centroid || stage == Untrained {
		return r, []Step{{Stage: stage, Final: true}}
	}
	for i := range steps {
		if proposals == "gibbs" {
			steps[i].Sweeps = size.sweeps(steps[i].Stage)
		}
	}
	r.Inventory.OpenTones = Relabels(steps)
	return r, Finish(steps)
}

func (c Choices) has(ingredient string) bool { return !slices.Contains(c.Without, ingredient) }

// largeness places the table on a log scale between 300 sets, 0, and 3,000, 1.
func (s Size) largeness() float64 {
	return min(max(math.Log(float64(s.Sets)/300)/math.Log(10), 0), 1)
}

func (s Size) between(small, large int) int {
	return small + int(math.Round(s.largeness()*float64(large-small)))
}

// Known words go on drawing the forms toward them long after the daughters have said all that they can.
func (s Size) iterations() int {
	if s.Listed > 0 || s.Pins > 0 {
		return 24
	}
	return 14
}

// A word list gains more from redraws than from sweeps where the form is far from
// the words: above a tree, or when the daughters have lost a segment a word.
func (s Size) redraws() int {
	switch {
	case s.Listed > 0 && s.Inner > 0:
		return 3
	case s.Listed > 0 && s.Excess <= -1:
		return 2
	}
	return 1
}

// A small table needs more samples of each set. The neural stage keeps only one.
func (s Size) sweeps(stage Stage) int {
	if stage == Neural {
		return 1
	}
	cost := s.Words*s.redraws() + 300*s.Inner
	return min(max(16000/cost, 1), 5)
}
