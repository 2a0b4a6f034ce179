package lexicon

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/urwort/urwort/model"
)

// A table counts reflexes by language and segment, in two parts.
type table struct {
	segments int
	counts   [][2]float64 // by language, then segment
	seen     []reflex
	totals   [][2]float64 // by language
}

func newTable(languages, segments int) *table {
	return &table{segments: segments, counts: make([][2]float64, languages*segments), totals: make([][2]float64, languages)}
}

func (t *table) cell(r reflex) *[2]float64 {
	return &t.counts[int(r.language)*t.segments+int(r.segment)]
}

func (t *table) reset() {
	for _, r := range t.seen {
		*t.cell(r) = [2]float64{}
	}
	t.seen = t.seen[:0]
	clear(t.totals)
}

func (t *table) add(token *token, part int) {
	if token.weight == 0 {
		return
	}
	for _, r := range token.reflexes {
		cell := t.cell(r)
		if *cell == [2]float64{} {
			t.seen = append(t.seen, r)
		}
		cell[part] += token.weight
		t.totals[r.language][part] += token.weight
	}
}

// fill counts one class, as the first part.
func (t *table) fill(c class) {
	t.reset()
	for _, token := range c {
		t.add(token, 0)
	}
}

// rising returns log Γ(a+n) - log Γ(a).
func rising(a, n float64) float64 {
	if n == 0 {
		return 0
	}
	top, _ := math.Lgamma(a + n)
	bottom, _ := math.Lgamma(a)
	return top - bottom
}

// marginals returns, by language, the log probability of the table's reflexes if
// they are of s: with each part having reflexes of its own, and with both alike.
// The reflexes have a Dirichlet prior around what phonetics expects.
func (l *Lexicon) marginals(s model.Segment) (apart, together []float64) {
	t, strength := l.table, l.rules.Strength
	apart, together = make([]float64, len(t.totals)), make([]float64, len(t.totals))
	for _, r := range t.seen {
		n, expected := t.cell(r), strength*l.expected(s, r)
		apart[r.language] += rising(expected, n[0]) + rising(expected, n[1])
		together[r.language] += rising(expected, n[0]+n[1])
	}
	for language, n := range t.totals {
		apart[language] -= rising(strength, n[0]) + rising(strength, n[1])
		together[language] -= rising(strength, n[0]+n[1])
	}
	return apart, together
}

func (l *Lexicon) expected(s model.Segment, r reflex) float64 {
	const least = 1e-4
	return l.phonetics.Expects(int(r.language), s, r.segment) + least
}

// A standard is how a contrast is judged.
type standard struct {
	labels     float64 // the weight of having to say which segment each token is
	remoteness float64 // the cost of a conditioned change, for each unit of phonetic distance
}

// contrast returns the log odds that two classes are the distinct segments a and b,
// against their both being b, perhaps changed by what stands on one side.
func (l *Lexicon) contrast(first, second class, a, b model.Segment, by standard) float64 {
	odds := func(e environment) float64 {
		return l.explained(a, e, first) + l.explained(b, e, second) - l.explained(b, e, first, second)
	}
	least, labels := odds(environment{}), math.Inf(-1)
	for side := range 2 {
		e := environment{side, contextCounts(first, second, side)}
		labels = max(labels, labelCost(e.counts))
		if cost, ok := e.cost(); ok {
			least = min(least, odds(e)+cost+by.remoteness*l.phonetics.Cost(b, a, l.rules.Lenition))
		}
	}
	return least + by.labels*labels
}

// contextCounts returns the weight of each of two classes, by the context on one side.
func contextCounts(first, second class, side int) (counts [][2]float64) {
	for part, c := range [...]class{first, second} {
		for _, t := range c {
			for int(t.context[side]) >= len(counts) {
				counts = append(counts, [2]float64{})
			}
			counts[t.context[side]][part] += t.weight
		}
	}
	return counts
}

// labelCost returns the log probability of which class each token is in, given its context.
func labelCost(counts [][2]float64) (total float64) {
	for _, n := range counts {
		total += rising(0.5, n[0]) + rising(0.5, n[1]) - rising(1, n[0]+n[1])
	}
	return total
}

// An environment is the contexts on one side in which the first of two classes
// prevails. The zero value holds nowhere.
type environment struct {
	side   int
	counts [][2]float64
}

func (e environment) holds(t *token) bool {
	return e.counts != nil && e.counts[t.context[e.side]][0] > e.counts[t.context[e.side]][1]
}

// cost returns minus the log probability of stating the environment, if it holds anywhere.
func (e environment) cost() (cost float64, holds bool) {
	for _, n := range e.counts {
		cost += math.Ln2 * min(n[0]+n[1], 1)
		holds = holds || n[0] > n[1]
	}
	return cost, holds
}

// explained returns the log probability of some classes' reflexes if all are s,
// and any language may treat s otherwise in an environment.
func (l *Lexicon) explained(s model.Segment, e environment, classes ...class) float64 {
	const lawCost = 1
	l.table.reset()
	for _, c := range classes {
		for _, t := range c {
			part := 0
			if e.holds(t) {
				part = 1
			}
			l.table.add(t, part)
		}
	}
	conditioned, plain := l.marginals(s)
	for language := range plain {
		plain[language] = max(conditioned[language]-lawCost, plain[language])
	}
	return floats.Dot(plain, l.independence)
}
