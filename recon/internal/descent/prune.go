package descent

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

const (
	leastSlotWeight = 0.05 // of a language's slot, for it to count in pruning
	leastVote       = 0.03
	leastFactor     = 1e-4 // so that no one branch can rule a segment out
	affixBoost      = 10   // how much likelier a new segment is at a word's edge
)

// listColumn lists what the slot holds now at any ancestor, nothing, and the
// segments that would most readily give what it holds in the languages.
func (s *Sampler) listColumn() {
	if s.Pruning == 0 {
		s.column = append(s.column[:0], s.Inventory.Segments...)
		return
	}
	s.column = append(s.column[:0], model.Boundary)
	add := func(value model.Segment) {
		if !slices.Contains(s.column, value) {
			s.column = append(s.column, value)
		}
	}
	for ancestor, form := range s.forms {
		add(s.members[ancestor].slot.value(form))
	}
	s.votes = slices.Grow(s.votes[:0], len(s.Inventory.Segments))[:len(s.Inventory.Segments)]
	clear(s.votes)
	for i := s.lineage.Ancestors(); i < len(s.members); i++ {
		m := &s.members[i]
		for j, segment := range m.witness.Word {
			if weight := float32(m.weights[2*j+1]); weight > leastSlotWeight {
				become, _, _ := s.sketches[m.witness.Branch].Sketch(model.Boundary, segment)
				for place, p := range become[:len(s.votes)] {
					s.votes[place] += weight * p
				}
			}
		}
	}
	for range min(3+len(s.lineage.Reflexes)/4, 8) {
		best := 0
		for place, vote := range s.votes {
			if vote > s.votes[best] {
				best = place
			}
		}
		if s.votes[best] < leastVote {
			break
		}
		add(s.Inventory.Segments[best])
		s.votes[best] = 0
	}
}

// prune finds each ancestor's marginals over the column under the context-free
// models, and gives it the likely values as options. Its current one is first.
func (s *Sampler) prune() {
	for ancestor := range s.forms {
		s.sketchOwn(ancestor)
	}
	for i := len(s.members) - 1; i > 0; i-- {
		if i >= s.lineage.Ancestors() {
			s.sketchLanguage(i)
			continue
		}
		s.sketchBranch(i)
		s.passUp(&s.members[s.lineage.Parents[i]], &s.members[i])
	}
	for ancestor, form := range s.forms {
		m := &s.members[ancestor]
		m.marginal = m.inside
		if ancestor > 0 {
			s.passDown(&s.members[s.lineage.Parents[ancestor]], m)
		}
		current := m.slot.value(form)
		m.options, m.words = append(m.options[:0], current), append(m.words[:0], form)
		for k, value := range s.column {
			if m.marginal[k] >= s.Pruning && value != current && s.allows(ancestor, value) {
				m.options, m.words = append(m.options, value), append(m.words, s.fill(ancestor, value))
			}
		}
	}
}

func (s *Sampler) sketchOwn(ancestor int) {
	m := &s.members[ancestor]
	m.inside = s.floats.take(len(s.column))
	for k, value := range s.column {
		switch {
		case !s.allows(ancestor, value):
			m.inside[k] = 0
		case ancestor == 0 && !s.fixed[0]:
			m.inside[k] = math.Exp(s.LogPrior(s.fill(0, value)))
		default:
			m.inside[k] = 1
		}
	}
	normalise(m.inside)
}

// sketchBranch fills in an inner node's factor over the column.
func (s *Sampler) sketchBranch(ancestor int) {
	m := &s.members[ancestor]
	m.factor = s.sketch(ancestor, s.column, m.slot.start == 0 || m.slot.end() == len(s.forms[ancestor]))
}

// sketchLanguage sends a language's message, as a mixture over its slots.
func (s *Sampler) sketchLanguage(member int) {
	m, parent := &s.members[member], &s.members[s.lineage.Parents[member]]
	y, edge := m.witness.Word, false
	values, weights := s.segments.take(len(m.weights))[:0], s.floats.take(len(m.weights))[:0]
	for k, weight := range m.weights {
		if at := (slot{k / 2, k % 2}); weight >= leastSlotWeight {
			values, weights = append(values, at.value(y)), append(weights, weight)
			edge = edge || at.start == 0 || at.end() == len(y)
		}
	}
	factor := s.sketch(member, values, edge)
	for a := range parent.inside {
		message := leastFactor
		for b, weight := range weights {
			message += weight * factor[a*len(values)+b]
		}
		parent.inside[a] *= message
	}
	normalise(parent.inside)
}

// sketch returns the probability that each value of the column, in the slot of a
// member's parent, gives each of some values in the member's. It sees only what
// follows the parent's slot, and whether the member's is at an edge.
func (s *Sampler) sketch(member int, values []model.Segment, edge bool) []float64 {
	branch, parent, n := s.sketches[s.lineage.Nodes[member]], s.lineage.Parents[member], len(values)
	factor := s.floats.take(len(s.column) * n)
	for b, value := range values {
		_, ins, _ := branch.Sketch(model.Boundary, value)
		factor[b] = float64(ins)
		if edge && value != model.Boundary && s.Models.Affixes != nil {
			factor[b] *= affixBoost
		}
	}
	right := s.forms[parent].At(s.members[parent].slot.end())
	for a := 1; a < len(s.column); a++ {
		branch.Becomes(factor[a*n:], s.column[a], right, values)
	}
	for k := range factor {
		factor[k] += leastFactor
	}
	return factor
}
