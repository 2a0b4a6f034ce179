package checkpoint

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// A course is the run's recipe, and where the iteration stands in its plan.
type course struct {
	Recipe *recipe.Recipe `json:"recipe"`
	Step   recipe.Step    `json:"step"`
	Plan   []stretch      `json:"plan"`
}

// A stretch is a step and its repeats. Every checkpoint holds the plan, and a long
// one would otherwise take longer to read than all the rest.
type stretch struct {
	recipe.Step
	Repeats int `json:"repeats,omitempty"`
}

// Far beyond any run's, these keep a damaged number from taking all memory.
const (
	mostSteps = 1 << 20
	mostFolds = 1 << 10
)

func stretchesOf(plan []recipe.Step) (stretches []stretch) {
	for i, step := range plan {
		if i > 0 && step == plan[i-1] {
			stretches[len(stretches)-1].Repeats++
		} else {
			stretches = append(stretches, stretch{Step: step})
		}
	}
	return stretches
}

func (c *course) steps() (plan []recipe.Step) {
	for _, s := range c.Plan {
		plan = append(plan, slices.Repeat([]recipe.Step{s.Step}, 1+s.Repeats)...)
	}
	return plan
}

func readCourse(text []byte) (*course, error) {
	c := new(course)
	if err := json.Unmarshal(text, c); err != nil {
		return nil, err
	}
	if c.Recipe == nil || learn.Named(c.Recipe.Learner) == nil || learn.Named(c.Recipe.Network.Learner) == nil {
		return nil, errors.New("its recipe names a model that this urwort lacks")
	}
	if c.Recipe.Folds < 1 || c.Recipe.Folds > mostFolds {
		return nil, errors.New("its recipe has too many folds, or none")
	}
	left := mostSteps
	for _, s := range c.Plan {
		if s.Repeats < 0 || s.Repeats >= left {
			return nil, errors.New("its plan is too long")
		}
		left -= 1 + s.Repeats
	}
	return c, nil
}
