package gibbs

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

// A sketch is the lattice under context-free models. What it says of a change
// depends only on the segments around it, never on those it replaces, and it can
// rate every segment for one place at once.
type sketch struct {
	models   []*classical.Phonetic
	spans    []likelihood.Span
	become   [][]float32 // by column, then place; deletion in a reflex's last column
	final    [][]float32 // by span, then place: deletion at the end of the word
	ins, end []float64   // by column

	prefix, suffixes, scratch []float64
	shares, ratings           []float32
}

const (
	leastRating = 1e-7  // so that no one witness can rule a segment out
	leastShare  = 1e-12 // keeps products clear of denormal numbers, which are slow
)

func (k *sketch) begin(models []*classical.Phonetic, spans []likelihood.Span, places int) {
	width := spans[len(spans)-1].Last + 1
	k.models, k.ratings, k.shares = models, resize(k.ratings, places), resize(k.shares, width)
	k.spans, k.become, k.final = spans, k.become[:0], k.final[:0]
	k.ins, k.end = resize(k.ins, width), resize(k.end, width)
	k.prefix, k.scratch = resize(k.prefix, width), resize(k.scratch, width)
	for _, s := range spans {
		k.become, k.final = append(k.become, nil), append(k.final, models[s.Branch].FinalLosses())
		for j := range len(s.Word) + 1 {
			become, ins, end := models[s.Branch].Sketch(s.Word.At(j-1), s.Word.At(j))
			k.become = append(k.become, become)
			k.ins[s.First+j], k.end[s.First+j] = float64(ins), float64(end)
		}
	}
}

// rewind sets prefix to the empty one.
func (k *sketch) rewind() {
	clear(k.prefix)
	for _, s := range k.spans {
		inserting := 0.0
		for j := s.First; j <= s.Last; j++ {
			inserting += s.Margins.Before(j - s.First)
			k.prefix[j], inserting = k.end[j]*inserting, k.ins[j]*inserting
		}
	}
}

// deletions returns a span's probability of deleting each place. Losses at the end
// of a word are too common to leave out of even a sketch.
func (k *sketch) deletions(span int, last bool) []float32 {
	if last {
		return k.final[span]
	}
	return k.become[k.spans[span].Last]
}

// advance takes forward probabilities past one more segment, in place.
func (k *sketch) advance(forward []float64, place int32, last bool) {
	for i := range k.spans {
		s := &k.spans[i]
		inserting, del := 0.0, float64(k.deletions(i, last)[place])
		for j := s.First; j <= s.Last; j++ {
			f := forward[j]
			forward[j] = k.end[j]*inserting + del*f
			inserting = k.ins[j]*inserting + float64(k.become[j][place])*f
		}
	}
}

// prepare finds the backward probabilities of every suffix of x.
func (k *sketch) prepare(x model.Word, places []int32) {
	k.suffixes = resize(k.suffixes, (len(x)+1)*len(k.prefix))
	clear(k.suffixes)
	for _, s := range k.spans {
		s.Exit(k.suffixes)
	}
	for n := range x {
		in, out, place := k.suffix(n), k.suffix(n+1), places[x[len(x)-1-n]]
		for i := range k.spans {
			s := &k.spans[i]
			inserting, del := 0.0, float64(k.deletions(i, n == 0)[place])
			for j := s.Last; j >= s.First; j-- {
				out[j] = float64(k.become[j][place])*inserting + del*in[j]
				inserting = k.ins[j]*inserting + k.end[j]*in[j]
			}
		}
	}
}

// suffix returns the backward probabilities of the last n segments.
func (k *sketch) suffix(n int) []float64 { return k.suffixes[n*len(k.prefix):][:len(k.prefix)] }

// rate returns, up to a constant, the log likelihood with each place's segment between
// the prefix and a suffix of n segments. At the boundary's place there is none.
func (k *sketch) rate(n int) []float32 {
	backward, weights, empty := k.suffix(n), k.scratch, 0.0
	clear(k.ratings[:cap(k.ratings)])
	for i := range k.spans {
		s := &k.spans[i]
		inserting, without, total := 0.0, 0.0, likelihood.Floor+s.Margins.Unrelated
		for j := s.Last; j >= s.First; j-- {
			weights[j] = k.prefix[j] * inserting
			without += k.prefix[j] * backward[j]
			total += weights[j]
			inserting = k.ins[j]*inserting + k.end[j]*backward[j]
		}
		weights[s.Last] = without
		scale, shares := 1/(total+without), k.shares[:len(s.Word)+1]
		for j, weight := range weights[s.First:][:len(shares)] {
			shares[j] = float32(weight*scale + leastShare)
		}
		least := leastRating + s.Margins.Unrelated*scale
		k.ratings = k.models[s.Branch].Rate(k.ratings, s.Word, shares, n == 0, float32(least))
		empty += roughLog(without*scale + least)
	}
	k.ratings[0] = float32(empty)
	return k.ratings
}

// roughLog is within 0.06 of the natural logarithm, which is plenty for a shortlist.
func roughLog(p float64) float64 {
	return (float64(int64(math.Float64bits(p)))/(1<<52) - 1023) * math.Ln2
}

// roughExp is the inverse of roughLog.
func roughExp(x float64) float64 {
	return math.Float64frombits(uint64(int64((x/math.Ln2 + 1023) * (1 << 52))))
}

func resize[T float32 | float64](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
