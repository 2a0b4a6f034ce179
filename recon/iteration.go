package recon

import (
	"slices"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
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
	Loss     []float64     // by language, the M-step's loss a word; nil if nothing was fitted
	Elapsed  time.Duration // spent on this iteration
	Note     string        // a decision that the recipe took here, in words; usually empty

	Regularity    float64
	InventorySize int

	problem *Problem
	step    step   // what it did
	plan    []step // what comes after it
	pins    map[string]dataset.Form
	draws   []draw // by set
	learned parameters
	derived *derived
}

// A draw is what an E-step did with one set. The fields are stored in checkpoints.
type draw struct {
	From       model.Word   // where the sampler began
	Sample     model.Word   // where the sampler stands
	Form       model.Word   // the best guess so far
	Visited    []model.Word // where it stood after each sweep, sorted
	Confidence float32
	LogJoint   float32     // of the sample
	Candidates []candidate // likeliest first
	Weighed    int32
}

type candidate struct {
	Word        model.Word
	Score       float32
	Probability float32
}

// A Reconstruction is an iteration's answer for one set.
type Reconstruction struct {
	Form       dataset.Form
	Confidence float64 // from 0 to 1; 1 when pinned
	Pinned     bool
}

// Problem returns what the iteration belongs to.
func (it *Iteration) Problem() *Problem { return it.problem }

// Planned returns how many iterations were planned after this one; 0 ends a run.
func (it *Iteration) Planned() int { return len(it.plan) }

// Pins returns the pins that the iteration was trained with, by set ID.
func (it *Iteration) Pins() map[string]dataset.Form { return it.pins }

func (it *Iteration) pin(set int) dataset.Form { return it.pins[it.problem.Table.Sets[set].ID] }

// Reconstruction returns the answer for one set.
func (it *Iteration) Reconstruction(set int) Reconstruction {
	if pin := it.pin(set); pin != nil {
		return Reconstruction{pin, 1, true}
	}
	return Reconstruction{it.problem.alphabet.Form(it.draws[set].Form), float64(it.draws[set].Confidence), false}
}

// Forms returns every set's form, in the table's order.
func (it *Iteration) Forms() []dataset.Form {
	forms := make([]dataset.Form, len(it.draws))
	for set := range forms {
		forms[set] = it.Reconstruction(set).Form
	}
	return forms
}

// Sample returns the form that the sampler drew for a set, from which the next
// iteration's proposals start. The reconstruction can differ: the best preset
// makes it the consensus of many samples.
func (it *Iteration) Sample(set int) dataset.Form {
	return it.problem.alphabet.Form(it.draws[set].Sample)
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
// first, and how many it weighed in all. A pinned set and iteration 0 have none.
func (it *Iteration) Candidates(set int) (ranked []Candidate, weighed int) {
	if it.pin(set) != nil {
		return nil, 0
	}
	d := it.draws[set]
	for _, c := range d.Candidates {
		ranked = append(ranked, Candidate{
			it.problem.alphabet.Form(c.Word), float64(c.Score), float64(c.Probability),
			slices.Equal(c.Word, d.Sample), slices.Equal(c.Word, d.From),
		})
	}
	return ranked, int(d.Weighed)
}

// SegmentConfidence returns, for each segment of a set's form, the share of the
// candidates' probability that agrees on it.
func (it *Iteration) SegmentConfidence(set int) []float64 {
	if pin := it.pin(set); pin != nil {
		return slices.Repeat([]float64{1}, len(pin))
	}
	d := it.draws[set]
	agreement, total := make([]float64, len(d.Form)), 0.0
	for _, c := range d.Candidates {
		total += float64(c.Probability)
		for _, i := range shared(d.Form, c.Word) {
			agreement[i] += float64(c.Probability)
		}
	}
	for i := range agreement {
		agreement[i] /= max(total, 1e-30)
	}
	return agreement
}

// shared returns the places in a that a best alignment with b leaves unchanged.
func shared(a, b model.Word) (places []int) {
	for i, left := 0, model.Distance(a, b); i < len(a) && len(b) > 0; {
		switch {
		case a[i] == b[0]:
			places = append(places, i)
			i, b = i+1, b[1:]
			continue
		case model.Distance(a[i+1:], b[1:]) < left:
			i, b = i+1, b[1:]
		case model.Distance(a[i+1:], b) < left:
			i++
		default:
			b = b[1:]
		}
		left--
	}
	return places
}
