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

// A move gives a part of a class another label.
type move struct {
	division
	label model.Segment
	gain  float64
}

// makeBest makes the move on b's class that gains the most, if any gains more than a cost.
func (l *Lexicon) makeBest(b model.Segment, moves []move, cost float64) {
	best := move{gain: cost}
	for _, m := range moves {
		if m.gain > best.gain {
			best = m
		}
	}
	if best.with != nil {
		l.classes[b] = best.rest
		l.label(best.with, best.label)
	}
}

// split gives a label of its own to a part of b, if other languages set the same tokens apart.
func (l *Lexicon) split(b model.Segment) {
	var moves []move
	for _, d := range l.divisions(l.classes[b]) {
		if a, ok := l.bestName(d.with, b, func(s model.Segment) bool { return len(l.classes[s]) == 0 }); ok {
			moves = append(moves, move{d, a, l.contrast(d.with, d.rest, a, b, l.splitting)})
		}
	}
	l.makeBest(b, moves, l.rules.SplitCost)
}

// transfer gives a part of b to another segment, if the word list and the reflexes
// favour that. It frees a label that has been standing in for a conditioned change.
func (l *Lexicon) transfer(b model.Segment) {
	var moves []move
	for _, d := range l.divisions(l.classes[b]) {
		stays := l.joined(d.with, d.rest, b)
		for _, a := range l.partners(d.with, b) {
			if prior := l.priorGain(d.with, a); prior > 0 {
				moves = append(moves, move{d, a, l.listShare()*prior + l.joined(d.with, l.classes[a], a) - stays})
			}
		}
	}
	l.makeBest(b, moves, l.rules.SegmentCost)
}

// joined returns the log probability of a part's reflexes if it belongs with a class labelled s.
func (l *Lexicon) joined(part, c class, s model.Segment) float64 {
	given := func(e environment) float64 {
		return l.explained(s, e, l.splitting, part, c) - l.explained(s, e, l.splitting, c)
	}
	best := given(environment{})
	for side := range 2 {
		best = max(best, given(environment{side, contextCounts(part, c, side)}))
	}
	return best
}
