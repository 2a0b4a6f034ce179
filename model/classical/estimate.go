package classical

import (
	"slices"

	"github.com/urwort/urwort/model"
)

// Evidence is a family's counts, ready for each branch to estimate its model from.
type Evidence struct {
	*Family
	counts [][][]Count
	became [][]float32 // by language; by place, then column
	trends trends
}

// Evidence takes counts by language, each in any number of parts.
func (f *Family) Evidence(counts [][][]Count) *Evidence {
	e := &Evidence{Family: f, counts: counts}
	for language, d := range f.daughters {
		became := make([]float32, len(d.sub))
		for _, part := range counts[language] {
			for _, count := range part {
				if !count.Inserting {
					became[int(f.place[count.Segment])*len(d.outputs)+int(d.column[count.Outcome])] += count.N
				}
			}
		}
		e.became = append(e.became, became)
		if !f.noSharing {
			e.trends.note(f, &d, became)
		}
	}
	return e
}

// Branch returns one language's model; with no counts it is the untrained one.
// Smoothing above 1 makes it slower to believe in contexts.
func (e *Evidence) Branch(language int, smoothing float64) *Phonetic {
	m := &Phonetic{Family: e.Family, daughter: e.daughters[language]}
	width, places := len(m.outputs)+1, len(m.inventory)
	m.right.width, m.left.width, m.insert.width = width, width, width
	plain := make([]float32, places*width)
	m.sketch = make([]float32, places*width)
	for place := range places {
		m.right.add(0, 0)
		m.left.add(0, 0)
		for column, q := range e.plain(language, place, smoothing) {
			plain[place*width+column], m.sketch[column*places+place] = q, q
		}
	}
	m.insert.add(m.insert.add(0, 0), e.tuning.After)
	for _, part := range e.counts[language] {
		for _, count := range part {
			m.observe(count, smoothing)
		}
	}
	if len(e.counts[language]) == 0 {
		for place := int32(1); int(place) < places; place++ {
			m.right.observe(m.right.grow(place, 0, groups, 1-e.tuning.FinalLoss), 0, float32(e.tuning.FinalLoss))
		}
	}
	m.right.estimate(plain)
	m.left.estimate(plain)
	m.insert.estimate(append(slices.Clip(m.ins), 0))
	m.leftToRatios()
	return m
}

// plain returns what a segment becomes regardless of context: its own counts,
// smoothed toward phonetics, the family's trends and similar segments.
func (e *Evidence) plain(language, place int, smoothing float64) []float32 {
	if place == 0 {
		return nil
	}
	d := &e.daughters[language]
	columns := len(d.outputs)
	became := func(place int) []float32 { return e.became[language][place*columns:][:columns] }
	base := slices.Clone(d.sub[place*columns:][:columns])
	e.trends.apply(e.Family, d, e.inventory[place], base)
	lent := make([]float32, columns)
	for _, similar := range e.similar[place] {
		for column, n := range became(similar.place) {
			lent[column] += similar.weight * n
		}
	}
	smooth(lent, base, sum(lent), e.tuning.Lending)
	for column, q := range lent {
		base[column] += e.tuning.SimilarShare * (q - base[column])
	}
	q := slices.Clone(became(place))
	smooth(q, base, sum(q), float32(e.tuning.Plain*max(smoothing, 1)))
	return q
}

func (m *Phonetic) observe(c Count, smoothing float64) {
	t := &m.tuning
	column, place, places := m.column[c.Outcome], m.place[c.Segment], len(m.inventory)
	if c.Inserting {
		n := m.insert.grow(anyInsertion, m.column[c.Previous], m.insert.width, t.After*smoothing)
		n = m.insert.grow(n, place, places, t.Inserted*smoothing)
		m.insert.observe(m.insert.grow(n, m.rightGroup(c.Context), groups, t.Inserted*smoothing), column, c.N)
		return
	}
	beside := func(b *backoff, group int32, neighbour model.Segment, groupStrength, strength float64) {
		n := b.grow(place, group, groups, groupStrength*smoothing)
		b.observe(b.grow(n, m.place[neighbour], places, strength*smoothing), column, c.N)
	}
	beside(&m.right, m.rightGroup(c.Context), c.Right, t.RightGroup, t.Right)
	beside(&m.left, m.group[c.Left], c.Left, t.LeftGroup, t.Left)
}

// leftToRatios divides each left context's distribution by the plain one.
func (m *Phonetic) leftToRatios() {
	for n := int32(1); int(n) < len(m.left.nodes); n++ {
		place := n
		for int(place) >= len(m.inventory) {
			place = m.left.nodes[place].parent
		}
		ratio := m.left.row(n)
		for column, q := range m.right.row(place)[:len(m.outputs)] {
			ratio[column] /= q
		}
	}
}
