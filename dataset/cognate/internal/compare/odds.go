package compare

import "math"

// The pieces of evidence on whether two words are cognate.
const (
	bias      = iota // always 1
	likeness         // their alignment's score
	length           // the log of their mean length
	kinship          // the log odds that two words of these languages are cognate
	stability        // how far this meaning's log odds exceed what its languages suggest
	pieces
)

type evidence [pieces]float64

// coefficients weigh evidence into log odds.
type coefficients [pieces]float64

// These are logistic regressions on six expert-judged lists. TestRefit fits them
// again, and scores each list with coefficients from the other five.
var (
	soundOdds          = coefficients{bias: 2.39, likeness: 4.26, length: -2.48}
	correspondenceOdds = coefficients{bias: 1.38, likeness: 2.17, length: -1.15, kinship: 0.96, stability: 0.68}
)

func (c coefficients) logOdds(e evidence) float64 {
	sum := 0.0
	for i := range e {
		sum += c[i] * e[i]
	}
	return sum
}

func (c coefficients) probability(e evidence) float64 { return logistic(c.logOdds(e)) }

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }
func logit(p float64) float64    { return math.Log(p / (1 - p)) }

func (s *search) evidence(x, y *entry, p pair) evidence {
	e := evidence{bias: 1, likeness: float64(p.score), length: math.Log(float64(len(x.symbols)+len(y.symbols)) / 2)}
	if s.rates == nil {
		return e
	}
	own := float64(p.firstBelief)
	between := s.rates.between(x, y, own)
	e[kinship] = logit(between)
	e[stability] = logit(s.rates.without(s.rates.found[x.Meaning], own)) - logit(s.rates.without(s.rates.expected[x.Meaning], between))
	return e
}

// rates are the shares of pairs that the first pass took for cognate. They are
// not measured again: fed back each round, they would amplify their own errors.
type rates struct {
	overall   float64
	size      int
	languages []tally // by pair of languages
	found     []tally // by meaning
	expected  []tally // by meaning: what the rates of its languages predict
}

// A tally is a sum of beliefs and their number.
type tally struct{ sum, n float64 }

func (t *tally) add(belief float64) {
	t.sum += belief
	t.n++
}

// ratePrior is how many pairs the overall rate counts for in each other rate.
const ratePrior = 3

// without returns a tally's rate apart from one pair, which must not vouch for itself.
func (r *rates) without(t tally, own float64) float64 {
	return (max(0, t.sum-own) + ratePrior*r.overall) / (t.n - 1 + ratePrior)
}

func (r *rates) of(x, y *entry) *tally {
	return &r.languages[min(x.Language, y.Language)*r.size+max(x.Language, y.Language)]
}

func (r *rates) between(x, y *entry, own float64) float64 { return r.without(*r.of(x, y), own) }

// measureRates keeps the current beliefs as the first ones, and tallies them.
func (s *search) measureRates() *rates {
	size := len(s.languages)
	r := &rates{size: size, languages: make([]tally, size*size), found: make([]tally, len(s.meanings)), expected: make([]tally, len(s.meanings))}
	all := tally{sum: 1, n: 2} // keeps the rate off 0 and 1
	for m := range s.meanings {
		s.meanings[m].forPairs(func(x, y *entry, pair int) {
			p := &s.pairs[pair]
			p.firstBelief = p.belief
			all.add(float64(p.belief))
			r.of(x, y).add(float64(p.belief))
			r.found[m].add(float64(p.belief))
		})
	}
	r.overall = all.sum / all.n
	for m := range s.meanings {
		s.meanings[m].forPairs(func(x, y *entry, pair int) {
			r.expected[m].add(r.between(x, y, float64(s.pairs[pair].firstBelief)))
		})
	}
	return r
}
