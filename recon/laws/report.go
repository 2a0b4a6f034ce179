package laws

import (
	"slices"

	"github.com/urwort/urwort/dataset/phone"
)

// A draft gathers the rules that will be printed as one law.
type draft struct {
	Law
	class       *classLaw
	environment environment
	yieldsTo    []*draft // the laws that take cases from it
	written     bool
}

// A heading is equal for rules that can be printed as one law.
type heading struct {
	class       *classLaw
	environment environment
	effect      string
	kind        phone.Kind
	alone       *rule // for a rule that shares with none
}

func report(histories []*history) []Law {
	histories = slices.Clone(histories)
	changed := func(h *history) int { return len(h.sites) - h.totals[unchanged] }
	slices.SortStableFunc(histories, func(a, b *history) int { return changed(b) - changed(a) })
	var order []*draft
	drafts := map[heading]*draft{}
	for _, h := range histories {
		own := make([]*draft, len(h.account.rules))
		for i, r := range h.account.rules {
			if !h.worthStating(i) {
				continue
			}
			var yieldsTo []*draft
			for j, earlier := range own[:i] {
				if earlier != nil && h.overlap(j, i) > 0 {
					yieldsTo = append(yieldsTo, earlier)
				}
			}
			key := h.heading(i, len(yieldsTo) > 0)
			if drafts[key] == nil {
				drafts[key] = &draft{class: r.class, environment: r.environment}
			}
			own[i] = drafts[key]
			own[i].yieldsTo = append(own[i].yieldsTo, yieldsTo...)
			own[i].add(h, i)
			order = append(order, own[i])
		}
	}
	var laws []Law
	for _, d := range order {
		laws = d.write(laws)
	}
	return laws
}

// overlap returns how many of the cases of rule i fit the environment of a later rule j.
func (h *history) overlap(i, j int) int {
	return h.account.cases[i].and(h.fit(h.account.rules[j].environment)).len()
}

func (h *history) worthStating(i int) bool {
	a := h.account
	r, hits, cases := a.rules[i], a.hits[i], a.cases[i].len()
	switch {
	case r.outcome == unchanged:
		for j := i + 1; j < len(a.rules); j++ {
			if a.rules[j].outcome != unchanged && h.overlap(i, j) > 0 && h.worthStating(j) {
				return true
			}
		}
		return false
	case r.class != nil:
		return cases > 0
	}
	// A sound that has split unpredictably can still have a usual reflex.
	return regular(hits, cases) || hits >= 2*leastCount && 3*hits >= cases
}

// heading lets segments of one kind share a law although they form no class,
// provided that no other law comes between.
func (h *history) heading(i int, yields bool) heading {
	r := &h.account.rules[i]
	switch {
	case r.class != nil:
		return heading{class: r.class}
	case yields:
		return heading{alone: r}
	}
	effects := h.effects(r.outcome)
	return heading{environment: r.environment, effect: effects[len(effects)-1], kind: h.inventory.sounds[h.segment].Kind}
}

func (d *draft) add(h *history, i int) {
	outcome, hits := h.account.rules[i].outcome, h.account.hits[i]
	for at := range h.account.cases[i].all() {
		d.Cases++
		if site := h.sites[at]; site.outcome == outcome {
			d.Examples = append(d.Examples, site.set)
		} else {
			d.Exceptions = append(d.Exceptions, site.set)
		}
	}
	d.Count += hits
	if hits > 0 {
		d.Changes = append(d.Changes, Change{h.symbol(), h.outcomes[outcome], hits})
	}
}

// write appends the law, after those that it yields to.
func (d *draft) write(laws []Law) []Law {
	if d.written || d.Count < leastCount {
		return laws
	}
	d.written = true
	for _, earlier := range d.yieldsTo {
		laws = earlier.write(laws)
	}
	slices.SortStableFunc(d.Changes, func(a, b Change) int { return b.Count - a.Count })
	var from, to []string
	for _, c := range d.Changes {
		from, to = append(from, c.From), append(to, c.To)
	}
	d.From, d.To = list(from), list(to)
	if len(d.Changes) == 1 {
		d.Environment = d.environment.notation(d.From)
	} else {
		d.Environment = d.environment.notation("")
		// A short list is clearer than a class of which it is a small part.
		if d.class != nil && (len(from) > 3 || 2*len(from) > d.class.from.size()) {
			d.From, d.To = d.class.from.names[0], d.class.to
		} else if d.From == d.To {
			d.To = same
		}
	}
	d.Elsewhere = d.Environment == "" && len(d.yieldsTo) > 0
	d.Examples = slices.Compact(slices.Sorted(slices.Values(d.Examples)))
	d.Exceptions = slices.Compact(slices.Sorted(slices.Values(d.Exceptions)))
	return append(laws, d.Law)
}
