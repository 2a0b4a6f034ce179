package reflex

import (
	"cmp"
	"math"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
)

// A target is what the table shows of how one language answers its sisters.
type target struct {
	*alphabet
	language  int
	sisters   []int     // nearest first
	closeness []float32 // by language

	examples   []example
	insertions []model.Word       // the outcomes of several segments
	numbers    map[string]outcome // theirs, by key

	bySister     []tallies // by language: the target's outcomes beside that sister's views
	pooled       tallies   // the same, whichever the sister
	phonotactics phonotactics
	precedents   map[model.Segment][]precedent // the columns in which some sister has a segment
}

// An example is a question with its answer, by site.
type example struct {
	*question
	word   model.Word
	answer []outcome
}

// The contexts in which a sister's segment is counted. Those that look one way
// also note whether the word ends on the other side.
const (
	alone = iota
	byLeftClass
	byLeft
	byRightClass
	byRight
	byBoth
	byBefore
	byAfter
	byStretch
	contexts
)

func (a *alphabet) environments(v view) [contexts]environment {
	return [contexts]environment{
		{alone, v.segment},
		{byLeftClass, v.segment, a.classes[v.left], min(v.right, 1)},
		{byLeft, v.segment, v.left, min(v.right, 1)},
		{byRightClass, v.segment, a.classes[v.right], min(v.left, 1)},
		{byRight, v.segment, v.right, min(v.left, 1)},
		{byBoth, v.segment, v.left, v.right},
		{byBefore, v.segment, v.before, min(v.right, 1)},
		{byAfter, v.segment, v.after, min(v.left, 1)},
		{byStretch, v.segment, model.Segment(v.stretch >> 16), model.Segment(v.stretch)},
	}
}

func newTarget(a *alphabet, sets [][]model.Word, language int) *target {
	t := &target{
		alphabet: a, language: language, numbers: map[string]outcome{}, pooled: tallies{}, bySister: make([]tallies, len(sets[0])),
		phonotactics: phonotactics{a, tallies{}}, precedents: map[model.Segment][]precedent{},
	}
	t.rankSisters(sets, language)
	for _, sister := range t.sisters {
		t.bySister[sister] = tallies{}
	}
	for set, words := range sets {
		parallel.Yield(8*set + 7)
		e := example{word: words[language]}
		if len(e.word) == 0 {
			continue
		}
		e.question = t.ask(words)
		if e.question != nil {
			for _, segments := range e.place(e.word) {
				e.answer = append(e.answer, t.number(segments))
			}
			t.examples = append(t.examples, e)
			t.remember(e)
		}
		t.count(e, 1)
	}
	return t
}

// size returns the number of tallies, which is what a target's memory goes to.
func (t *target) size() int {
	n := len(t.pooled)
	for _, ts := range t.bySister {
		n += len(ts)
	}
	return n
}

// rankSisters measures how like the target's each sister's words are.
func (t *target) rankSisters(sets [][]model.Word, language int) {
	// A sister with few words in common is taken to be rather distant.
	const priorWords, priorDistance = 3, 0.6
	// A ninth more distance makes a sister count 1/e as much.
	const steepness = 9
	t.closeness = make([]float32, len(sets[0]))
	distance, shared := make([]float64, len(t.closeness)), make([]float64, len(t.closeness))
	for _, words := range sets {
		own := words[language]
		if len(own) == 0 {
			continue
		}
		for sister, word := range words {
			if len(word) > 0 {
				distance[sister] += float64(model.Distance(own, word)) / float64(max(len(own), len(word)))
				shared[sister]++
			}
		}
	}
	for sister := range t.closeness {
		if sister != language {
			mean := (distance[sister] + priorWords*priorDistance) / (shared[sister] + priorWords)
			t.closeness[sister] = float32(math.Exp(-steepness * mean))
			t.sisters = append(t.sisters, sister)
		}
	}
	slices.SortStableFunc(t.sisters, func(a, b int) int { return cmp.Compare(t.closeness[b], t.closeness[a]) })
}

func (t *target) number(segments model.Word) outcome {
	if len(segments) <= 1 {
		return outcome(segments.At(0))
	}
	o, known := t.numbers[segments.Key()]
	if !known {
		o = outcome(t.Len() + len(t.insertions))
		t.numbers[segments.Key()], t.insertions = o, append(t.insertions, segments)
	}
	return o
}

// write appends an outcome's segments to word.
func (t *target) write(word model.Word, o outcome) model.Word {
	switch {
	case o == nothing:
		return word
	case int(o) < t.Len():
		return append(word, model.Segment(o))
	}
	return append(word, t.insertions[int(o)-t.Len()]...)
}

// count adds an example to the tallies n times; -1 takes it out.
func (t *target) count(e example, n float32) {
	t.phonotactics.count(e.word, n)
	for site, o := range e.answer {
		for k, v := range e.views[site] {
			for _, environment := range t.environments(v) {
				t.bySister[e.sisters[k]].add(environment, o, n)
			}
		}
		for _, environment := range t.pooledEnvironments(e.views[site]) {
			t.pooled.add(environment, o, n)
		}
	}
}

// pooledEnvironments lists the distinct environments that any sister shows, so
// that a word counts once in each however many agree.
func (t *target) pooledEnvironments(views []view) (distinct []environment) {
	for k, v := range views {
		if slices.Contains(views[:k], v) {
			continue
		}
		for _, e := range t.environments(v) {
			if !slices.Contains(distinct, e) {
				distinct = append(distinct, e)
			}
		}
	}
	return distinct
}
