package compare

import (
	"context"
	"math"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
)

// threshold is the strength at which two sets join.
const threshold = 0.5

// apart is the probability of a pair that may not share a set. Any mean that
// includes it is apart too.
var apart = float32(math.Inf(-1))

// cluster sorts each meaning's words into sets, and revises the beliefs.
func (s *search) cluster(ctx context.Context, odds coefficients) error {
	return parallel.For(ctx, len(s.workers), len(s.meanings), func(thread, i int) {
		m, l := &s.meanings[i], &s.workers[thread].linkage
		l.reset(len(m.words))
		m.forPairs(func(x, y *entry, pair int) {
			p := s.probability(x, y, s.pairs[pair], odds)
			l.link(x.place, y.place, p)
			s.pairs[pair].belief = max(0, p)
		})
		m.joinKnown(l)
		l.agglomerate()
		s.record(m, l)
		// Halfway between a pair's own probability and the verdict on it.
		m.forPairs(func(x, y *entry, pair int) {
			s.pairs[pair].belief /= 2
			if l.set[x.place] == l.set[y.place] {
				s.pairs[pair].belief += 0.5
			}
		})
	})
}

func (s *search) probability(x, y *entry, p pair, odds coefficients) float32 {
	switch {
	case x.Known != 0 && x.Known == y.Known:
		return 1
	case x.Known != 0 && y.Known != 0, x.Whole == y.Whole:
		return apart
	case s.families[x.Language] != s.families[y.Language]:
		return 0
	}
	return float32(odds.probability(s.evidence(x, y, p)))
}

// joinKnown starts from the user's sets.
func (m *meaning) joinKnown(l *linkage) {
	first := map[int]int{}
	for _, e := range m.words {
		if e.Known == 0 {
			continue
		}
		if place, ok := first[e.Known]; ok {
			l.join(place, e.place)
		} else {
			first[e.Known] = e.place
		}
	}
}

// record writes the verdicts on a meaning's words, whose beliefs are still their
// probabilities.
func (s *search) record(m *meaning, l *linkage) {
	names := make([]int, len(m.words))
	for _, e := range m.words {
		if e.place == l.set[e.place] {
			names[e.place] = e.index
		}
	}
	for _, e := range m.words {
		if e.Known != 0 {
			names[l.set[e.place]] = e.index
		}
	}
	sums := make([]float64, len(m.words))
	for _, x := range m.words {
		clear(sums)
		for _, y := range m.words {
			if y != x {
				sums[l.set[y.place]] += float64(s.pairs[s.pair(x, y)].belief)
			}
		}
		own := l.set[x.place]
		s.verdicts[x.index] = Verdict{Set: names[own], Confidence: confidence(sums, l.size, own)}
	}
}

// confidence takes a word's summed probabilities with each set's other words. The
// exponents were chosen to match how often experts agree.
func confidence(sums []float64, sizes []int, own int) float64 {
	if sizes[own] > 1 {
		others := float64(sizes[own] - 1)
		return 1 - math.Pow(1-sums[own]/others, math.Sqrt(others))
	}
	rival := 0.0
	for set, sum := range sums {
		if sizes[set] > 0 {
			rival = max(rival, sum/float64(sizes[set]))
		}
	}
	return math.Pow(1-rival, 1.5)
}

// A linkage clusters n words by average linkage. A set is numbered by its first word.
type linkage struct {
	n    int
	mean []float32 // n by n: the mean probability between two sets' words
	size []int     // 0 for a set that has joined another
	set  []int     // by word
}

func (l *linkage) reset(n int) {
	l.n, l.mean = n, resize(l.mean, n*n)
	l.size, l.set = zeroed(l.size, n), zeroed(l.set, n)
	for i := range n {
		l.size[i], l.set[i] = 1, i
	}
}

func (l *linkage) link(a, b int, p float32) { l.mean[a*l.n+b], l.mean[b*l.n+a] = p, p }

// strength is the mean probability between two sets, raised by up to twice as
// they grow: a faint likeness is less likely to be chance when many words show it.
func (l *linkage) strength(a, b int) float32 {
	return l.mean[a*l.n+b] * float32(2-1/math.Sqrt(float64(l.size[a]*l.size[b])))
}

// join moves set b into set a, which is before it.
func (l *linkage) join(a, b int) {
	na, nb := float32(l.size[a]), float32(l.size[b])
	for c := range l.n {
		if l.size[c] > 0 && c != a && c != b {
			l.link(a, c, (na*l.mean[a*l.n+c]+nb*l.mean[b*l.n+c])/(na+nb))
		}
		if l.set[c] == b {
			l.set[c] = a
		}
	}
	l.size[a] += l.size[b]
	l.size[b] = 0
}

// nearest returns the later set that is most strongly linked to a.
func (l *linkage) nearest(a int) (nearest int, strength float32) {
	for b := a + 1; b < l.n; b++ {
		if l.size[b] > 0 && l.strength(a, b) > strength {
			nearest, strength = b, l.strength(a, b)
		}
	}
	return nearest, strength
}

// agglomerate joins the most strongly linked sets until none reach the threshold.
// It keeps an upper bound on each set's best link and looks again only at the
// highest, which takes about n² steps instead of n³.
func (l *linkage) agglomerate() {
	bounds := make([]float32, l.n)
	for a := range l.n {
		if l.size[a] > 0 {
			_, bounds[a] = l.nearest(a)
		}
	}
	for l.n > 0 {
		highest := slices.Max(bounds)
		if highest <= threshold {
			return
		}
		a := slices.Index(bounds, highest)
		b, strength := l.nearest(a)
		if strength < highest {
			bounds[a] = strength
			continue
		}
		l.join(a, b)
		bounds[b] = 0
		_, bounds[a] = l.nearest(a)
		for c := range a {
			if l.size[c] > 0 {
				bounds[c] = max(bounds[c], l.strength(c, a))
			}
		}
	}
}
