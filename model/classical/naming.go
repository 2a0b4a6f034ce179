package classical

import "github.com/urwort/urwort/model"

const (
	nameChange     = 0.1 // the cost of any difference between a name and a reflex
	namingLenition = 0.5
)

// Resemblance returns, for a proto-segment, how well each segment of the inventory
// would name it: the mean phonetic closeness to its reflexes, at most 0. It is nil
// if the segment has none.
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
