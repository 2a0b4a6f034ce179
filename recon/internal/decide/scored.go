// Package decide turns scored words into probabilities, and those into an answer.
package decide

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/model"
)

// A Scored word has a log score.
type Scored struct {
	Word  model.Word
	Score float64
}

// BestFirst orders scored words for sorting.
func BestFirst(a, b Scored) int { return cmp.Compare(b.Score, a.Score) }

// Top returns the n best words, best first, and the earlier of two that tie.
func Top(words []Scored, n int) []Scored {
	top := make([]Scored, 0, n+1)
	for _, w := range words {
		at := len(top)
		for at > 0 && top[at-1].Score < w.Score {
			at--
		}
		if at < n {
			top = slices.Insert(top, at, w)[:min(len(top)+1, n)]
		}
	}
	return top
}

// Index returns where a word is, or -1.
func Index(words []Scored, word model.Word) int {
	return slices.IndexFunc(words, func(s Scored) bool { return slices.Equal(s.Word, word) })
}

// Softmax returns each word's share of the sum of exp(scale·score).
func Softmax(words []Scored, scale float64) []float64 {
	top := words[Best(words)].Score
	shares, total := make([]float64, len(words)), 0.0
	for i, w := range words {
		shares[i] = 1
		if w.Score != top { // equal infinities have no difference
			shares[i] = math.Exp(scale * (w.Score - top))
		}
		total += shares[i]
	}
	for i := range shares {
		shares[i] /= total
	}
	return shares
}

// Best returns the first of the best words.
func Best(words []Scored) (best int) {
	for i, w := range words {
		if w.Score > words[best].Score {
			best = i
		}
	}
	return best
}

// Choose draws an index by shares that sum to 1.
func Choose(shares []float64, random *rand.Rand) int {
	left := random.Float64()
	for i, share := range shares {
		left -= share
		if left < 0 {
			return i
		}
	}
	return slices.Index(shares, slices.Max(shares))
}
