package compare

import (
	"context"
	"math"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/internal/parallel"
)

const (
	// soundSpread is the phonetic distance over which a correspondence becomes
	// e times less likely.
	soundSpread = 0.17
	// oddChange is the share of correspondences that phonetics cannot foresee.
	oddChange = 0.05
	// lossRate is the probability that a segment has no counterpart, before learning.
	lossRate = 0.3

	// folds is how many groups the meanings are dealt into. Each group is judged by
	// what the others teach, or a false set would be evidence for itself.
	folds = 8
	// familyPrior is the weight of phonetics against the family's counts.
	familyPrior = 10
	// minBelief spares aligning the pairs that would teach next to nothing.
	minBelief = 0.02
)

// A soundModel is an edit model for any two languages of the list.
type soundModel struct {
	size int
	// ratio[a*size+b] is how many times more often a faces b in cognates than by
	// chance. For b the gap, it is the probability that a faces nothing.
	ratio, logRatio []float32
}

func newSoundModel(size int, ratio []float32) *soundModel {
	m := &soundModel{size: size, ratio: ratio, logRatio: make([]float32, len(ratio))}
	for i, r := range ratio {
		m.logRatio[i] = log(r)
	}
	return m
}

func log(x float32) float32 { return float32(math.Log(float64(x))) }

func (m *soundModel) row(a symbol) []float32 { return m.ratio[int(a)*m.size:][:m.size] }

func (m *soundModel) fill(x, y *entry, paired, lostX, lostY []float32) {
	for i, a := range x.symbols {
		row := m.logRatio[int(a)*m.size:]
		lostX[i] = row[gap]
		for j, b := range y.symbols {
			paired[i*len(y.symbols)+j] = row[b]
		}
	}
	for j, b := range y.symbols {
		lostY[j] = m.logRatio[int(b)*m.size]
	}
}

// phoneticModel knows only how alike sounds are, and how common: a match of rare
// sounds says more.
func phoneticModel(lex *lexicon) *soundModel {
	size := len(lex.sounds)
	ratio := make([]float32, size*size)
	byChance := make([]float64, size) // a sound's mean likeness to those of its kind
	for a := 1; a < size; a++ {
		for b := 1; b < size; b++ {
			likeness := math.Exp(-phone.Distance(lex.sounds[a], lex.sounds[b]) / soundSpread)
			ratio[a*size+b] = float32(likeness)
			if lex.kinds[a] == lex.kinds[b] {
				byChance[a] += likeness * float64(lex.frequency[b])
			}
		}
	}
	for a := 1; a < size; a++ {
		ratio[a*size] = lossRate
		for b := 1; b < size; b++ {
			r := &ratio[a*size+b]
			*r /= float32(math.Sqrt(byChance[a] * byChance[b]))
			if lex.kinds[a] == lex.kinds[b] {
				*r += oddChange * (1 - *r)
			}
		}
	}
	return newSoundModel(size, ratio)
}

// A margin is what a table of counts says of one segment.
type margin struct {
	paired    float32 // how often it faced another segment
	frequency float32
}

// estimate returns the likelihood ratio of two segments that faced each other
// count times. It is the mean of p(b|a)/p(b) and p(a|b)/p(a), each smoothed
// towards the prior ratio with the weight of strength sightings.
func estimate(count float32, a, b margin, prior, strength float32) float32 {
	forward := (count/b.frequency + strength*prior) / (a.paired + strength)
	backward := (count/a.frequency + strength*prior) / (b.paired + strength)
	return (forward + backward) / 2
}

// estimateLoss returns the probability that a segment faces nothing, as it did
// count times.
func estimateLoss(count float32, a margin, prior, strength float32) float32 {
	return (count + strength*prior) / (count + a.paired + strength)
}

// learnFamily estimates the correspondences of all the languages taken together.
// They are the prior for each pair of languages, which has few words of its own.
func (s *search) learnFamily(ctx context.Context) error {
	var counts [folds][]float32
	err := parallel.For(ctx, len(s.workers), folds, func(thread, fold int) {
		counts[fold] = s.countFold(ctx, &s.workers[thread].aligner, fold)
	})
	if err != nil {
		return err
	}
	return parallel.For(ctx, len(s.workers), folds, func(_, fold int) {
		others := make([]float32, len(counts[fold]))
		for other := range folds {
			if other == fold {
				continue
			}
			for i, n := range counts[other] {
				others[i] += n
			}
		}
		s.family[fold] = s.estimateFamily(others)
	})
}

// countFold counts how often symbols face each other in one fold's cognates.
func (s *search) countFold(ctx context.Context, al *aligner, fold int) []float32 {
	size := len(s.sounds)
	sums := make([]float64, size*size) // float32 would stop growing on large lists
	for m := fold; m < len(s.meanings) && ctx.Err() == nil; m += folds {
		s.meanings[m].forPairs(func(x, y *entry, pair int) {
			belief := s.pairs[pair].belief
			if belief < minBelief || x.Language == y.Language {
				return
			}
			for _, step := range al.align(s.family[fold], x, y) {
				a, b := int(at(x.symbols, step.i)), int(at(y.symbols, step.j))
				sums[a*size+b] += float64(belief)
				sums[b*size+a] += float64(belief)
			}
		})
	}
	counts := make([]float32, len(sums))
	for i, sum := range sums {
		counts[i] = float32(sum / float64(len(s.languages))) // a word is paired once with each language
	}
	return counts
}

// estimateFamily turns counts into a model, in place.
func (s *search) estimateFamily(table []float32) *soundModel {
	size := len(s.sounds)
	margins := make([]margin, size)
	for a := 1; a < size; a++ {
		margins[a].frequency = s.frequency[a]
		for _, n := range table[a*size+1 : (a+1)*size] {
			margins[a].paired += n
		}
	}
	for a := 1; a < size; a++ {
		row, prior := table[a*size:][:size], s.phonetic.row(symbol(a))
		row[gap] = estimateLoss(row[gap], margins[a], prior[gap], familyPrior)
		for b := 1; b < size; b++ {
			row[b] = estimate(row[b], margins[a], margins[b], prior[b], familyPrior)
		}
	}
	return newSoundModel(size, table)
}
