package compare

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// minMeanings is the shortest list that can show what chance looks like. The
	// languages of a shorter one are taken to be related.
	minMeanings = 20
	// minSamples is the fewest pairs of words of different meanings to draw.
	minSamples = 300
	// falseLinks bounds how many unrelated languages a language is expected to be
	// linked with. Well below 1, such links do not chain into a family.
	falseLinks = 0.2
)

// beyondChance reports whether the words of languages a and b are more alike when
// they share a meaning than when they do not, or the user says they are related.
func (s *search) beyondChance(w *worker, a, b int, odds coefficients) bool {
	if len(s.meanings) < minMeanings || slices.ContainsFunc(w.matches, knownCognates) {
		return true
	}
	observed := 0.0
	for _, m := range w.matches {
		observed += odds.probability(s.evidence(m.x, m.y, s.pairs[m.pair]))
	}

	// Start from one perfect match, since a sample may miss the rare ones that matter.
	sum, squares, samples := 1.0, 1.0, 1.0
	random := rand.New(rand.NewPCG(s.opts.Seed, uint64(a*len(s.languages)+b)))
	xs, ys := s.languages[a].words, s.languages[b].words
	for range max(minSamples, len(w.matches)) {
		x, y := xs[random.IntN(len(xs))], ys[random.IntN(len(ys))]
		if x.Meaning == y.Meaning {
			continue
		}
		p := odds.probability(s.evidence(x, y, pair{score: w.aligner.score(s.phonetic, x, y)}))
		sum += p
		squares += p * p
		samples++
	}
	n, mean := float64(len(w.matches)), sum/samples
	variance := n * (squares/samples - mean*mean) * (1 + n/samples) // the last factor allows for error in the mean
	return tailBound(observed-n*mean, variance)*float64(len(s.languages)-1) < falseLinks
}

func knownCognates(m match) bool { return m.x.Known != 0 && m.x.Known == m.y.Known }

// tailBound is Bennett's bound on the probability that a sum of independent
// terms from 0 to 1, with the given variance, exceeds its mean by excess.
func tailBound(excess, variance float64) float64 {
	if excess <= 0 || variance <= 0 {
		return 1
	}
	return math.Exp(excess - (variance+excess)*math.Log1p(excess/variance))
}

// connect numbers the connected components of n nodes, each by its first node.
// linked[a*n+b] joins a and b, for a < b.
func connect(n int, linked []bool) []int {
	components := slices.Repeat([]int{-1}, n)
	var visit func(a, component int)
	visit = func(a, component int) {
		components[a] = component
		for b := range n {
			if components[b] < 0 && linked[min(a, b)*n+max(a, b)] {
				visit(b, component)
			}
		}
	}
	for a := range n {
		if components[a] < 0 {
			visit(a, a)
		}
	}
	return components
}
