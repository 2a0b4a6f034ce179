package lexicon

import (
	"math"
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// resemblance returns how readily s gives the reflexes in the table's first part:
// the mean of minus their cost, so at most 0.
func (l *Lexicon) resemblance(s model.Segment) float64 {
	const spelling = 0.04 // sounds as near as j and i̯ are one
	sum, total := 0.0, 1e-9
	for _, r := range l.table.seen {
		if r.segment == model.Boundary {
			continue
		}
		weight := l.table.cell(r)[0] * l.independence[r.language]
		total += weight
		if cost := l.phonetics.Cost(s, r.segment, l.rules.Lenition); cost > spelling {
			sum -= weight * (l.rules.ChangeCost + cost)
		}
	}
	return sum / total
}

// fitness says how good a name s is for the class in the table.
func (l *Lexicon) fitness(s model.Segment) float64 {
	if l.Corpus.Given != nil {
		return l.resemblance(s)
	}
	return l.resemblance(s) + l.rules.Commonness*math.Log(phone.Commonness(l.Corpus.Alphabet.Symbol(s)))
}

// freeName returns the best unused name for a class that is now labelled old.
func (l *Lexicon) freeName(c class, old model.Segment) (name model.Segment, ok bool) {
	l.table.fill(c)
	best := math.Inf(-1)
	for _, s := range l.names {
		if l.isTone(s) != l.isTone(old) || len(l.classes[s]) > 0 {
			continue
		}
		if fitness := l.fitness(s); fitness > best {
			name, best, ok = s, fitness, true
		}
	}
	return name, ok
}

// rename gives each proto-segment the name that suits it, as a linguist would.
// Nothing else holds a segment to its name.
func (l *Lexicon) rename() {
	labels := slices.DeleteFunc(l.inUse(), func(s model.Segment) bool { return l.fixed[s] || l.classes[s].weight() == 0 })
	slices.Reverse(labels)
	var tones []class
	if len(l.toneNames()) > 0 {
		for _, s := range labels {
			if l.isTone(s) {
				tones, l.classes[s] = append(tones, l.classes[s]), nil
			}
		}
		labels = slices.DeleteFunc(labels, l.isTone)
	}
	classes, worth := make([]class, len(labels)), make([][]float64, len(labels))
	for i, s := range labels {
		classes[i], worth[i] = l.classes[s], l.worth(s)
		l.classes[s] = nil
	}
	for i, name := range assign(worth) {
		l.label(classes[i], model.Segment(name))
	}
	l.nameTones(tones)
}

// worth returns, by segment, how good a name it is for the class now labelled old.
func (l *Lexicon) worth(old model.Segment) []float64 {
	c, worth := l.classes[old], slices.Repeat([]float64{math.Inf(-1)}, len(l.classes))
	l.table.fill(c)
	weight := c.weight()
	for _, s := range append(slices.Clip(l.names), old) {
		if !l.fixed[s] && l.isTone(s) == l.isTone(old) {
			worth[s] = math.Sqrt(weight) * l.fitness(s)
		}
	}
	worth[old] += 1e-6 // no change is made for nothing
	return worth
}
