package cognate

import (
	"context"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/cognate/internal/compare"
)

// An analysis fills in a list's judgements, of whole words or of morphemes.
type analysis struct {
	list    dataset.Wordlist
	partial bool

	kept        []bool      // by word: whether it has the user's own judgement
	confidences [][]float64 // by word, then new judgement; nil if it was not compared
	families    []family
	ids         *ids
}

// A family is the group that the test against chance put a language in.
type family struct{ language, number int }

func newAnalysis(list *dataset.Wordlist, partial bool) *analysis {
	a := &analysis{list: *list, partial: partial, ids: newIDs(list), confidences: make([][]float64, len(list.Words))}
	a.list.Words = slices.Clone(list.Words)
	for _, w := range list.Words {
		a.kept = append(a.kept, len(w.Judgements) > 0)
	}
	return a
}

// run judges the daughters, and then fits any proto-languages to their sets.
func (a *analysis) run(ctx context.Context, opts compare.Options) error {
	daughters := a.gather(func(use dataset.Use) bool { return use == dataset.UseDaughter })
	result, err := compare.Sets(ctx, daughters.words, opts)
	if err != nil {
		return err
	}
	a.accept(daughters, result.Verdicts)
	for i, language := range daughters.languages.keys {
		a.families = append(a.families, family{language, result.Families[i]})
	}
	a.setLoansApart()

	all := a.gather(func(use dataset.Use) bool { return use != "" })
	if !slices.ContainsFunc(all.words, func(w compare.Word) bool { return w.Known == 0 }) {
		return nil
	}
	opts.Progress = nil
	result, err = compare.Sets(ctx, all.words, opts)
	if err != nil {
		return err
	}
	a.accept(all, result.Verdicts)
	return nil
}

// A batch is what one search compares.
type batch struct {
	words      []compare.Word
	judgements []dataset.Judgement // by word; a new one has only its Part
	languages  numbering[int]
}

// gather returns the words, or their parts, in the languages of the chosen uses.
func (a *analysis) gather(chosen func(dataset.Use) bool) *batch {
	var (
		b        batch
		meanings numbering[int]
		sets     numbering[string]
	)
	for i := range a.list.Words {
		w := &a.list.Words[i]
		if !chosen(a.list.Languages[w.Language].Use) || !a.comparable(w) || w.Loan {
			continue
		}
		for _, j := range a.judgementsFor(w) {
			form, _ := w.Form(j)
			if j.Loan || len(form) == 0 || j.LeftOut == dataset.OmitOtherAnalysis || j.LeftOut == dataset.OmitMisfit {
				continue
			}
			word := compare.Word{Language: b.languages.of(w.Language), Meaning: meanings.of(w.Concept), Segments: form, Whole: i}
			if j.Set != "" {
				word.Known = 1 + sets.of(j.Set)
			}
			b.words, b.judgements = append(b.words, word), append(b.judgements, j)
		}
	}
	return &b
}

func (a *analysis) comparable(w *dataset.Word) bool {
	return len(w.Segments) > 0 && a.list.Concepts[w.Concept].Name != ""
}

// judgementsFor returns a word's judgements, or else those to make, without sets.
func (a *analysis) judgementsFor(w *dataset.Word) []dataset.Judgement {
	if len(w.Judgements) > 0 {
		return w.Judgements
	}
	if !a.partial || len(w.Breaks) == 0 {
		return []dataset.Judgement{{}}
	}
	var judgements []dataset.Judgement
	for _, part := range w.Morphemes() {
		judgements = append(judgements, dataset.Judgement{Part: part})
	}
	return judgements
}

// accept adds the judgements that a search has made.
func (a *analysis) accept(b *batch, verdicts []compare.Verdict) {
	for i, word := range b.words {
		if word.Known != 0 {
			continue
		}
		w, set := &a.list.Words[word.Whole], &b.judgements[verdicts[i].Set]
		if set.Set == "" {
			set.Set, set.Label = a.ids.next(w.Concept)
		}
		w.Judgements = append(slices.Clip(w.Judgements), dataset.Judgement{Set: set.Set, Label: set.Label, Part: b.judgements[i].Part})
		w.LeftOut = ""
		a.confidences[word.Whole] = append(a.confidences[word.Whole], verdicts[i].Confidence)
	}
}

// setLoansApart gives each loan that lacks a set one of its own. Whatever it
// resembles, the user has said that it is not inherited.
func (a *analysis) setLoansApart() {
	for i := range a.list.Words {
		w := &a.list.Words[i]
		if !w.Loan || a.kept[i] || !a.comparable(w) || a.list.Languages[w.Language].Use != dataset.UseDaughter {
			continue
		}
		w.Judgements = a.judgementsFor(w)
		for j := range w.Judgements {
			w.Judgements[j].Set, w.Judgements[j].Label = a.ids.next(w.Concept)
		}
	}
}

// A numbering numbers keys from 0 in the order of their first use.
type numbering[K comparable] struct {
	numbers map[K]int
	keys    []K
}

func (n *numbering[K]) of(key K) int {
	place, ok := n.numbers[key]
	if ok {
		return place
	}
	if n.numbers == nil {
		n.numbers = map[K]int{}
	}
	n.numbers[key] = len(n.keys)
	n.keys = append(n.keys, key)
	return len(n.keys) - 1
}
