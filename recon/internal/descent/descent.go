// Package descent samples the forms of all of a set's ancestors together.
//
// Changing one node at a time never gets a sound past two nodes that agree. So a
// move here takes one slot of the root's form, a segment or a gap, finds the slot
// that answers to it at every node below, and redraws that whole column by passing
// messages up the tree and sampling down it.
//
// The slots below the root are drawn at random, and their probability is a factor
// of the messages, which makes the move an exact Gibbs step. The one approximation
// is pruning: segments that context-free models find hopeless are not scored.
package descent

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

// A Target is a distribution over the forms of a set's ancestors: the root's prior
// times p(y | x) on every branch, that of the root's own branches to a power.
type Target struct {
	Models        *likelihood.Models
	Inventory     *corpus.Inventory
	Groups, Kinds []uint8 // by segment
	LogPrior      func(model.Word) float64
	Power         float64
	Pruning       float64 // 0 scores every segment at every node
}

// A Sampler is one goroutine's scratch space. The zero value is ready.
type Sampler struct {
	*Target
	sketches []*classical.Phonetic
	lineage  *corpus.Lineage
	forms    []model.Word
	fixed    []bool
	random   *rand.Rand

	members []member
	column  []model.Segment // what the slot may hold anywhere; the boundary is nothing
	votes   []float32       // by place

	rows      likelihood.Rows
	witnesses []likelihood.Witness
	floats    arena[float64]
	segments  arena[model.Segment]
}

// A member is one node's part in a move.
type member struct {
	slot    slot
	weights slotWeights
	witness likelihood.Witness // of a language

	// For an ancestor: what its slot may hold, and its form with each of those.
	options []model.Segment
	words   []model.Word

	// Messages. In pruning they range over the column, and then over the options.
	factor   []float64 // by the parent's value, then its own
	inside   []float64 // the likelihood of all below it, by its own value
	message  []float64 // the same, by the parent's value
	marginal []float64

	chosen int
	sure   float64
}

// Sweep passes once along the root's form, and replaces forms, which are by
// ancestor, except those that are fixed. With no random source it takes the
// likeliest at each step. It returns how sure it is of each form, in 255ths.
//
// As in a sweep of one word, a gap and the segment that could fill it are one
// choice, so whole sweeps leave the target invariant.
func (s *Sampler) Sweep(target *Target, lineage *corpus.Lineage, forms []model.Word, fixed []bool, random *rand.Rand) []uint8 {
	s.Target, s.sketches, s.lineage, s.forms, s.fixed, s.random = target, target.Models.Sketches(), lineage, forms, fixed, random
	s.members = slices.Grow(s.members[:0], len(lineage.Nodes))[:len(lineage.Nodes)]
	for i := range s.members {
		s.members[i].sure = 1
		if i >= lineage.Ancestors() {
			s.members[i].witness = target.Models.Witness(lineage, forms, i)
		}
	}
	for at := (slot{}); at.end() <= len(forms[0]); {
		before := len(forms[0]) - at.filled
		s.redraw(at)
		if len(forms[0]) == before {
			at.filled = 1
		} else {
			at = slot{at.start + 1, 0}
		}
	}
	sure := make([]uint8, len(forms))
	for i := range sure {
		sure[i] = uint8(math.Round(255 * s.members[i].sure))
	}
	return sure
}

// redraw is one move.
func (s *Sampler) redraw(root slot) {
	s.floats.reset()
	s.segments.reset()
	s.findSlots(root)
	s.listColumn()
	if len(s.column) == 1 {
		return
	}
	s.prune()
	for ancestor := s.lineage.Ancestors() - 1; ancestor >= 0; ancestor-- {
		s.gather(ancestor)
	}
	s.sampleDown()
}

// allows reports whether an ancestor's slot may hold a value.
func (s *Sampler) allows(ancestor int, value model.Segment) bool {
	m, form := &s.members[ancestor], s.forms[ancestor]
	others := len(form) - m.slot.filled
	switch {
	case value == m.slot.value(form):
		return true
	case s.fixed[ancestor]:
		return false
	case value == model.Boundary:
		return others > 0
	case ancestor == 0:
		return others < dataset.MaxFormLength && s.Inventory.AtRoot(value)
	}
	return others < dataset.MaxFormLength && s.Inventory.Places[value] != 0
}

// fill returns an ancestor's form with a value in its slot.
func (s *Sampler) fill(ancestor int, value model.Segment) model.Word {
	form, at := s.forms[ancestor], s.members[ancestor].slot
	if value == at.value(form) {
		return form
	}
	word := s.segments.take(len(form) + 1)[:0]
	word = append(word, form[:at.start]...)
	if value != model.Boundary {
		word = append(word, value)
	}
	return append(word, form[at.end():]...)
}

// gather computes an ancestor's inside probabilities, its children's being known.
func (s *Sampler) gather(ancestor int) {
	m := &s.members[ancestor]
	m.inside = s.floats.take(len(m.options))
	s.weighOwn(ancestor)
	s.witnesses = s.witnesses[:0]
	for _, child := range s.lineage.Children[ancestor] {
		if s.varies(ancestor, child) {
			s.listWitnesses(child)
		}
	}
	if len(s.witnesses) == 0 {
		return
	}
	s.rows.Begin(s.Models.Local, s.witnesses)
	s.rows.Settle(m.words[0])
	table := s.floats.take(len(m.options) * len(s.witnesses))[:0]
	for _, word := range m.words {
		table = s.rows.Likelihoods(table, word)
	}
	if ancestor == 0 && s.Power != 1 {
		for i, p := range table {
			table[i] = math.Pow(p, s.Power)
		}
	}
	for _, child := range s.lineage.Children[ancestor] {
		if s.varies(ancestor, child) {
			table = table[s.receive(m, child, table):]
		}
	}
}

