package compare

import "math"

// habitPrior is the precision of the prior on a user's shift of the log odds.
const habitPrior = 5

// An example is a pair of words that the user has judged.
type example struct {
	evidence evidence
	cognate  bool
	weight   float64
}

// forExamples calls do for each pair of Known words. Pairs from large sets weigh
// less, as they repeat the same judgement.
func (s *search) forExamples(do func(example)) {
	for m := range s.meanings {
		sizes := map[int]float64{}
		for _, e := range s.meanings[m].words {
			if e.Known != 0 {
				sizes[e.Known]++
			}
		}
		if len(sizes) == 0 {
			continue
		}
		s.meanings[m].forPairs(func(x, y *entry, pair int) {
			if x.Known != 0 && y.Known != 0 && x.Whole != y.Whole {
				weight := 1 / math.Sqrt(math.Sqrt(sizes[x.Known]*sizes[y.Known]))
				do(example{s.evidence(x, y, s.pairs[pair]), x.Known == y.Known, weight})
			}
		})
	}
}

// adapt shifts the odds to fit the user's own judgements: some linguists join
// words that share only a root, and others keep them apart.
func (s *search) adapt(odds coefficients) coefficients {
	start := odds[bias]
	for range 3 { // Newton's method
		slope, curvature := habitPrior*(start-odds[bias]), float64(habitPrior)
		s.forExamples(func(e example) {
			p := odds.probability(e.evidence)
			slope -= e.weight * p
			if e.cognate {
				slope += e.weight
			}
			curvature += e.weight * p * (1 - p)
		})
		odds[bias] += max(-1, min(1, slope/curvature))
	}
	return odds
}
