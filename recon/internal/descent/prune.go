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
	places := make([]int32, 0, 32)
	for _, value := range s.column {
		if value != model.Boundary && s.Inventory.Places[value] == 0 { // only in a pin
			value = s.Inventory.Respell(model.Word{value})[0]
		}
		places = append(places, s.Inventory.Places[value])
	}
	for ancestor := range s.forms {
		s.sketchOwn(ancestor)
	}
	for i := len(s.members) - 1; i > 0; i-- {
		m, parent := &s.members[i], &s.members[s.lineage.Parents[i]]
		if i >= s.lineage.Ancestors() {
			s.sketchLanguage(parent, m, places)
			continue
		}
		s.sketchBranch(i, places)
		s.passUp(parent, m)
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
func (s *Sampler) sketchBranch(ancestor int, places []int32) {
	m, n := &s.members[ancestor], len(s.column)
	edge := m.slot.start == 0 || m.slot.end() == len(s.forms[ancestor])
	m.factor = s.floats.take(n * n)
	for b, value := range s.column {
		become, inserted := s.sources(s.lineage.Nodes[ancestor], value, edge)
		m.factor[b] = inserted
		for a := 1; a < n; a++ {
			m.factor[a*n+b] = float64(become[places[a]]) + leastFactor
		}
	}
}

// sketchLanguage sends a language's message, as a mixture over its slots.
func (s *Sampler) sketchLanguage(parent, m *member, places []int32) {
	y, message := m.witness.Word, s.floats.take(len(s.column))
	clear(message)
	for k, weight := range m.weights {
		if weight < leastSlotWeight {
			continue
		}
		at := slot{k / 2, k % 2}
		become, inserted := s.sources(m.witness.Branch, at.value(y), at.start == 0 || at.end() == len(y))
		message[0] += weight * inserted
		for a := 1; a < len(message); a++ {
			message[a] += weight * float64(become[places[a]])
		}
	}
	for a, p := range message {
		parent.inside[a] *= p + leastFactor
	}
	normalise(parent.inside)
}

// sources returns the probability that each place becomes a value on a branch, and that nothing does.
func (s *Sampler) sources(branch int, value model.Segment, edge bool) (become []float32, inserted float64) {
	become, ins, _ := s.sketches[branch].Sketch(model.Boundary, value)
	switch {
	case value == model.Boundary:
		return become, 1
	case edge && s.Models.Affixes != nil:
		return become, affixBoost*float64(ins) + leastFactor
	}
	return become, float64(ins) + leastFactor
}
