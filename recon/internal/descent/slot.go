package descent

import "github.com/urwort/urwort/model"

// A slot is a segment of a word, or a gap between two.
type slot struct {
	start  int
	filled int // 1 for a segment
}

func (s slot) end() int { return s.start + s.filled }

func (s slot) value(w model.Word) model.Segment {
	if s.filled == 0 {
		return model.Boundary
	}
	return w[s.start]
}

// slotWeights say how well each slot of a word answers to its parent's slot, by
// how alike their surroundings are. Slot s is at index 2·s.start + s.filled.
type slotWeights []float64

// A neighbour multiplies a slot's weight by this if it is the same segment, of the
// same group or of the same kind. Nearer neighbours count for more.
var likeness = [...][3]float64{{24, 6, 2.5}, {8, 3, 1.8}, {4, 2, 1.4}}

func (s *Sampler) findSlots(root slot) {
	s.members[0].slot = root
	for i := 1; i < len(s.members); i++ {
		m := &s.members[i]
		m.weights = s.weighSlots(i, s.lineage.Word(s.forms, i))
		if i < s.lineage.Ancestors() {
			k := s.choose(m.weights)
			m.slot = slot{k / 2, k % 2}
		}
	}
}

// weighSlots returns the probability of each slot of y, a form of a member. It does
// not depend on what the parent's slot holds.
func (s *Sampler) weighSlots(member int, y model.Word) slotWeights {
	parent := s.lineage.Parents[member]
	x, at := s.forms[parent], s.members[parent].slot
	weights := s.floats.take(2*len(y) + 1)
	left := 0.0
	for j := range len(y) + 1 {
		right := s.compare(x, at.end(), y, j, 1)
		if j > 0 {
			weights[2*j-1] = left * right
		}
		left = s.compare(x, at.start-1, y, j-1, -1)
		weights[2*j] = left * right
	}
	normalise(weights)
	return weights
}

// compare weighs how alike x is from i, and y from j, going one way.
func (s *Sampler) compare(x model.Word, i int, y model.Word, j, step int) float64 {
	weight := 1.0
	for k := range likeness {
		a, b := x.At(i+k*step), y.At(j+k*step)
		switch {
		case a == b:
			weight *= likeness[k][0]
		case s.Groups[a] == s.Groups[b]:
			weight *= likeness[k][1]
		case s.Kinds[a] == s.Kinds[b]:
			weight *= likeness[k][2]
		}
		if a == model.Boundary || b == model.Boundary {
			break
		}
	}
	return weight
}

// slotChance returns the probability that an ancestor's slot would have been
// drawn if its form were word, which differs from its form only there.
func (s *Sampler) slotChance(ancestor int, word model.Word) float64 {
	m := &s.members[ancestor]
	filled := len(word) - (len(s.forms[ancestor]) - m.slot.filled)
	return s.weighSlots(ancestor, word)[2*m.slot.start+filled]
}
