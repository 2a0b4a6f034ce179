package decide

import (
	"cmp"
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// A Candidate is a word that the sampler weighed.
type Candidate struct {
	Word        model.Word
	Score       float32
	Probability float32
}

// An iteration keeps this many candidates a set, and none too unlikely to matter.
const (
	mostCandidates = 12
	leastShare     = 0.001
)

// Rank returns the likeliest of the words, best first, and always those in keep.
func Rank(words []Scored, shares []float64, keep ...model.Word) []Candidate {
	order := make([]int, len(words))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(shares[j], shares[i]) })
	var ranked []Candidate
	for rank, i := range order {
		w := words[i].Word
		likely := rank < 3 || rank < mostCandidates && shares[i] >= leastShare
		if likely || slices.ContainsFunc(keep, func(kept model.Word) bool { return slices.Equal(w, kept) }) {
			ranked = append(ranked, Candidate{w, float32(words[i].Score), float32(shares[i])})
		}
	}
	return slices.Clone(ranked)
}

// Consensus returns the likely candidate with the least expected edit distance to the others.
func Consensus(ranked []Candidate) Candidate {
	best, least := ranked[0], math.Inf(1)
	for _, c := range ranked {
		if c.Probability < ranked[0].Probability/4 {
			break
		}
		risk := 0.0
		for _, other := range ranked {
			risk += float64(other.Probability) * float64(model.Distance(c.Word, other.Word))
		}
		if risk < least {
			best, least = c, risk
		}
	}
	return best
}

// Agreement returns, for each segment of form, the share of the candidates'
// probability that agrees on it.
func Agreement(form model.Word, ranked []Candidate) []float64 {
	agreement, total := make([]float64, len(form)), 0.0
	for _, c := range ranked {
		total += float64(c.Probability)
		for _, i := range shared(form, c.Word) {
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

// Respell returns the candidates with other words, joining those that become one.
func Respell(ranked []Candidate, respell func(model.Word) model.Word) []Candidate {
	var joined []Candidate
	for _, c := range ranked {
		c.Word = respell(c.Word)
		if i := Find(joined, c.Word); i >= 0 {
			joined[i].Probability += c.Probability
		} else {
			joined = append(joined, c)
		}
	}
	slices.SortStableFunc(joined, func(a, b Candidate) int { return cmp.Compare(b.Probability, a.Probability) })
	return joined
}

// Find returns a word's rank, or -1.
func Find(ranked []Candidate, word model.Word) int {
	return slices.IndexFunc(ranked, func(c Candidate) bool { return slices.Equal(c.Word, word) })
}
