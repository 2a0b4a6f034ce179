package laws

import (
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// A classLaw is what the rules of several segments have in common.
type classLaw struct {
	from *term
	to   string
}

const same = "unchanged"

// effects returns the ways to say what an outcome does to the segment: by
// spelling it out, and by naming the feature that changes.
func (h *history) effects(outcome int) []string {
	reflex := h.outcomes[outcome]
	if outcome == unchanged {
		return []string{same}
	}
	if !strings.Contains(reflex, " ") {
		if shift := phone.Shift(h.inventory.sounds[h.segment], phone.Describe(reflex)); shift != "" {
			return []string{reflex, shift}
		}
	}
	return []string{reflex}
}

// mergeClasses tries to extend each rule to a natural class, starting with the
// best attested.
func mergeClasses(inv *inventory, histories []*history) {
	type seed struct {
		*history
		rule
		hits int
	}
	var seeds []seed
	effects := map[*history][][]string{}
	for _, h := range histories[1:inv.Len()] {
		for i, r := range h.account.rules {
			if r.environment != (environment{}) {
				seeds = append(seeds, seed{h, r, h.account.hits[i]})
			}
		}
		for outcome := range h.outcomes {
			effects[h] = append(effects[h], h.effects(outcome))
		}
	}
	slices.SortStableFunc(seeds, func(a, b seed) int { return b.hits - a.hits })
	for _, s := range seeds {
		if !slices.Contains(s.account.rules, s.rule) { // already merged
			continue
		}
		var best merger
		for _, effect := range effects[s.history][s.outcome] {
			law := &classLaw{to: effect}
			refits := map[*history]refit{}
			for _, class := range inv.classesOf[s.segment] {
				m := merger{law: law, class: inv.classes[class]}
				m.sumGains(histories, func(h *history) refit {
					if _, ok := refits[h]; !ok {
						refits[h] = h.refit(law, s.environment, effects[h])
					}
					return refits[h]
				})
				m.gain -= (lawBits + s.environment.bits() + m.class.bits) * s.costFactor()
				if m.gain > best.gain {
					best = m
				}
			}
		}
		for _, o := range best.refits {
			best.law.from, o.history.account = best.class, o.account
		}
	}
	for _, class := range inv.classes {
		mergeRest(class, histories, effects)
	}
}

// A refit is the best account of a segment that includes a class's law.
type refit struct {
	history     *history
	account     account
	hits, cases int
}

// refit fits the law into the history's rules, in place of those that it makes needless.
func (h *history) refit(law *classLaw, e environment, effects [][]string) refit {
	counts := h.count(h.fit(e))
	r, most := rule{e, unchanged, law}, 0
	for outcome, n := range counts {
		if n > most && slices.Contains(effects[outcome], law.to) {
			r.outcome, most = outcome, n
		}
	}
	rules := h.account.conditioned()
	if most == 0 { // the law can only be harmless here, if other rules take all its cases
		cases := h.account.cases[len(rules)].and(h.fit(e)).len()
		if law.to == h.symbol() {
			cases = 0
		}
		return refit{h, h.account, 0, cases}
	}
	var best account
	for i := range len(rules) + 1 {
		a := h.weigh(slices.Insert(slices.Clone(rules), i, r))
		if i == 0 || a.bits < best.bits {
			best = a
		}
	}
	for _, old := range rules {
		if old.class == nil && old.outcome == r.outcome {
			a := h.weigh(slices.DeleteFunc(best.conditioned(), func(r rule) bool { return r == old }))
			if a.bits < best.bits {
				best = a
			}
		}
	}
	at := slices.Index(best.rules, r)
	return refit{h, best, best.hits[at], best.cases[at].len()}
}

// A merger is one law for a whole class, and the bits that its members would save.
type merger struct {
	law    *classLaw
	class  *term
	refits []refit
	gain   float64
}

// sumGains leaves the gain at zero unless several members follow the law and
// none goes against it.
func (m *merger) sumGains(histories []*history, refitOf func(*history) refit) {
	gain, following := 0.0, 0
	for s, member := range m.class.members {
		if !member {
			continue
		}
		if model.Segment(s) == model.Boundary {
			return
		}
		o := refitOf(histories[s])
		if float64(o.hits) < leastRegularity*float64(o.cases) && (o.hits == 0 || o.cases >= leastCount) {
			return
		}
		if o.hits >= leastCount {
			following++
		}
		gain += o.history.account.bits - o.account.bits
		m.refits = append(m.refits, o)
	}
	if following > 1 {
		m.gain = gain
	}
}

// mergeRest makes one law of the unconditioned changes of a class, if they all
// have the same effect.
func mergeRest(class *term, histories []*history, effects map[*history][][]string) {
	var rests []*rule
	var shared []string
	for s, member := range class.members {
		if !member {
			continue
		}
		h := histories[s]
		rest := &h.account.rules[len(h.account.rules)-1]
		if rest.outcome == unchanged || rest.class != nil || h.segment == model.Boundary {
			return
		}
		own := effects[h][rest.outcome]
		rests = append(rests, rest)
		if len(rests) == 1 {
			shared = slices.Clone(own)
		}
		shared = slices.DeleteFunc(shared, func(effect string) bool { return !slices.Contains(own, effect) })
	}
	if len(shared) > 0 {
		law := &classLaw{class, shared[0]}
		for _, rest := range rests {
			rest.class = law
		}
	}
}
