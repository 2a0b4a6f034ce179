package laws

import (
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// A slot is a place near a sound that can condition its change. Tones are not
// counted as neighbours.
type slot int

const (
	before slot = iota
	after
	secondBefore
	secondAfter
	vowelBefore // across any consonants
	vowelAfter
	onset // the first segment of the syllable
	tone  // the tone of the syllable
	slots
)

// A site is one place in one proto-form where something could change.
type site struct {
	context [slots]model.Segment
	outcome int // index into history.outcomes
	set     int
}

// collect returns a history for each segment of the inventory, at its number.
// Insertions are at model.Boundary, and new tones come last.
func collect(family *model.Alphabet, inv *inventory, pairs []Pair) []*history {
	histories := make([]*history, inv.Len(), inv.Len()+1)
	for s, sound := range inv.sounds {
		histories[s] = newHistory(inv, model.Segment(s), slotsOf(sound))
	}
	insertions, newTones := histories[model.Boundary], newHistory(inv, model.Boundary, []slot{onset, after})
	sounds := describe(family)
	for _, p := range pairs {
		steps := model.Align(p.Expected, p.Expected)
		if steps == nil {
			continue
		}
		a, x := align(p.X, p.Y, steps, sounds), inv.protoForm(family.Form(p.X))
		insertions.add(x.context(-1, 0), family.Form(a.inserted[0]), p.Set)
		for i, s := range x.Word {
			context := x.context(i-1, i+1)
			histories[s].add(context, family.Form(a.reflex[i]), p.Set)
			if !x.isTone(i) {
				insertions.add(x.context(i, i+1), family.Form(a.inserted[i+1]), p.Set)
			}
			if x.isSyllabic(i) && !x.isSyllabic(i+1) && context[tone] == model.Boundary {
				context[onset] = x.onset(i)
				gained := slices.Concat(a.newTones[i+1 : x.seek(i+1, 1, x.isSyllabic)+1]...)
				newTones.add(context, family.Form(gained), p.Set)
			}
		}
	}
	return append(histories, newTones)
}

func slotsOf(sound phone.Sound) []slot {
	switch sound.Kind {
	case phone.Tone:
		return []slot{onset, before, after, vowelBefore}
	case phone.Vowel:
		return []slot{before, after, secondBefore, secondAfter, vowelBefore, vowelAfter, tone}
	}
	return []slot{before, after, secondBefore, secondAfter, tone}
}

type protoForm struct {
	model.Word
	sounds []phone.Sound
}

// protoForm encodes a form whose segments are all in the inventory.
func (inv *inventory) protoForm(form []string) protoForm {
	return protoForm{wordOf(inv.Alphabet, form), inv.sounds}
}

func wordOf(alphabet *model.Alphabet, form []string) model.Word {
	word := make(model.Word, len(form))
	for i, symbol := range form {
		word[i], _ = alphabet.Segment(symbol)
	}
	return word
}

func (x protoForm) isTone(i int) bool     { return x.sounds[x.At(i)].Kind == phone.Tone }
func (x protoForm) isSegment(i int) bool  { return !x.isTone(i) }
func (x protoForm) isSyllabic(i int) bool { return x.sounds[x.At(i)].Syllabic() }

// seek steps from i until it finds what it wants or leaves the word.
func (x protoForm) seek(i, step int, wanted func(int) bool) int {
	for x.At(i) != model.Boundary && !wanted(i) {
		i += step
	}
	return i
}

// context describes what lies from left leftwards and from right rightwards.
func (x protoForm) context(left, right int) (c [slots]model.Segment) {
	l, r := x.seek(left, -1, x.isSegment), x.seek(right, 1, x.isSegment)
	c[before], c[secondBefore] = x.At(l), x.At(x.seek(l-1, -1, x.isSegment))
	c[after], c[secondAfter] = x.At(r), x.At(x.seek(r+1, 1, x.isSegment))
	c[vowelBefore], c[vowelAfter] = x.At(x.seek(l, -1, x.isSyllabic)), x.At(x.seek(r, 1, x.isSyllabic))
	c[onset], c[tone] = x.onset(left), x.At(x.seek(right, 1, x.isTone))
	return c
}

// onset returns the first segment of the syllable whose vowel is at or before i.
func (x protoForm) onset(i int) model.Segment {
	i = x.seek(i, -1, x.isSyllabic)
	nucleus := x.seek(i, -1, func(i int) bool { return !x.isSyllabic(i) }) + 1
	edge := x.seek(nucleus-1, -1, func(i int) bool { return x.isTone(i) || x.isSyllabic(i) })
	if x.isSyllabic(edge) { // no tone divides the cluster, so only its end is sure to belong here
		return x.At(nucleus - 1)
	}
	return x.At(edge + 1)
}
