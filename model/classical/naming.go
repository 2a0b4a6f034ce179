package classical

import "github.com/urwort/urwort/model"

const (
	nameChange     = 0.1 // the cost of any difference between a name and a reflex
	namingLenition = 0.5
)

// Cost returns the phonetic distance from a proto-segment to a reflex. A weakening
// is nearer by the share lenition, and a strengthening further.
func (f *Family) Cost(from, to model.Segment, lenition float64) float64 {
	return f.cost(from, to, lenition)
}

// Expects returns the probability that a proto-segment becomes an outcome on a
// branch, before anything is counted. The boundary as outcome is its loss.
func (f *Family) Expects(branch int, from, outcome model.Segment) float64 {
	d := &f.daughters[branch]
	if column := int(d.column[outcome]); column < len(d.outputs) {
		return float64(d.sub[int(f.place[from])*len(d.outputs)+column])
	}
	return 0
}

// Resemblance returns, for a proto-segment, how well each segment of the inventory
// would name it: the mean phonetic closeness to its reflexes, at most 0. It is nil
// if the segment has none.
//
// Deprecated: training no longer names segments by it. Use [Family.Cost].
func (e *Evidence) Resemblance(s model.Segment) []float64 {
	closeness, total := make([]float64, len(e.inventory)-1), 0.0
	for language, d := range e.daughters {
		for column, n := range e.became[language][int(e.place[s])*len(d.outputs):][:len(d.outputs)] {
			if column == 0 || n == 0 {
				continue
			}
			total += float64(n)
			for i, name := range e.inventory[1:] {
				if name != d.outputs[column] {
					closeness[i] -= float64(n) * (nameChange + e.cost(name, d.outputs[column], namingLenition))
				}
			}
		}
	}
	if total == 0 {
		return nil
	}
	for i := range closeness {
		closeness[i] /= total
	}
	return closeness
}
