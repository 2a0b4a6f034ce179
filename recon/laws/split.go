package laws

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// mostEnvironments keeps a table of correspondences short enough to read.
const mostEnvironments = 4

// split divides a segment's places by environment, best first.
func split(inv *inventory, segment model.Segment, places []Place) (found []Correspondence) {
	if len(places) == 0 {
		return nil
	}
	symbol := inv.Symbol(segment)
	for range mostEnvironments {
		e, ok := newSplitter(inv, segment, places).best()
		if !ok {
			break
		}
		var inside, outside []Place
		for _, place := range places {
			if e.fits(&place.context, segment) {
				inside = append(inside, place)
			} else {
				outside = append(outside, place)
			}
		}
		found, places = append(found, Correspondence{symbol, e.notation(symbol), inside}), outside
	}
	return append(found, Correspondence{symbol, "", places})
}

// A splitter looks for the environment that best divides some places of a segment.
// An outcome is one reflex in one language, and outcomes are numbered from 0.
type splitter struct {
	*inventory
	segment    model.Segment
	places     []Place
	outcomes   [][]int // by place
	byLanguage [][]int // the outcomes of each language that has any
	totals     []int   // by outcome
	inside     []int   // by outcome, in the environment being tried
}

func newSplitter(inv *inventory, segment model.Segment, places []Place) *splitter {
	type outcome struct {
		language int
		reflex   string
	}
	s := &splitter{inventory: inv, segment: segment, places: places, outcomes: make([][]int, len(places))}
	numbers, languages := map[outcome]int{}, map[int]int{}
	for i, place := range places {
		for w, word := range place.Cognates.Words {
			if word.Doubtful {
				continue
			}
			if _, seen := languages[word.Language]; !seen {
				languages[word.Language] = len(s.byLanguage)
				s.byLanguage = append(s.byLanguage, nil)
			}
			o := outcome{languages[word.Language], place.Reflexes[w]}
			if _, seen := numbers[o]; !seen {
				numbers[o] = len(s.totals)
				s.totals = append(s.totals, 0)
				s.byLanguage[o.language] = append(s.byLanguage[o.language], numbers[o])
			}
			s.totals[numbers[o]]++
			s.outcomes[i] = append(s.outcomes[i], numbers[o])
		}
	}
	s.inside = make([]int, len(s.totals))
	return s
}

// best tries every single condition, then a second beside the best of them.
func (s *splitter) best() (best environment, found bool) {
	bestGain := 0.0
	try := func(e environment) {
		gain := s.gain(e)
		if gain > bestGain {
			best, bestGain = e, gain
		}
	}
	narrow := func(e environment) {
		for _, slot := range slotsOf(s.sounds[s.segment]) {
			for _, t := range slices.Concat(s.literals, s.classes) {
				edgeAtDistance := slot >= onset && t == s.literals[model.Boundary]
				if e[slot] == nil && !edgeAtDistance && e.with(slot, t).writable() {
					try(e.with(slot, t))
				}
			}
		}
	}
	narrow(environment{})
	if bestGain > 0 {
		narrow(best)
	}
	if vowel := s.class("vowel"); vowel != nil { // neither half need gain anything alone
		try(environment{before: vowel, after: vowel})
	}
	return best, bestGain > 0
}

// gain returns the bits that an environment saves, less its own length. Only the
// languages whose usual reflex it changes count, and each pays to be named.
func (s *splitter) gain(e environment) float64 {
	clear(s.inside)
	fitting := 0
	for i := range s.places {
		if e.fits(&s.places[i].context, s.segment) {
			fitting++
			for _, outcome := range s.outcomes[i] {
				s.inside[outcome]++
			}
		}
	}
	if fitting < leastCount || len(s.places)-fitting < leastCount {
		return 0
	}
	saved, naming := 0.0, 2+math.Log2(float64(len(s.byLanguage)))
	for _, outcomes := range s.byLanguage {
		saved += max(0, s.saved(outcomes)-naming)
	}
	if 2*fitting > len(s.places) { // of two equal ways to divide them, name the smaller part
		saved *= 0.9
	}
	return saved - (lawBits+e.bits())*costFactor(len(s.places))
}

// saved returns the bits that the environment being tried saves in one language.
func (s *splitter) saved(outcomes []int) float64 {
	usualInside, usualOutside, cases, all := outcomes[0], outcomes[0], 0, 0
	outside := func(outcome int) int { return s.totals[outcome] - s.inside[outcome] }
	for _, o := range outcomes {
		cases, all = cases+s.inside[o], all+s.totals[o]
		if s.inside[o] > s.inside[usualInside] {
			usualInside = o
		}
		if outside(o) > outside(usualOutside) {
			usualOutside = o
		}
	}
	hits := s.inside[usualInside]
	if usualInside == usualOutside || !regular(hits, cases) {
		return 0
	}
	return entropy(s.totals[usualInside], all) - entropy(hits, cases) - entropy(outside(usualInside), all-cases)
}
