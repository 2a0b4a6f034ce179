package recon

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/reflex"
)

// A Guess is the form that a word is expected to have where none is recorded.
type Guess struct {
	Form         dataset.Form
	Breaks       []int   // its morpheme boundaries, as in [dataset.Set]
	Confidence   float64 // the probability that it is exactly right
	Alternatives []Guess // the likeliest other forms, best first
}

// String returns the segments separated by spaces, with + at the breaks.
func (g Guess) String() string { return g.Form.WithBreaks(g.Breaks) }

// A Guesser predicts missing words from their sisters, by the correspondences in
// one table. It is safe for concurrent use.
type Guesser struct {
	table *dataset.Table

	start     sync.Once
	learned   chan struct{} // closed once predictor is set
	predictor *reflex.Predictor
}

// NewGuesser returns at once. The first guess learns from the table, which must
// be valid and must not change.
func NewGuesser(table *dataset.Table) *Guesser {
	return &Guesser{table: table, learned: make(chan struct{})}
}

// Guess predicts a language's word in a set, which is laid out in the table's
// languages but need not be one of its sets. The guess is empty if no other
// language has a word there.
//
// Learning takes a few seconds, and goes on when ctx ends, so that a later call
// need not start again. Guesses are quickest when made language by language.
func (g *Guesser) Guess(ctx context.Context, set dataset.Set, language int) (Guess, error) {
	if err := ctx.Err(); err != nil {
		return Guess{}, err
	}
	g.start.Do(func() { go g.learn() })
	select {
	case <-g.learned:
	case <-ctx.Done():
		return Guess{}, ctx.Err()
	}
	return bestGuess(g.predictor.Predict(g.marked(set), language)), nil
}

func (g *Guesser) learn() {
	defer close(g.learned)
	sets := make([][]dataset.Form, len(g.table.Sets))
	for k, set := range g.table.Sets {
		sets[k] = g.marked(set)
	}
	g.predictor = reflex.Learn(sets)
}

// marked returns a set's forms with their morpheme boundaries as segments.
func (g *Guesser) marked(set dataset.Set) []dataset.Form {
	forms := make([]dataset.Form, len(g.table.Languages))
	copy(forms, set.Forms)
	for language, breaks := range set.Breaks[:min(len(set.Breaks), len(forms))] {
		forms[language] = withBreaks(forms[language], breaks)
	}
	return forms
}

func withBreaks(form dataset.Form, breaks []int) (marked dataset.Form) {
	for i, segment := range form {
		if i > 0 && slices.Contains(breaks, i) {
			marked = append(marked, reflex.Break)
		}
		marked = append(marked, segment)
	}
	return marked
}

// withoutBreaks undoes withBreaks, and drops any break that divides nothing.
func withoutBreaks(marked dataset.Form) (form dataset.Form, breaks []int) {
	for i, segment := range marked {
		if segment == reflex.Break {
			continue
		}
		if len(form) > 0 && marked[i-1] == reflex.Break {
			breaks = append(breaks, len(form))
		}
		form = append(form, segment)
	}
	return form, breaks
}

// bestGuess returns the candidate with the least expected edit distance to the others.
func bestGuess(candidates []reflex.Candidate) Guess {
	const mostAlternatives, leastAlternative = 3, 0.01
	var (
		guesses []Guess
		marked  []dataset.Form
	)
	for _, c := range candidates {
		form, breaks := withoutBreaks(c.Form)
		tidy := withBreaks(form, breaks)
		same := slices.IndexFunc(marked, func(other dataset.Form) bool { return slices.Equal(other, tidy) })
		if same >= 0 {
			guesses[same].Confidence += c.Probability
		} else if len(form) > 0 {
			guesses, marked = append(guesses, Guess{Form: form, Breaks: breaks, Confidence: c.Probability}), append(marked, tidy)
		}
	}
	if guesses == nil {
		return Guess{}
	}
	risks := make([]float64, len(guesses))
	for i := range guesses {
		for j := range i {
			d := float64(model.Distance(marked[i], marked[j]))
			risks[i] += guesses[j].Confidence * d
			risks[j] += guesses[i].Confidence * d
		}
	}
	safest := slices.Index(risks, slices.Min(risks))
	best := guesses[safest]
	others := slices.DeleteFunc(slices.Delete(guesses, safest, safest+1), func(g Guess) bool { return g.Confidence < leastAlternative })
	slices.SortStableFunc(others, func(a, b Guess) int { return cmp.Compare(b.Confidence, a.Confidence) })
	best.Alternatives = slices.Clone(others[:min(len(others), mostAlternatives)])
	return best
}
