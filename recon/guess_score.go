package recon

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/reflex"
)

// HiddenShare is the usual share for [HideWords].
const HiddenShare = 0.1

// HideWords returns a copy of the table that lacks about that share of each
// language's words, and at least one where it can. No set or language loses its
// last word.
func HideWords(table *dataset.Table, share float64, seed uint64) *dataset.Table {
	thinned := *table
	thinned.Sets = slices.Clone(table.Sets)
	words := make([]int, len(table.Sets)) // left in each set
	for k := range thinned.Sets {
		set := &thinned.Sets[k]
		set.Forms, set.Breaks = slices.Clone(set.Forms), slices.Clone(set.Breaks)
		for _, form := range set.Forms {
			words[k] += min(len(form), 1)
		}
	}
	random := rand.New(rand.NewPCG(seed, 0))
	for _, language := range random.Perm(len(table.Languages)) {
		var sets []int
		for k, set := range table.Sets {
			if words[k] > 1 && len(set.Forms[language]) > 0 {
				sets = append(sets, k)
			}
		}
		if len(sets) < 2 {
			continue
		}
		random.Shuffle(len(sets), func(i, j int) { sets[i], sets[j] = sets[j], sets[i] })
		hidden := min(max(int(math.Round(share*float64(len(sets)))), 1), len(sets)-1)
		for _, k := range sets[:hidden] {
			set := &thinned.Sets[k]
			set.Forms[language] = nil
			if language < len(set.Breaks) {
				set.Breaks[language] = nil
			}
			words[k]--
		}
	}
	return &thinned
}

// ReflexScores say how well hidden words were predicted. Morpheme boundaries do
// not count. The measures are zero when Words is.
type ReflexScores struct {
	Words     int           `json:"words"`
	Distance  float64       `json:"distance"`  // the mean of the languages'
	Exact     float64       `json:"exact"`     // the mean of the languages'
	Languages []ReflexScore `json:"languages"` // those with hidden words, in the table's order
}

// A ReflexScore is one language's part of [ReflexScores].
type ReflexScore struct {
	Language string  `json:"language"`
	Words    int     `json:"words"`
	Distance float64 `json:"distance"` // mean edit distance, in segments
	Exact    float64 `json:"exact"`    // share that is exactly right
}

// ScoreReflexes tests the reconstructions of a run on a table that [HideWords]
// made from full. It predicts each hidden word from the likely proto-forms of
// its set, by the run's own sound changes.
func (it *Iteration) ScoreReflexes(ctx context.Context, full *dataset.Table) (ReflexScores, error) {
	return scoreHidden(it.Problem().Table, full, func(set, language int) (dataset.Form, error) {
		candidates, _ := it.Candidates(set)
		if len(candidates) == 0 {
			candidates = []Candidate{{Form: it.Reconstruction(set).Form, Probability: 1}}
		}
		reflexes := make([]reflex.Candidate, len(candidates))
		for k, c := range candidates {
			reflexes[k] = reflex.Candidate{Form: it.Reflex(c.Form, language), Probability: c.Probability}
		}
		return bestGuess(reflexes).Form, ctx.Err()
	})
}

// Score tests a guesser whose table [HideWords] made from full.
func (g *Guesser) Score(ctx context.Context, full *dataset.Table) (ReflexScores, error) {
	return scoreHidden(g.table, full, func(set, language int) (dataset.Form, error) {
		guess, err := g.Guess(ctx, g.table.Sets[set], language)
		return guess.Form, err
	})
}

func scoreHidden(thinned, full *dataset.Table, predict func(set, language int) (dataset.Form, error)) (scores ReflexScores, err error) {
	sameID := func(a, b dataset.Set) bool { return a.ID == b.ID }
	if !slices.Equal(thinned.Languages, full.Languages) || !slices.EqualFunc(thinned.Sets, full.Sets, sameID) {
		return scores, &dataset.InputError{Cause: "the words were hidden from another table", Fix: "score against the one that they came from"}
	}
	for language, name := range full.Languages {
		score := ReflexScore{Language: name}
		for set := range full.Sets {
			hidden := full.Sets[set].Forms[language]
			if len(hidden) == 0 || len(thinned.Sets[set].Forms[language]) > 0 {
				continue
			}
			form, err := predict(set, language)
			if err != nil {
				return ReflexScores{}, err
			}
			score.Words++
			score.Distance += float64(model.Distance(form, hidden))
			if slices.Equal(form, hidden) {
				score.Exact++
			}
		}
		if score.Words > 0 {
			score.Distance /= float64(score.Words)
			score.Exact /= float64(score.Words)
			scores.Languages = append(scores.Languages, score)
		}
	}
	for _, score := range scores.Languages {
		scores.Words += score.Words
		scores.Distance += score.Distance / float64(len(scores.Languages))
		scores.Exact += score.Exact / float64(len(scores.Languages))
	}
	return scores, nil
}
