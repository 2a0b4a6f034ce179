package classical

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
)

// Evidence is a family's counts, ready for each branch to estimate its model from.
type Evidence struct {
	*Family
	counts  [][][]Count
	became  [][]float32 // by language; by place, then column
	trends  trends
	endings []endings // by language
}

// Evidence takes counts by language, each in any number of parts.
func (f *Family) Evidence(counts [][][]Count) *Evidence {
	e := &Evidence{Family: f, counts: counts, endings: make([]endings, len(f.daughters))}
	for language, d := range f.daughters {
		became := make([]float32, len(d.sub))
		for _, part := range counts[language] {
			for _, count := range part {
				if count.Inserting {
					continue
				}
				if f.isEnding(count) {
					e.endings[language].note(f.sounds[count.Segment].Kind, count)
				}
				if !f.isApocope(count) {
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
	plain := make([]float32, places*width, 2*places*width) // with room for the endings' roots
	m.sketch = kernel.NewMatrix(width+1, places)
	base := make([]float32, width-1)
	for place := range places {
		m.right.add(0, 0)
		m.left.add(0, 0)
		row := plain[place*width:][:width-1]
		e.plain(row, base, language, place, smoothing)
		for column, q := range row {
			m.sketch.Row(column)[place] = q
		}
	}
	roots := plain
	if e.tuning.Apocope > 0 {
		roots = m.addEndings(plain, &e.endings[language], smoothing)
	}
	m.insert.add(m.insert.add(0, 0), e.tuning.After)
	m.observeAll(e.counts[language], smoothing)
	if len(e.counts[language]) == 0 && e.tuning.Apocope == 0 {
		for place := int32(1); int(place) < places; place++ {
			m.right.observe(m.right.grow(place, 0, groups, 1-e.tuning.FinalLoss), 0, float32(e.tuning.FinalLoss))
		}
	}
	m.right.estimate(roots)
	if e.tuning.LeftGroup > 0 {
		m.left.estimate(plain)
		m.leftToRatios()
	}
	m.insert.estimate(append(slices.Clip(m.ins), 0))
	m.index()
	return m
}

// plain writes into q what a segment becomes regardless of context: its own counts,
// smoothed toward phonetics, the family's trends and similar segments. base is scratch.
func (e *Evidence) plain(q, base []float32, language, place int, smoothing float64) {
	if place == 0 {
		return
	}
	d := &e.daughters[language]
	became := func(place int) []float32 { return e.became[language][place*len(q):][:len(q)] }
	copy(base, d.sub[place*len(q):])
	e.trends.apply(e.Family, d, e.inventory[place], base)
	if e.tuning.SimilarShare > 0 {
		e.borrow(base, place, became)
	}
	copy(q, became(place))
	smooth(q, base, sum(q), float32(e.tuning.Plain*max(smoothing, 1)))
}

func (m *Phonetic) observeAll(counts [][]Count, smoothing float64) {
	size := 0
	for _, part := range counts {
		size += len(part)
		for _, c := range part {
			if m.tuning.InsertBySource && m.tuning.Inserted > 0 && c.Inserting && c.Outcome != model.Boundary {
				m.insert.grow(m.source(c, smoothing), m.column[c.Previous], m.insert.width, m.tuning.After*smoothing)
			}
		}
	}
	seen := make([]observation, 3*size)
	m.insert.seen, m.right.seen, m.left.seen = seen[:0:size], seen[size:size:2*size], seen[2*size:2*size]
	for _, part := range counts {
		for _, c := range part {
			if c.Inserting {
				m.observeInsertion(c, smoothing)
			} else {
				m.observeSubstitution(c, smoothing)
			}
		}
	}
}

// source returns the node for inserting after a proto-segment, beside its neighbour's group.
func (m *Phonetic) source(c Count, smoothing float64) int32 {
	n := int32(anyInsertion)
	if m.tuning.Inserted == 0 {
		return n
	}
	if !m.tuning.InsertBySource {
		n = m.insert.grow(n, m.column[c.Previous], m.insert.width, m.tuning.After*smoothing)
	}
	n = m.insert.grow(n, m.place[c.Segment], len(m.inventory), m.tuning.Inserted*smoothing)
	return m.insert.grow(n, m.rightGroup(c.Context), groups, m.tuning.Inserted*smoothing)
}

func (m *Phonetic) observeInsertion(c Count, smoothing float64) {
	n := m.source(c, smoothing)
	if m.insert.nodes[n].children != 0 {
		n = m.insert.grow(n, m.column[c.Previous], m.insert.width, m.tuning.After*smoothing)
	}
	m.insert.observe(n, m.column[c.Outcome], c.N)
}

func (m *Phonetic) observeSubstitution(c Count, smoothing float64) {
	beside := func(b *backoff, group int32, neighbour model.Segment, groupStrength, strength float64) {
		n := b.grow(m.place[c.Segment], group, groups, groupStrength*smoothing)
		if strength > 0 {
			n = b.grow(n, m.place[neighbour], len(m.inventory), strength*smoothing)
		}
		b.observe(n, m.column[c.Outcome], c.N)
	}
	beside(&m.right, m.rightGroup(c.Context), c.Right, m.tuning.RightGroup, m.tuning.Right)
	if m.tuning.LeftGroup > 0 && !m.isApocope(c) {
		beside(&m.left, m.group[c.Left], c.Left, m.tuning.LeftGroup, m.tuning.Left)
	}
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

// borrow bends a place's base distribution toward what similar segments became.
func (e *Evidence) borrow(base []float32, place int, became func(place int) []float32) {
	lent := make([]float32, len(base))
	for _, similar := range e.similar[place] {
		for column, n := range became(similar.place) {
			lent[column] += similar.weight * n
		}
	}
	smooth(lent, base, sum(lent), e.tuning.Lending)
	for column, q := range lent {
		base[column] += e.tuning.SimilarShare * (q - base[column])
	}
}

// index finds beforehand what every row would otherwise look up.
func (m *Phonetic) index() {
	m.beside = make([]nodes, len(m.inventory)*groups)
	for k := range int32(len(m.beside)) {
		place, group := k/groups, k%groups
		n := &m.beside[k]
		n.right, n.left = m.right.fork(place, group), m.left.fork(place, group)
		n.insert = fork{node: anyInsertion}
		if source := m.insert.child(anyInsertion, place); m.tuning.InsertBySource && source != 0 {
			n.insert = m.insert.fork(source, group)
		}
	}
	finalLosses := m.FinalLosses()
	for place := range finalLosses {
		finalLosses[place] = m.right.row(m.beside[place*groups].right.node)[0]
	}
}
