package recon

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/model"
)

// A scored word has a log score.
type scored struct {
	word  model.Word
	score float64
}

func indexOf(words []scored, word model.Word) int {
	return slices.IndexFunc(words, func(s scored) bool { return slices.Equal(s.word, word) })
}

// softmax returns each word's share of the sum of exp(scale·score).
func softmax(words []scored, scale float64) []float64 {
	top := words[argmax(words)].score
	shares, total := make([]float64, len(words)), 0.0
	for i, w := range words {
		if shares[i] = 1; w.score != top { // equal infinities have no difference
			shares[i] = math.Exp(scale * (w.score - top))
		}
		total += shares[i]
	}
	for i := range shares {
		shares[i] /= total
	}
	return shares
}

// argmax returns the first of the best words.
func argmax(words []scored) (best int) {
	for i, w := range words {
		if w.score > words[best].score {
			best = i
		}
	}
	return best
}

func choose(shares []float64, random *rand.Rand) int {
	left := random.Float64()
	for i, share := range shares {
		if left -= share; left < 0 {
			return i
		}
	}
	return slices.Index(shares, slices.Max(shares))
}

// An iteration keeps this many candidates a set, and none too unlikely to matter.
const (
	mostCandidates = 12
	leastShare     = 0.001
)

// record keeps the likeliest of the weighed words, and always those that the
// draw began with and ended on.
func (d *draw) record(words []scored, shares []float64) {
	order := make([]int, len(words))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(shares[j], shares[i]) })
	d.Candidates = nil
	for rank, i := range order {
		w := words[i].word
		if slices.Equal(w, d.Form) {
			d.Confidence = float32(shares[i])
		}
		likely := rank < 3 || rank < mostCandidates && shares[i] >= leastShare
		if likely || slices.Equal(w, d.From) || slices.Equal(w, d.Sample) || slices.Equal(w, d.Form) {
			d.Candidates = append(d.Candidates, candidate{w, float32(words[i].score), float32(shares[i])})
		}
	}
	d.Candidates = slices.Clone(d.Candidates)
}

// A scorer is one goroutine's scratch space for whole-word scores.
type scorer struct {
	lattice model.Lattice
	delta   model.Edits
}

func (s *scorer) logJoint(v *view, x model.Word, reflexes []model.Word) float64 {
	total := v.prior.LogProb(x)
	for language, y := range reflexes {
		if len(y) > 0 {
			v.branches[language].Fill(&s.delta, x, y)
			total += s.lattice.LogLikelihood(&s.delta)
		}
	}
	return total
}

// expect fills in an example's expected edits and returns log p(y | x).
func (s *scorer) expect(branch model.EditModel, example model.Example) float64 {
	branch.Fill(&s.delta, example.X, example.Y)
	return s.lattice.Posterior(example.Expected, &s.delta)
}
