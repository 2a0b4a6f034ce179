package recon

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// Without decay and smoothing the weights run away, into words like afffff.
const (
	matchingDecay     = 0.9
	matchingSmoothing = 20.0
)

// matchPrior returns the tilt after one more step toward samples whose bigrams
// are as frequent as the word list's. The edit models can learn to explain away
// any error that is regular, such as an ending always left out; this cannot.
func (t *trainer) matchPrior(it *Iteration) []float32 {
	known, width := slices.Concat(t.priorWords, it.learned.Pinned), len(t.inventory)+1
	size := float64(min(len(known), len(it.draws))) // the smaller list decides how noisy the ratios are
	expected, sampled := make([]float64, width*width), make([]float64, width*width)
	count := func(counts []float64, x model.Word, weight float64) {
		for i := range len(x) + 1 {
			counts[int(t.places[x.At(i-1)])*width+int(t.places[x.At(i)])] += weight
		}
	}
	for _, x := range known {
		count(expected, x, size/float64(len(known)))
	}
	for _, d := range it.draws {
		count(sampled, d.From, size/float64(len(it.draws)))
	}
	tilt := make([]float32, width*width)
	copy(tilt, it.learned.Tilt)
	for k, w := range tilt {
		shortfall := math.Log((expected[k] + matchingSmoothing) / (sampled[k] + matchingSmoothing))
		tilt[k] = float32(matchingDecay*float64(w) + it.step.Matching*shortfall)
	}
	return tilt
}
