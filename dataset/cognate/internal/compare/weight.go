package compare

import "math"

const (
	// contextPrior is how many sightings of a context it takes to trust it as much
	// as the next shorter one.
	contextPrior = 10
	// initialWeight favours a word's first segment, which changes least.
	initialWeight = 1.4
)

// A neighbourhood is the one or two segments on one side of a segment of some
// kind. The gap stands for the edge of the word.
type neighbourhood struct {
	side      int8 // -1 or 1
	width     uint8
	kind      kind
	near, far symbol
}

// A sighting is a segment in a neighbourhood. The gap counts all segments.
type sighting struct {
	neighbourhood
	segment symbol
}

// weigh gives each segment the share of its surprisal that is left once its
// neighbours are known. Endings that many words of the language have, such as an
// infinitive's, are predictable and so count for little.
func (lex *lexicon) weigh(l *language) {
	counts := map[sighting]int{}
	count := func(e *entry, n int) {
		for i, a := range e.symbols {
			for _, side := range [...]int{-1, 1} {
				for _, around := range lex.neighbourhoods(e, i, side) {
					counts[sighting{around, a}] += n
					counts[sighting{around, gap}] += n
				}
			}
		}
	}
	for _, e := range l.words {
		count(e, 1)
	}
	for _, e := range l.words {
		count(e, -1) // a word must not predict itself
		e.weights = make([]float32, len(e.symbols))
		for i, a := range e.symbols {
			alone := float64(l.frequency[e.local[i]])
			best := alone
			for _, side := range [...]int{-1, 1} {
				p := alone
				for _, around := range lex.neighbourhoods(e, i, side) {
					p = (float64(counts[sighting{around, a}]) + contextPrior*p) / (float64(counts[sighting{around, gap}]) + contextPrior)
				}
				best = max(best, p)
			}
			e.weights[i] = float32(math.Log(best) / math.Log(alone))
		}
		count(e, 1)
		e.weights[0] *= initialWeight
		for _, w := range e.weights {
			e.weight += w
		}
	}
}

// neighbourhoods returns what is on one side of segment i, the narrower first.
func (lex *lexicon) neighbourhoods(e *entry, i, side int) [2]neighbourhood {
	at := func(j int) symbol {
		if j < 0 || j >= len(e.symbols) {
			return gap
		}
		return e.symbols[j]
	}
	narrow := neighbourhood{side: int8(side), width: 1, kind: lex.kinds[e.symbols[i]], near: at(i + side)}
	wide := narrow
	wide.width, wide.far = 2, at(i+2*side)
	return [2]neighbourhood{narrow, wide}
}
