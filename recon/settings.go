package recon

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// A Preset names a training recipe.
type Preset string

// The presets.
const (
	PresetBest  Preset = "best"  // adapts to the data; see docs/method.md
	PresetPaper Preset = "paper" // He, Tomlin and Klein (2023), as their code runs it
)

// A Model names the system that makes the final reconstructions.
type Model string

// The four systems that the paper compares.
const (
	ModelCentroid  Model = "centroid"
	ModelUntrained Model = "untrained"
	ModelClassical Model = "classical"
	ModelNeural    Model = "neural"
)

// ModelLogLinear is the model of Bouchard-Côté, Griffiths and Klein (2009), which the
// paper tried and left out of its comparison.
const ModelLogLinear Model = "log-linear"

// Proposals names the way an E-step finds candidate forms.
type Proposals string

// The kinds of proposal.
const (
	ProposalsEditPath Proposals = "edit-path"
	ProposalsOneEdit  Proposals = "one-edit"
	ProposalsGibbs    Proposals = "gibbs"
)

// An Ingredient is a part of the best preset that can be switched off to
// measure what it adds.
type Ingredient string

// Presets lists the presets.
func Presets() []Preset { return []Preset{PresetBest, PresetPaper} }

// Models lists the systems.
func Models() []Model {
	models := []Model{ModelCentroid, ModelUntrained, ModelClassical, ModelNeural}
	for _, name := range recipe.OtherLearners() {
		models = append(models, Model(name))
	}
	return models
}

// ProposalKinds lists the kinds of proposal.
func ProposalKinds() []Proposals {
	return []Proposals{ProposalsEditPath, ProposalsOneEdit, ProposalsGibbs}
}

// Ingredients lists what [Settings.Without] can name.
func Ingredients() []Ingredient {
	var all []Ingredient
	for _, name := range recipe.Ingredients() {
		all = append(all, Ingredient(name))
	}
	return all
}

// UnlimitedContext lets the neural model see the whole word.
const UnlimitedContext = -1

// Settings decide a run's result: on one device, equal settings and input give
// equal reconstructions. Start from [DefaultSettings]. A field left at zero,
// where marked, is the preset's to choose.
type Settings struct {
	Preset       Preset       `json:"preset"`
	Seed         uint64       `json:"seed"`
	Model        Model        `json:"model,omitempty"`       // or zero
	Proposals    Proposals    `json:"proposals,omitempty"`   // or zero
	Iterations   int          `json:"iterations,omitempty"`  // of the main stage, or zero
	Epochs       int          `json:"epochs,omitempty"`      // in a neural M-step, or zero
	PriorOrder   int          `json:"prior_order,omitempty"` // or zero
	Context      int          `json:"context"`               // the paper's k, or UnlimitedContext
	Dim          int          `json:"dim"`
	LearningRate float64      `json:"learning_rate"`
	Without      []Ingredient `json:"without,omitempty"`
}

// DefaultSettings returns the settings of a run with no flags.
func DefaultSettings() Settings {
	return Settings{Preset: PresetBest, Seed: 1, Context: UnlimitedContext, Dim: 50, LearningRate: 0.01}
}

// Validate returns a *[dataset.InputError] that names the first bad setting by its flag.
func (s Settings) Validate() error {
	faults := []error{
		oneOf("--preset", s.Preset, Presets(), false),
		oneOf("--model", s.Model, Models(), true),
		oneOf("--proposals", s.Proposals, ProposalKinds(), true),
		within("--iterations", s.Iterations, 0, maxIterations),
		within("--epochs", s.Epochs, 0, 1000),
		within("--prior-order", s.PriorOrder, 0, 8),
		within("--context", s.Context, UnlimitedContext, dataset.MaxFormLength),
		within("--dim", s.Dim, 1, 512),
		within("--learning-rate", s.LearningRate, 1e-6, 1),
	}
	for _, ingredient := range s.Without {
		faults = append(faults, oneOf("--without", ingredient, Ingredients(), false))
	}
	if s.Preset == PresetPaper && len(s.Without) > 0 {
		faults = append(faults, &dataset.InputError{Cause: "--without names parts of the best preset", Fix: "leave out --preset paper"})
	}
	for _, fault := range faults {
		if fault != nil {
			return fault
		}
	}
	return nil
}

const maxIterations = 10_000

func (s Settings) choices() recipe.Choices {
	c := recipe.Choices{
		Paper: s.Preset == PresetPaper, Seed: s.Seed, Model: string(s.Model), Proposals: string(s.Proposals),
		Iterations: s.Iterations, Epochs: s.Epochs, PriorOrder: s.PriorOrder,
		Network: recipe.Network{Dim: s.Dim, Context: s.Context, LearningRate: s.LearningRate},
	}
	for _, ingredient := range s.Without {
		c.Without = append(c.Without, string(ingredient))
	}
	return c
}

func oneOf[T ~string](flag string, value T, choices []T, optional bool) error {
	if slices.Contains(choices, value) || optional && value == "" {
		return nil
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return &dataset.InputError{Cause: fmt.Sprintf("%s cannot be %q", flag, value), Fix: "use one of " + strings.Join(names, ", ")}
}

func within[T int | float64](flag string, value, least, most T) error {
	if value >= least && value <= most {
		return nil
	}
	return &dataset.InputError{Cause: fmt.Sprintf("%s cannot be %v", flag, value), Fix: fmt.Sprintf("use a number from %v to %v", least, most)}
}
