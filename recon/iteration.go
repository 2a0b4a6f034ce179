package recon

import (
	"math"
	"slices"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/state"
)

// A Stage is a stretch of iterations with one kind of model.
type Stage string

// The stages. Iteration 0 is the start: a daughter's form for each set.
const (
	StageStart     Stage = "start"
	StageCentroid  Stage = "centroid"
	StageUntrained Stage = "untrained"
	StageClassical Stage = "classical"
	StageNeural    Stage = "neural"
)

// An Iteration is one round of EM: the models that its M-step fitted and the
// forms that its E-step drew from them. It is immutable and safe for concurrent
// use. Its methods take a set or a language by its index in the table.
type Iteration struct {
	Number   int
	Stage    Stage
	Final    bool          // it searched for the best forms rather than sampling
	LogJoint float64       // mean over the sets of log p(x) + Σ log p(y | x); 0 at the start
	Changed  float64       // share of the sets whose form is not the previous iteration's
	Loss     []float64     // by language, the loss a word on its branch; nil if nothing was fitted
	Elapsed  time.Duration // spent on this iteration
	Note     string        // a decision that the recipe took here, in words; usually empty

	// What can be judged without gold. Both are 0 at the start, and in runs saved in format 1.
	Regularity    float64 // share of the inherited segments that recurring correspondences explain
	InventorySize int     // proto-segments in use

	problem     *Problem
	state       *state.State
	pins        map[string]dataset.Form
	corrections []Correction
	node        int
	derived     *derived
}

func newIteration(p *Problem, s *state.State, pins map[string]dataset.Form, corrections []Correction) *Iteration {
	return &Iteration{
		Number: s.Number, Stage: Stage(s.Step.Stage), Final: s.Step.Final,
		LogJoint: s.LogJoint, Changed: s.Changed, Loss: s.Loss[:min(len(s.Loss), len(p.Table.Languages))], Note: s.Note,
		Regularity: s.Regularity, InventorySize: s.InventorySize,
		problem: p, state: s, pins: pins, corrections: corrections, node: p.Root(), derived: newDerived(),
	}
}

// A Reconstruction is an iteration's answer for one set.
type Reconstruction struct {
	Form       dataset.Form // empty if corrections left the set no words, or it has no form at the node
	Confidence float64      // from 0 to 1; 1 when pinned
	Pinned     bool
}

// Problem returns what the iteration belongs to, with its corrections applied to the table.
func (it *Iteration) Problem() *Problem { return it.problem }

// Planned returns how many iterations were planned after this one; 0 ends a run.
func (it *Iteration) Planned() int { return len(it.state.Plan) }

// Pins returns the pins that the iteration was trained with, by set ID.
func (it *Iteration) Pins() map[string]dataset.Form { return it.pins }

// Corrections returns those that the iteration was trained with, in order.
func (it *Iteration) Corrections() []Correction { return it.corrections }

func (it *Iteration) pin(set int) dataset.Form { return it.pins[it.problem.Table.Sets[set].ID] }

func (it *Iteration) spell(w model.Word) dataset.Form {
	if len(w) == 0 {
		return nil
	}
	return it.state.Corpus.Alphabet.Form(w)
}

// word encodes a form. A segment new to the run is read as its nearest sound.
func (it *Iteration) word(form dataset.Form) model.Word {
	return it.state.Corpus.Word(form, it.state.Learned.Inventory.Root)
}

// Reconstruction returns the answer for one set. At the root every set has one:
// if its words reach only a lower ancestor, it is that ancestor's form carried up
// by the changes that other sets show.
func (it *Iteration) Reconstruction(set int) Reconstruction {
	d := &it.state.Draws[set]
	switch member := it.member(set); {
	case member < 0:
		return Reconstruction{}
	case member == 0 && it.pin(set) != nil:
		return Reconstruction{it.pin(set), 1, true}
	case member == 0:
		return Reconstruction{it.spell(d.Form), float64(d.Confidence), false}
	case member < len(d.Sure):
		return Reconstruction{it.spell(d.Forms[member]), float64(d.Sure[member]) / math.MaxUint8, it.state.InnerPin(set, member) != nil}
	default:
		return Reconstruction{Form: it.spell(d.Forms[member]), Pinned: it.state.InnerPin(set, member) != nil}
	}
}

// Forms returns every set's form, in the table's order.
func (it *Iteration) Forms() []dataset.Form {
	forms := make([]dataset.Form, len(it.state.Draws))
	for set := range forms {
		forms[set] = it.Reconstruction(set).Form
	}
	return forms
}

// Sample returns the form that the sampler drew for a set, from which the next
// iteration's proposals start. The reconstruction can differ: the best preset
// makes it the consensus of many samples.
func (it *Iteration) Sample(set int) dataset.Form {
	member := it.member(set)
	if member < 0 {
		return nil
	}
	return it.spell(it.state.Draws[set].Forms[member])
}

// A Candidate is a form that the sampler really weighed.
type Candidate struct {
	Form        dataset.Form
	Score       float64 // the log score it was weighed by: the log joint, unless the recipe tempers or blends it
	Probability float64 // its share of those weighed; the Gibbs sampler's is flattened, and pooled over iterations
	Drawn       bool    // it became the sample
	Current     bool    // it was the sample when the E-step began
}

// Candidates returns the likeliest forms that the sampler weighed for a set, best
// first, and how many it weighed in all. A pinned set and iteration 0 have none,
// and they are kept only for the root.
func (it *Iteration) Candidates(set int) (ranked []Candidate, weighed int) {
	if it.pin(set) != nil || it.member(set) != 0 {
		return nil, 0
	}
	d := &it.state.Draws[set]
	for _, c := range d.Candidates {
		ranked = append(ranked, Candidate{
			it.spell(c.Word), float64(c.Score), float64(c.Probability),
			slices.Equal(c.Word, d.Forms[0]), slices.Equal(c.Word, d.From),
		})
	}
	return ranked, int(d.Weighed)
}

// SegmentConfidence returns, for each segment of a set's form, the share of the
// candidates' probability that agrees on it. At an inner node, which has no
// candidates, each segment has an equal part in the form's confidence.
func (it *Iteration) SegmentConfidence(set int) []float64 {
	if it.pin(set) != nil || it.member(set) != 0 {
		r := it.Reconstruction(set)
		return slices.Repeat([]float64{math.Pow(r.Confidence, 1/float64(len(r.Form)))}, len(r.Form))
	}
	d := &it.state.Draws[set]
	return decide.Agreement(d.Form, d.Candidates)
}