// weighOwn starts an ancestor's inside probabilities with what does not depend on its children.
func (s *Sampler) weighOwn(ancestor int) {
	m := &s.members[ancestor]
	for i, word := range m.words {
		switch {
		case len(m.words) == 1:
			m.inside[i] = 1
		case ancestor == 0:
			m.inside[i] = math.Exp(s.LogPrior(word))
		case s.Models.Lists != nil:
			m.inside[i] = s.slotChance(ancestor, word) * math.Exp(s.Models.Lists(s.lineage.Nodes[ancestor], word))
		default:
			m.inside[i] = s.slotChance(ancestor, word)
		}
	}
	normalise(m.inside)
}

// varies reports whether anything on the branch to a child can change.
func (s *Sampler) varies(ancestor, child int) bool {
	return len(s.members[ancestor].options) > 1 || child < s.lineage.Ancestors() && len(s.members[child].options) > 1
}

func (s *Sampler) listWitnesses(child int) {
	if child >= s.lineage.Ancestors() {
		s.witnesses = append(s.witnesses, s.members[child].witness)
		return
	}
	for _, word := range s.members[child].words {
		s.witnesses = append(s.witnesses, s.Models.WitnessIn(s.floats.take(2*len(word)+2), s.lineage, child, word))
	}
}

// receive multiplies a child's message into its parent's inside probabilities.
// The child's likelihoods are the first in each row of table; it returns how many.
func (s *Sampler) receive(parent *member, child int, table []float64) (columns int) {
	m, stride := &s.members[child], len(s.witnesses)
	if child >= s.lineage.Ancestors() {
		for a := range parent.inside {
			parent.inside[a] *= table[a*stride]
		}
		normalise(parent.inside)
		return 1
	}
	columns = len(m.options)
	m.factor = s.floats.take(len(parent.options) * columns)
	for a := range parent.options {
		copy(m.factor[a*columns:][:columns], table[a*stride:])
	}
	s.passUp(parent, m)
	return columns
}

// passUp sends m's message through its factor.
func (s *Sampler) passUp(parent, m *member) {
	m.message = s.floats.take(len(parent.inside))
	for a := range m.message {
		sum := likelihood.Floor
		for b, p := range m.factor[a*len(m.inside):][:len(m.inside)] {
			sum += p * m.inside[b]
		}
		m.message[a] = sum
		parent.inside[a] *= sum
	}
	normalise(parent.inside)
}

// passDown finds m's marginal from its parent's.
func (s *Sampler) passDown(parent, m *member) {
	m.marginal = s.floats.take(len(m.inside))
	clear(m.marginal)
	for a, p := range parent.marginal {
		outside := p / m.message[a]
		for b, q := range m.factor[a*len(m.inside):][:len(m.inside)] {
			m.marginal[b] += outside * q * m.inside[b]
		}
	}
}

func (s *Sampler) sampleDown() {
	for ancestor := range s.forms {
		m := &s.members[ancestor]
		if len(m.options) == 1 {
			m.chosen, m.marginal = 0, m.inside
			continue
		}
		weights := m.inside
		m.marginal = m.inside
		if ancestor > 0 {
			parent := &s.members[s.lineage.Parents[ancestor]]
			s.passDown(parent, m)
			weights = s.floats.take(len(m.inside))
			for b, p := range m.inside {
				weights[b] = p * m.factor[parent.chosen*len(weights)+b]
			}
		}
		m.chosen = s.choose(weights)
		m.sure *= min(m.marginal[m.chosen], 1)
		if m.chosen != 0 {
			s.forms[ancestor] = slices.Clone(m.words[m.chosen])
		}
	}
}

// choose draws an index in proportion to weights, or takes the greatest if there is no random source.
func (s *Sampler) choose(weights []float64) int {
	if s.random == nil {
		return max(slices.Index(weights, slices.Max(weights)), 0)
	}
	left := s.random.Float64() * sum(weights)
	for i, w := range weights {
		left -= w
		if left < 0 {
			return i
		}
	}
	return 0
}

func sum(weights []float64) (total float64) {
	for _, w := range weights {
		total += w
	}
	return total
}

// normalise scales weights to sum to 1. If all have underflowed, the first wins.
func normalise(weights []float64) {
	total := sum(weights)
	if total < likelihood.Floor {
		clear(weights)
		weights[0] = 1
		return
	}
	scale := 1 / total
	for i := range weights {
		weights[i] *= scale
	}
}

// An arena hands out slices that live until it is reset. They are not zeroed.
type arena[T any] struct {
	block []T
	used  int
}

func (a *arena[T]) reset() { a.used = 0 }

func (a *arena[T]) take(n int) []T {
	if a.used+n > len(a.block) {
		a.block, a.used = make([]T, 2*(len(a.block)+n)), 0
	}
	a.used += n
	return a.block[a.used-n : a.used : a.used]
}
