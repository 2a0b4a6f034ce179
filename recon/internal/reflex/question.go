package reflex

import (
	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// mostSisters is how many of the nearest sisters are heard.
const mostSisters = 18

// A question is one set as a target language sees it: its sisters' words,
// aligned without its own.
type question struct {
	alignment
	sisters []int    // languages, nearest first
	views   [][]view // by site, then sister
}

// A view is what one sister shows at a site.
type view struct {
	segment       model.Segment // or gap, or slot
	left, right   model.Segment // its neighbours in the word
	before, after model.Segment // what conditions it from further away
	stretch       uint32        // a hash of three segments either side
}

// ask returns nil if no sister has a word.
func (t *target) ask(words []model.Word) *question {
	q := &question{alignment: alignment{alphabet: t.alphabet}}
	var heard []model.Word
	for _, sister := range t.sisters {
		if len(words[sister]) > 0 && len(heard) < mostSisters {
			q.sisters, heard = append(q.sisters, sister), append(heard, words[sister])
			q.add(words[sister], t.closeness[sister])
		}
	}
	if heard == nil {
		return nil
	}
	q.realign(heard)
	var total float32
	for _, w := range q.weights {
		total += w
	}
	for k := range q.weights {
		q.weights[k] /= total
	}
	read := make([]int, len(heard)) // segments of each word before the site
	q.views = make([][]view, 2*len(q.columns)+1)
	for site := range q.views {
		q.views[site] = make([]view, len(heard))
		for k, word := range heard {
			segment, from := slot, read[k]
			if site%2 == 1 {
				segment = q.columns[site/2][k]
			}
			if segment != slot && segment != gap {
				read[k]++
			}
			q.views[site][k] = t.view(word[:from], segment, word[read[k]:])
		}
	}
	return q
}

func (a *alphabet) view(left model.Word, segment model.Segment, right model.Word) view {
	v := view{segment: segment, left: left.At(len(left) - 1), right: right.At(0)}
	for k := range 3 {
		v.stretch = (v.stretch*1021+uint32(left.At(len(left)-1-k)))*1021 + uint32(right.At(k))
	}
	v.before, v.after = a.lastVowel(left), a.nextToneOrVowel(right)
	if segment != slot && a.kind(segment) == phone.Tone {
		v.before = a.onset(left)
	}
	return v
}

func (a *alphabet) lastVowel(word model.Word) model.Segment {
	for i := len(word) - 1; i >= 0; i-- {
		if a.kind(word[i]) == phone.Vowel {
			return word[i]
		}
	}
	return gap
}

// onset returns the first segment of the word's last syllable, which has no tone yet.
func (a *alphabet) onset(word model.Word) model.Segment {
	i := len(word)
	for i > 0 && a.kind(word[i-1]) != phone.Tone && a.classes[word[i-1]] != breakClass {
		i--
	}
	return word.At(i)
}

func (a *alphabet) nextToneOrVowel(word model.Word) model.Segment {
	for _, kind := range []phone.Kind{phone.Tone, phone.Vowel} {
		for _, s := range word {
			if a.kind(s) == kind {
				return s
			}
		}
	}
	return gap
}
