package fit

import (
	"math"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/state"
)

// updatePrior is the prior's part of an M-step.
func updatePrior(next *state.State) {
	l := &next.Learned
	l.Known, l.Words = nil, nil
	var samples []model.Word
	for set, d := range next.Draws {
		if next.Pins[set] != nil {
			l.Known = append(l.Known, d.From)
		}
		// A set that does not reach the root says nothing of the root's words.
		if next.Corpus.Sets[set].Common > 0 {
			d.From = nil
		}
		samples = append(samples, d.From)
	}
	if l.Recipe.Prior.Samples > 0 {
		l.Words = samples
	}
	l.LengthCost = float32(l.Recipe.Prior.LengthCost * (1 - l.Trust()))
	l.Tilt = match(l, samples, next.Step.Matching*l.Trust())
}

// match returns the tilt after one more step toward samples whose bigrams are as
// frequent as the known words'. The edit models can learn to explain away any
// error that is regular, such as an ending always left out; this cannot.
func match(l *state.Learned, samples []model.Word, rate float64) []float32 {
	if rate == 0 {
		return nil
	}
	var drawn []model.Word
	for _, x := range samples {
		if x != nil {
			drawn = append(drawn, x)
		}
	}
	known, width := l.KnownWords(), len(l.Inventory.Root)+1
	size := float64(min(len(known), len(drawn))) // the smaller list decides how noisy the ratios are
	place := func(s model.Segment) int {
		if at := int(l.Inventory.Places[s]); at < width {
			return at
		}
		return 0
	}
	count := func(words []model.Word) []float64 {
		counts := make([]float64, width*width)
		for _, x := range words {
			for i := range len(x) + 1 {
				counts[place(x.At(i-1))*width+place(x.At(i))] += size / float64(len(words))
			}
		}
		return counts
	}
	expected, sampled, r := count(known), count(drawn), l.Recipe.Prior
	tilt := make([]float32, width*width)
	copy(tilt, l.Tilt)
	for k, w := range tilt {
		shortfall := math.Log((expected[k] + r.MatchingSmoothing) / (sampled[k] + r.MatchingSmoothing))
		tilt[k] = float32(r.MatchingDecay*float64(w) + rate*shortfall)
	}
	return tilt
}
