package lexicon

import (
	"cmp"
	"math"
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

func (l *Lexicon) tones() []model.Segment {
	return slices.DeleteFunc(l.inUse(), func(s model.Segment) bool { return !l.isTone(s) })
}

// joinRegisters merges pairs of tones that are one tone's upper and lower register,
// beginning with those that the fewest daughters tell apart.
func (l *Lexicon) joinRegisters() {
	type pair struct {
		a, b      model.Segment
		daughters float64
	}
	var pairs []pair
	for _, a := range l.tones() {
		for _, b := range l.partners(l.classes[a], a) {
			first, second := l.classes[a], l.classes[b]
			if !l.fixed[a] && first.weight() <= second.weight() && l.areRegisters(a, b) {
				doubt := -labelCost([][2]float64{{first.weight(), second.weight()}})
				pairs = append(pairs, pair{a, b, l.contrast(first, second, a, b, l.keeping) / doubt})
			}
		}
	}
	slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(p.daughters, q.daughters) })
	joined := make([]bool, len(l.classes))
	for _, p := range pairs {
		if c := l.classes[p.a]; !joined[p.a] && !joined[p.b] {
			joined[p.a], joined[p.b], l.classes[p.a] = true, true, nil
			l.label(c, p.b)
		}
	}
}

// areRegisters reports whether two tones are mostly told apart by their onsets, as
// some daughter has them. Such a split spreads through a whole area, so it is no
// evidence that every daughter has it.
func (l *Lexicon) areRegisters(a, b model.Segment) bool {
	const leastTokens = 20 // of each tone, in that daughter
	t := l.table
	t.reset()
	for part, c := range [...]class{l.classes[a], l.classes[b]} {
		for _, tone := range c {
			t.add(tone.onset, part)
		}
	}
	given := make([]float64, len(t.totals))
	for _, r := range t.seen {
		given[r.language] += labelCost([][2]float64{*t.cell(r)})
	}
	for language, n := range t.totals {
		if min(n[0], n[1]) >= leastTokens && given[language] > l.rules.Registers*labelCost([][2]float64{n}) {
			return true
		}
	}
	return false
}

// toneNames returns the free names for tone categories, in order. Numbers stand in
// for as long as a given inventory's are too few.
func (l *Lexicon) toneNames() []model.Segment {
	given, numbers := l.Corpus.Given, l.Corpus.ToneNumbers()
	names := slices.Clone(given)
	slices.SortStableFunc(names, func(a, b model.Segment) int { return cmp.Compare(slices.Index(numbers, a), slices.Index(numbers, b)) })
	if given == nil || !l.Last {
		names = append(names, slices.DeleteFunc(numbers, func(s model.Segment) bool { return slices.Contains(given, s) })...)
	}
	return slices.DeleteFunc(names, func(s model.Segment) bool { return !l.isTone(s) || l.fixed[s] })
}

// fitTonesToNames merges the rarest tones until there is a name for each.
func (l *Lexicon) fitTonesToNames() {
	free := func() []model.Segment {
		return slices.DeleteFunc(l.tones(), func(s model.Segment) bool { return l.fixed[s] })
	}
	names := len(l.toneNames())
	for _, s := range free() {
		if names > 0 && len(free()) > names {
			l.merge(s, math.Inf(1))
		}
	}
}

// nameTones numbers the tones, the commonest first. Pitches change too freely to be
// reconstructed, so linguists name categories, and the fourth is that of checked syllables.
func (l *Lexicon) nameTones(tones []class) {
	const usualChecked = 3
	var open, checked []class
	var strays class // in checked syllables, though most of their tone's are not
	for _, c := range tones {
		if l.mostlyChecked(c) {
			checked = append(checked, c)
			continue
		}
		var own class
		for _, t := range c {
			if l.isChecked(t) {
				strays = append(strays, t)
			} else {
				own = append(own, t)
			}
		}
		open = append(open, own)
	}
	if checked == nil && strays != nil {
		checked = make([]class, 1)
	}
	if checked != nil {
		checked[0] = append(checked[0], strays...)
	}
	slices.SortStableFunc(open, func(a, b class) int { return cmp.Compare(b.weight(), a.weight()) })
	names := l.toneNames()
	order := slices.Concat(open, checked)
	if checked != nil && len(names) > usualChecked {
		rest := slices.Concat(open, make([]class, max(usualChecked-len(open), 0)), checked[1:])
		order = slices.Insert(rest, usualChecked, checked[0])
	}
	for i, c := range order {
		l.label(c, names[min(i, len(names)-1)])
	}
}

// isChecked reports whether a token is the tone of a syllable that ends in a stop.
func (l *Lexicon) isChecked(t *token) bool {
	x := l.roots[t.set]
	before := l.Corpus.Sounds[x.At(t.at-1)].Group()
	return l.isTone(x[t.at]) && (before == phone.VoicelessStops || before == phone.Laryngeals)
}

func (l *Lexicon) mostlyChecked(c class) bool {
	n := 0
	for _, t := range c {
		if l.isChecked(t) {
			n++
		}
	}
	return 2*n > len(c)
}
