// Package state holds what one iteration of EM leaves behind. The next iteration
// is a function of it, the pins and the corpus, so a run can resume from any.
package state

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// A State is one iteration: the models that its M-step fitted, and the forms that
// its E-step drew from them. It is immutable once the E-step has returned.
type State struct {
	Corpus  *corpus.Corpus
	Number  int
	Step    recipe.Step   // what it did
	Plan    []recipe.Step // what comes after it
	Pins    []model.Word  // by set; nil where the form is free
	Draws   []Draw        // by set
	Learned Learned
	Metrics
}

// Metrics say how an iteration went.
type Metrics struct {
	LogJoint      float64   // mean over the sets
	Changed       float64   // share of the sets with another form than before
	Loss          []float64 // by branch
	Regularity    float64
	InventorySize int
	Note          string // a decision that the recipe took here
}

// Learned is what M-steps learn.
type Learned struct {
	learn.Ground
	Local   learn.Fitted
	Network learn.Fitted // nil before a neural stage

	Known      []model.Word // the pins, which inform the prior
	Words      []model.Word // by set, the root's forms if the prior learns from them
	Tilt       []float32    // prior matching's log weight for each bigram of the root's places
	LengthCost float32      // taken from the log weight of every bigram

	Cache *Cache
}

// A Draw is what an E-step did with one set.
type Draw struct {
	From    model.Word      // where the sampler began, at the root
	Forms   []model.Word    // where it stands, by ancestor
	Visited []corpus.Sample // where it stood after each sweep
	Sure    []uint8         // by ancestor, its form's probability in 255ths; nil if the set has only a root

	Form       model.Word // the best guess at the root's form so far
	Confidence float32
	LogJoint   float32            // of the sample
	Candidates []decide.Candidate // likeliest first
	Weighed    int32
}

// Standing returns the sample with x at the root, or else any. With none, it has no paths.
func Standing(samples []corpus.Sample, x model.Word) corpus.Sample {
	if len(samples) == 0 {
		return corpus.Sample{}
	}
	return samples[max(slices.IndexFunc(samples, func(s corpus.Sample) bool { return slices.Equal(s.Forms[0], x) }), 0)]
}

// Recipe returns the run's recipe.
func (s *State) Recipe() *recipe.Recipe { return s.Learned.Recipe }

// Follow makes the state the first step of plan.
func (s *State) Follow(plan []recipe.Step) { s.Step, s.Plan = plan[0], plan[1:] }

// Untrained returns what is known before any M-step.
func Untrained(c *corpus.Corpus, r *recipe.Recipe, root []model.Segment, cache *Cache) Learned {
	ground := learn.Ground{Corpus: c, Recipe: r, Inventory: cache.Inventory(c, r, root)}
	return Learned{Ground: ground, Local: learn.Named(r.Learner).Untrained(), Cache: cache}
}

// First returns iteration 0, in which each set has a daughter's form.
func First(c *corpus.Corpus, learned Learned, plan []recipe.Step, pins []model.Word) *State {
	s := &State{Corpus: c, Step: recipe.Step{Stage: recipe.Start}, Plan: plan, Pins: pins, Learned: learned, Draws: make([]Draw, len(c.Sets))}
	for set := range s.Draws {
		forms := s.firstForms(set)
		s.Draws[set] = Draw{Forms: forms, Form: forms[0]}
	}
	return s
}

// firstForms gives each inner node the child's form that is nearest to the other
// children's, and the root that of a random child.
func (s *State) firstForms(set int) []model.Word {
	lineage := &s.Corpus.Sets[set]
	forms := make([]model.Word, lineage.Ancestors())
	if lineage.Empty() {
		return forms
	}
	for ancestor := len(forms) - 1; ancestor > 0; ancestor-- {
		forms[ancestor] = s.InnerPin(set, ancestor)
		if forms[ancestor] == nil {
			forms[ancestor] = s.Learned.Inventory.Phonetics().Nearest(medoid(lineage, forms, ancestor))
		}
	}
	children := lineage.Children[0]
	forms[0] = lineage.Word(forms, children[s.Recipe().Random(0, set).IntN(len(children))])
	if s.Pins[set] != nil {
		forms[0] = s.Pins[set]
	}
	return forms
}

// InnerPin returns the form that the user fixed at an ancestor below the root, or nil.
func (s *State) InnerPin(set, ancestor int) model.Word {
	if pins := s.Corpus.Pins[s.Corpus.Sets[set].Nodes[ancestor]]; pins != nil {
		return pins[set]
	}
	return nil
}

// medoid prefers the shorter of two forms that tie, as the other may have an affix.
func medoid(l *corpus.Lineage, forms []model.Word, ancestor int) model.Word {
	children := l.Children[ancestor]
	costs := make([]int, len(children))
	for i, child := range children {
		word := l.Word(forms, child)
		costs[i] = len(word)
		for _, other := range children {
			costs[i] += 100 * model.Distance(word, l.Word(forms, other))
		}
	}
	return l.Word(forms, children[slices.Index(costs, slices.Min(costs))])
}

// Next begins the iteration after s, with its models and where its sampler stood.
func (s *State) Next(plan []recipe.Step, pins []model.Word) *State {
	next := &State{Corpus: s.Corpus, Number: s.Number + 1, Pins: pins, Learned: s.Learned, Draws: make([]Draw, len(s.Draws))}
	next.Follow(plan)
	for set := range next.Draws {
		forms := slices.Clone(s.Draws[set].Forms)
		if pins[set] != nil {
			forms[0] = pins[set]
		}
		next.Draws[set] = Draw{From: forms[0], Forms: forms}
	}
	return next
}
