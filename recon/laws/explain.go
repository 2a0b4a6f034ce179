package laws

import "slices"

// consider adopts the rules if they give a shorter account.
func (h *history) consider(rules []rule) bool {
	const rounding = 1e-6
	a := h.weigh(rules)
	if a.bits > h.account.bits-rounding {
		return false
	}
	h.account = a
	return true
}

// explain finds the rules. Where a sound usually changes, a greedy search tends to
// list where it did not, so a search that may not do so gets a chance too.
func (h *history) explain() {
	h.grow(true)
	if slices.ContainsFunc(h.account.conditioned(), func(r rule) bool { return r.outcome == unchanged }) {
		first := h.account
		h.grow(false)
		h.consider(first.conditioned())
	}
}

// grow adds the best rule, one at a time, until none pays for itself.
func (h *history) grow(retentions bool) {
	h.account = h.weigh(nil)
	type search struct {
		cases siteSet
		found []rule
	}
	var searched []search // most rules keep their cases from one round to the next
	for {
		current := h.account
		for i, cases := range current.cases {
			at := slices.IndexFunc(searched, func(s search) bool { return slices.Equal(s.cases, cases) })
			if at < 0 {
				at, searched = len(searched), append(searched, search{cases, h.suggest(cases, retentions)})
			}
			// What holds among one rule's cases may hold only there, or anywhere.
			for _, r := range searched[at].found {
				narrow := rule{environment: r.environment.and(current.rules[i].environment), outcome: r.outcome}
				h.consider(slices.Insert(current.conditioned(), i, r))
				if narrow != r && narrow.environment.writable() {
					h.consider(slices.Insert(current.conditioned(), i, narrow))
				}
			}
		}
		if h.account.bits == current.bits {
			return
		}
		h.simplify()
	}
}

// simplify drops the rules and conditions that later rules have made needless, and
// moves rules to the front, for as long as that shortens the account.
func (h *history) simplify() {
	current := h.account
	for i, r := range current.conditioned() {
		others := slices.Delete(current.conditioned(), i, i+1)
		h.consider(others)
		if i > 0 {
			h.consider(slices.Insert(others, 0, r))
		}
		for s, t := range r.environment {
			wider := r.environment.with(slot(s), nil)
			if t != nil && wider.writable() && wider != (environment{}) {
				rules := current.conditioned()
				rules[i].environment = wider
				h.consider(rules)
			}
		}
	}
	if h.account.bits < current.bits {
		h.simplify()
	}
}

// dropRedundant removes rules that predict little that the others would not. They
// shorten the description by setting apart cases that are more regular than the
// rest, but that is no law. The exception is a rest too irregular to be one itself.
func (h *history) dropRedundant() {
	for i := len(h.account.rules) - 2; i >= 0; i-- {
		a := h.account
		last := len(a.rules) - 1
		if i >= last || a.rules[i].class != nil || a.rules[i].outcome == a.rules[last].outcome && !regular(a.hits[last], a.cases[last].len()) {
			continue
		}
		without := h.weigh(slices.Delete(a.conditioned(), i, i+1))
		if lost := a.predicted() - without.predicted(); lost < 2 || 10*lost < a.hits[i] {
			h.account = without
		}
	}
}

// joinEnvironments makes one rule of two that differ in a single condition:
// _ i and _ j become _ {i, j}.
func (h *history) joinEnvironments() {
	for i := range len(h.account.rules) - 1 {
		for j := len(h.account.rules) - 2; j > i; j-- {
			rules := h.account.conditioned()
			if j >= len(rules) { // an earlier join shortened the list
				continue
			}
			if joined, ok := join(rules[i], rules[j]); ok {
				rules[i], rules[j] = joined, joined // whichever comes second is left without cases
				adopted := h.consider(rules)
				if !adopted {
					h.consider(slices.Delete(rules, i, i+1))
				}
			}
		}
	}
}

func join(a, b rule) (rule, bool) {
	if a.outcome != b.outcome || a.class != nil || b.class != nil {
		return a, false
	}
	for s, t := range a.environment {
		other := b.environment[s]
		if t != nil && other != nil && t.members != nil && other.members != nil && a.environment.with(slot(s), other) == b.environment {
			a.environment[s] = t.or(other)
			return a, true
		}
	}
	return a, false
}
