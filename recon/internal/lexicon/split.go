package lexicon

import (
	"cmp"
	"slices"

	"github.com/urwort/urwort/model"
)

// A division parts a class by whether its tokens have one reflex. Those of pins stay with the rest.
type division struct{ with, rest class }

// divisions returns those by a class's commonest reflexes that are not their language's usual one.
func (l *Lexicon) divisions(c class) []division {
	const few, leastCount = 3, 4
	t := l.table
	t.fill(c)
	minor := slices.DeleteFunc(slices.Clone(t.seen), func(r reflex) bool {
		return t.cell(r)[0] < leastCount || t.cell(r)[0] > t.totals[r.language][0]/2
	})
	slices.SortStableFunc(minor, func(a, b reflex) int { return cmp.Compare(t.cell(b)[0], t.cell(a)[0]) })
	divisions := make([]division, min(len(minor), few))
	for i := range divisions {
		d := &divisions[i]
		for _, token := range c {
			if slices.Contains(token.reflexes, minor[i]) && !l.Pinned[token.set] {
				d.with = append(d.with, token)
			} else {
				d.rest = append(d.rest, token)
			}
		}
	}
	return divisions
}

// split gives a label of its own to a part of b, if other languages set the same tokens apart.
func (l *Lexicon) split(b model.Segment) {
	var best division
	label, most := b, l.rules.SplitCost
	for _, d := range l.divisions(l.classes[b]) {
		a, ok := l.freeName(d.with, b)
		if !ok {
			continue
		}
		if gain := l.contrast(d.with, d.rest, a, b, l.splitting); gain > most {
			best, label, most = d, a, gain
		}
	}
	if label != b {
		l.classes[b] = best.rest
		l.label(best.with, label)
	}
}
