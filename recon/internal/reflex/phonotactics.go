package reflex

import "github.com/urwort/urwort/model"

// phonotactics counts which segments follow which in the target's words.
type phonotactics struct {
	*alphabet
	tallies tallies
}

const (
	afterAny = iota
	afterClass
	afterOne
	afterTwo
	afterVowel
	classAfterClasses
	histories
)

// A history is the tallies that bear on what follows the start of a word.
type history [histories]*tally

func (p phonotactics) environments(start model.Word) [histories]environment {
	last, second, third := start.At(len(start)-1), start.At(len(start)-2), start.At(len(start)-3)
	return [histories]environment{
		{afterAny},
		{afterClass, p.classes[last]},
		{afterOne, last},
		{afterTwo, last, second},
		{afterVowel, p.lastVowel(start), p.shape(last)},
		{classAfterClasses, p.shape(last), p.shape(second), p.shape(third)},
	}
}

// shape tells apart only vowels, consonants, tones, breaks and the word's edge.
func (p phonotactics) shape(s model.Segment) model.Segment {
	if p.classes[s] >= edgeClass {
		return p.classes[s]
	}
	return model.Segment(p.kind(s))
}

func (p phonotactics) count(word model.Word, n float32) {
	for i := range len(word) + 1 {
		for kind, e := range p.environments(word[:i]) {
			next := word.At(i)
			if kind == classAfterClasses {
				next = p.shape(next)
			}
			p.tallies.add(e, outcome(next), n)
		}
	}
}

func (p phonotactics) after(start model.Word) (h history) {
	for kind, e := range p.environments(start) {
		h[kind] = p.tallies.in(e)
	}
	return h
}

func (p phonotactics) frequency(s model.Segment) float32 {
	return p.tallies.in(environment{afterAny}).smooth(outcome(s), 0.1/float32(p.Len()))
}

// fit says how well a segment, or the end of the word, follows a history: by
// the two segments before it, by the last vowel, and by the syllable's shape. The
// first two are logs of ratios to the segment's frequency.
func (p phonotactics) fit(h history, s model.Segment) (ngram, harmony, shape float32) {
	o := outcome(s)
	base := h[afterAny].smooth(o, 0.1/float32(p.Len()))
	byClass := h[afterClass].smooth(o, base)
	ngram = log(h[afterTwo].smooth(o, h[afterOne].smooth(o, byClass)) / base)
	harmony = log(h[afterVowel].smooth(o, byClass) / base)
	return ngram, harmony, log(h[classAfterClasses].smooth(outcome(p.shape(s)), 0.2))
}
