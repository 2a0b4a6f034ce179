package laws

import (
	"cmp"
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

const (
	mostOutcomes   = 10 // looked into among one rule's cases
	mostConditions = 3
	beamWidth      = 3
)

// suggest returns, for each common outcome among the cases, a rule whose
// environment picks it out.
func (h *history) suggest(cases siteSet, retentions bool) []rule {
	counts := h.count(cases)
	var outcomes []int
	for outcome, n := range counts {
		// Staying the same needs no explanation where it is the norm.
		if n >= leastCount && n < cases.len() && (outcome != unchanged || retentions && n < slices.Max(counts)) {
			outcomes = append(outcomes, outcome)
		}
	}
	slices.SortStableFunc(outcomes, func(a, b int) int { return counts[b] - counts[a] })
	s := search{history: h, cases: cases, size: cases.len(), factor: h.costFactor(), tallies: map[environment]*tally{}}
	var rules []rule
	for _, outcome := range outcomes[:min(len(outcomes), mostOutcomes)] {
		if e, ok := s.environmentOf(outcome); ok {
			rules = append(rules, rule{environment: e, outcome: outcome})
		}
	}
	return rules
}

// A search looks for environments among some of a history's sites.
type search struct {
	*history
	cases   siteSet
	size    int
	factor  float64                // the history's costFactor
	tallies map[environment]*tally // of the cases in an environment, whatever their outcome
}

// A tally counts, for each slot, the sites that have each term in it: first the
// segments, then the classes.
type tally [slots][]termCount

type termCount struct {
	sites, kinds int32 // kinds is how many different segments were seen
}

func (s *search) tally(sites siteSet) *tally {
	var t tally
	inv := s.inventory
	for _, slot := range s.slots {
		t[slot] = make([]termCount, inv.Len()+len(inv.classes))
	}
	for i := range sites.all() {
		for _, slot := range s.slots {
			t[slot][s.sites[i].context[slot]].sites++
		}
	}
	for _, slot := range s.slots {
		classes := t[slot][inv.Len():]
		for segment, n := range t[slot][:inv.Len()] {
			if n.sites == 0 {
				continue
			}
			for _, class := range inv.classesOf[segment] {
				classes[class].sites += n.sites
				classes[class].kinds++
			}
		}
	}
	return &t
}

type candidate struct {
	environment environment
	gain        float64 // bits saved, less those spent
	regular     bool
}

// environmentOf runs a beam search that adds one condition at a time.
func (s *search) environmentOf(outcome int) (environment, bool) {
	examples := make(siteSet, len(s.cases))
	for i := range s.cases.all() {
		if s.sites[i].outcome == outcome {
			examples[i/64] |= 1 << (i % 64)
		}
	}
	var best candidate
	beam := []environment{{}}
	for depth := range mostConditions {
		var found []candidate
		for _, e := range beam {
			found = s.narrow(found, e, examples)
		}
		slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.gain, a.gain) })
		beam = beam[:0]
		for _, c := range found {
			if c.regular && c.gain > best.gain {
				best = c
			}
			if len(beam) < beamWidth && !slices.Contains(beam, c.environment) {
				beam = append(beam, c.environment)
			}
		}
		if depth == 0 {
			beam = append(beam, s.halfConditions()...)
		}
	}
	return best.environment, best.gain > 0
}

// halfConditions are conditions that may gain nothing until a second is added,
// as in _ consonant #.
func (s *search) halfConditions() (halves []environment) {
	if consonant := s.inventory.class("consonant"); consonant != nil && slices.Contains(s.slots, secondAfter) {
		halves = append(halves, environment{before: consonant}, environment{after: consonant})
	}
	return halves
}

// narrow appends the promising ways of adding one condition to e.
func (s *search) narrow(found []candidate, e environment, examples siteSet) []candidate {
	if s.tallies[e] == nil {
		s.tallies[e] = s.tally(s.cases.and(s.fit(e)))
	}
	all, hit := s.tallies[e], s.tally(examples.and(s.fit(e)))
	total, spent := examples.len(), lawBits+e.bits()
	unexplained := entropy(total, s.size)
	for _, slot := range s.slots {
		if e[slot] != nil || !e.with(slot, s.inventory.itself).writable() {
			continue
		}
		for i, n := range hit[slot] {
			hits, cases := int(n.sites), int(all[slot][i].sites)
			if hits < leastCount || hits*s.size <= total*cases {
				continue
			}
			t := s.term(slot, i, n)
			if t == nil {
				continue
			}
			saved := unexplained - entropy(hits, cases) - entropy(total-hits, s.size-cases)
			if cost := slotBits[slot] + t.bits; saved > cost {
				found = append(found, candidate{e.with(slot, t), saved - (spent+cost)*s.factor, regular(hits, cases)})
			}
		}
	}
	return found
}

// term returns the term at index i of a tally, or nil if it would mislead.
func (s *search) term(slot slot, i int, examples termCount) *term {
	inv := s.inventory
	switch {
	case i >= inv.Len() && examples.kinds < 2: // one member is no evidence for a class
		return nil
	case i >= inv.Len():
		return inv.classes[i-inv.Len()]
	case model.Segment(i) == model.Boundary && slot >= onset:
		return nil
	case model.Segment(i) == s.segment && slot <= after && s.segment != model.Boundary:
		return inv.itself
	}
	return inv.literals[i]
}

// entropy returns the bits needed to say which of the cases are hits.
func entropy(hits, cases int) float64 {
	if hits == 0 || hits == cases {
		return 0
	}
	p := float64(hits) / float64(cases)
	return -float64(cases) * (p*math.Log(p) + (1-p)*math.Log(1-p)) / math.Ln2
}
