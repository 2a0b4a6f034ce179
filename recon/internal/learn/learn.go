// Package learn is the seam between training and the kinds of edit model. A new
// kind is a [Learner] in a file of its own, and a line in [Named].
package learn

import (
	"context"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/wire"
)

// Named returns the learner that a recipe names, or nil.
func Named(name string) Learner {
	switch name {
	case recipe.Multinomial:
		return counter{multinomials}
	case recipe.Phonetic:
		return counter{phonetics}
	case recipe.DrawnPaths:
		return drawnPaths{}
	case recipe.LogLinear:
		return logLinear{}
	case recipe.Networks:
		return networkLearner{}
	case recipe.FamilyNetworks:
		return familyLearner{}
	}
	return nil
}

// A Learner fits one kind of edit model for every branch, and loads it again.
type Learner interface {
	// Untrained returns the models before any M-step, or nil if this kind has none.
	Untrained() Fitted

	// Fit is the M-step. It also returns each branch's loss a word, or nil to leave
	// that to the E-step.
	Fit(ctx context.Context, lesson *Lesson) (fitted Fitted, loss []float64, err error)

	// Load reads what [Fitted.Save] returned.
	Load(ground *Ground, saved Saved) (Fitted, error)
}

// Fitted is what a learner learned. It is immutable.
type Fitted interface {
	// Prepare does the work that the folds have in common.
	Prepare(ctx context.Context, ground *Ground, threads int) (Estimator, error)

	Save() (Saved, error)
}

// An Estimator returns the branches' models as a fold sees them, or as
// [corpus.Everything] does. Those of a recipe's first learner are [classical.Local].
type Estimator func(fold int) func(branch int) model.EditModel

// Saved is fitted models as a saved run holds them. A learner uses either field.
type Saved struct {
	Columns wire.Columns
	Blobs   [][]byte
}

// Ground is what an iteration's models rest on. It is saved beside them.
type Ground struct {
	Corpus    *corpus.Corpus
	Recipe    *recipe.Recipe
	Inventory *corpus.Inventory
	Smoothing float64 // scales the phonetic models' back-off

	Samples [][]corpus.Sample // by set, those of the last M-step; nil before the first
	Pinned  []bool            // by set, whether they were of a pinned form
}

// FirstTaught returns the first member of a set's lineage whose branch it teaches.
// Above its lowest common ancestor a set shows nothing, unless it is pinned.
func (g *Ground) FirstTaught(set int) int {
	if g.Pinned[set] {
		return 1
	}
	return g.Corpus.Sets[set].Common + 1
}

// A Lesson is everything that an M-step can use.
type Lesson struct {
	*Ground
	Iteration int
	Steps     []recipe.Step  // this iteration's, and the rest of the plan
	Forms     [][]model.Word // by set and then ancestor, where the sampler stands
	Last      Fitted         // what this learner returned last, or nil

	// Before returns the last iteration's models as a fold sees them.
	Before func(fold int) (*likelihood.Models, error)

	Threads int
	Device  *neural.Device
	Report  func(fraction float64) // may block
}

// A place is one branch of one set.
type place struct{ set, member int }

// places returns, by branch, where some sets teach it.
func (g *Ground) places(sets []int) [][]place {
	places := make([][]place, g.Corpus.Family.Root())
	for _, set := range sets {
		if len(g.Samples[set]) == 0 {
			continue
		}
		nodes := g.Corpus.Sets[set].Nodes
		for member := g.FirstTaught(set); member < len(nodes); member++ {
			places[nodes[member]] = append(places[nodes[member]], place{set, member})
		}
	}
	return places
}
