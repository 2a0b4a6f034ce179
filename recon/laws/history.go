package laws

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
)

const (
	nothing = "∅"

	leastCount      = 3   // fewer examples are coincidence
	leastRegularity = 0.5 // of a law with a condition
	lawBits         = 7   // to name a law's sound and outcome
)

// A history is everything that became of one proto-segment, and the rules that
// explain it.
type history struct {
	inventory *inventory
	segment   model.Segment // model.Boundary for insertions
	slots     []slot
	sites     []site
	outcomes  []string // the first is the segment unchanged
	totals    []int    // by outcome
	account   account
	fitting   map[environment]siteSet
}

const unchanged = 0

// A rule is a law as it concerns one segment.
type rule struct {
	environment environment
	outcome     int
	class       *classLaw // nil unless other segments share the rule
}

// An account is an ordered list of rules, with the sites that fall to each. The
// last rule has no condition and predicts the commonest outcome of the rest.
type account struct {
	rules []rule
	cases []siteSet
	hits  []int
	bits  float64 // the length of the rules, and of the outcomes given the rules
}

func (a account) conditioned() []rule { return slices.Clone(a.rules[:len(a.rules)-1]) }

func (a account) predicted() (sites int) {
	for _, hits := range a.hits {
		sites += hits
	}
	return sites
}

func newHistory(inv *inventory, s model.Segment, slots []slot) *history {
	h := &history{inventory: inv, segment: s, slots: slots, fitting: map[environment]siteSet{}}
	h.outcomes, h.totals = []string{nothing}, []int{0}
	if s != model.Boundary {
		h.outcomes[unchanged] = inv.Symbol(s)
	}
	return h
}

func (h *history) symbol() string { return h.outcomes[unchanged] }

func (h *history) add(context [slots]model.Segment, reflex dataset.Form, set int) {
	spelled := spell(reflex)
	outcome := slices.Index(h.outcomes, spelled)
	if outcome < 0 {
		outcome, h.outcomes, h.totals = len(h.outcomes), append(h.outcomes, spelled), append(h.totals, 0)
	}
	h.totals[outcome]++
	h.sites = append(h.sites, site{context, outcome, set})
}

func spell(reflex dataset.Form) string {
	if len(reflex) == 0 {
		return nothing
	}
	return reflex.String()
}

// fit returns the sites in an environment. The caller must not change them.
func (h *history) fit(e environment) siteSet {
	found, ok := h.fitting[e]
	if !ok {
		found = make(siteSet, (len(h.sites)+63)/64)
		for i := range h.sites {
			if e.fits(&h.sites[i].context, h.segment) {
				found[i/64] |= 1 << (i % 64)
			}
		}
		h.fitting[e] = found
	}
	return found
}

// weigh applies the rules in order and measures the result. It drops those that
// are left with too few examples, unless they are part of a class's law.
func (h *history) weigh(rules []rule) account {
	var a account
	left, leftCounts := h.fit(environment{}), slices.Clone(h.totals)
	keep := func(r rule, cases siteSet, counts []int) {
		a.rules, a.cases, a.hits = append(a.rules, r), append(a.cases, cases), append(a.hits, counts[r.outcome])
		a.bits += h.outcomeBits(counts, r.outcome)
	}
	for _, r := range rules {
		cases := left.and(h.fit(r.environment))
		counts := h.count(cases)
		if r.class == nil {
			if !regular(counts[r.outcome], cases.len()) {
				continue
			}
			a.bits += h.ruleBits(r.environment)
			if r.outcome == unchanged { // laws should say what changed, where they can
				a.bits += h.ruleBits(r.environment)
			}
		}
		keep(r, cases, counts)
		left = left.without(cases)
		for outcome, n := range counts {
			leftCounts[outcome] -= n
		}
	}
	rest := rule{outcome: slices.Index(leftCounts, slices.Max(leftCounts))}
	if rest.outcome != unchanged {
		a.bits += h.ruleBits(environment{})
	}
	keep(rest, left, leftCounts)
	return a
}

func regular(hits, cases int) bool {
	return hits >= leastCount && float64(hits) >= leastRegularity*float64(cases)
}

// ruleBits grows with the evidence. Words are not independent (they share roots
// and suffixes), so in a long list every quirk would otherwise earn a law.
func (h *history) ruleBits(e environment) float64 {
	return (lawBits + e.bits()) * h.costFactor()
}

// costFactor scales the length of a rule by the amount of evidence.
func (h *history) costFactor() float64 {
	changes := len(h.sites)
	if h.segment == model.Boundary { // most gaps are no evidence of anything
		changes -= h.totals[unchanged]
	}
	return costFactor(changes)
}

func costFactor(cases int) float64 { return max(1, math.Pow(float64(cases)/100, 0.25)) }

func (h *history) count(cases siteSet) []int {
	counts := make([]int, len(h.outcomes))
	for i := range cases.all() {
		counts[h.sites[i].outcome]++
	}
	return counts
}

// outcomeBits is the length of a Dirichlet-multinomial code for the outcomes of
// one rule's cases. Its prior expects the predicted outcome, and the others as
// often as they occur overall.
func (h *history) outcomeBits(counts []int, predicted int) float64 {
	const predictedWeight, overallWeight = 1.0, 1.0 // of the prior, in cases
	nats, cases := 0.0, 0
	for outcome, n := range counts {
		if n == 0 {
			continue
		}
		prior := overallWeight * float64(h.totals[outcome]) / float64(len(h.sites))
		if outcome == predicted {
			prior += predictedWeight
		}
		nats -= logRising(prior, n)
		cases += n
	}
	return (nats + logRising(predictedWeight+overallWeight, cases)) / math.Ln2
}

// logRising returns log x(x+1)…(x+n-1).
func logRising(x float64, n int) float64 {
	to, _ := math.Lgamma(x + float64(n))
	from, _ := math.Lgamma(x)
	return to - from
}

// A siteSet is a set of one history's sites, a bit for each.
type siteSet []uint64

func (s siteSet) and(other siteSet) siteSet {
	both := slices.Clone(s)
	for i, word := range other {
		both[i] &= word
	}
	return both
}

func (s siteSet) without(other siteSet) siteSet {
	rest := slices.Clone(s)
	for i, word := range other {
		rest[i] &^= word
	}
	return rest
}

func (s siteSet) len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s siteSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
