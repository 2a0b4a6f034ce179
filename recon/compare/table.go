// Package compare draws from an iteration what a comparative study prints beside its
// reconstructions: the table of correspondences, the words that go against it, each
// language's affixes and each subgroup's shared innovations.
//
// Sets, languages and nodes are given by their indices, as in package recon.
package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/laws"
)

// A Table says what became of each proto-segment in each language.
type Table struct {
	Languages []string
	Rows      []Row // consonants, vowels, then tones; a segment's contexts are adjacent
}

// Of returns the table with the columns of some languages only.
func (t *Table) Of(languages []int) *Table {
	part := &Table{Languages: pick(t.Languages, languages), Rows: slices.Clone(t.Rows)}
	for i, row := range t.Rows {
		part.Rows[i].Cells = pick(row.Cells, languages)
	}
	return part
}

func pick[T any](all []T, places []int) []T {
	picked := make([]T, len(places))
	for i, at := range places {
		picked[i] = all[at]
	}
	return picked
}

// A Row is a proto-segment in one context. Where two contexts fit a place in a
// proto-form, it belongs to the first.
type Row struct {
	Segment string
	Context string // as in a law; "elsewhere" after others, and empty if there are none
	Count   int    // places in the proto-forms
	Sets    []int  // the best examples first
	Cells   []Cell // by language
}

const elsewhere = "elsewhere"

// String returns the segment and its context, as in "*k / _ front vowel".
func (r Row) String() string {
	if r.Context == "" {
		return "*" + r.Segment
	}
	return "*" + r.Segment + " / " + r.Context
}

// A Cell is the reflexes that one language has in one row, the commonest first.
type Cell []Reflex

// A Reflex is one thing that a proto-segment became.
type Reflex struct {
	Sound string // segments separated by spaces, or "∅"
	Count int
	Sets  []int // the best examples first
}

// String returns the reflexes with their counts, as in "tʃ 41, k 2".
func (c Cell) String() string {
	parts := make([]string, len(c))
	for i, reflex := range c {
		parts[i] = fmt.Sprint(reflex.Sound, " ", reflex.Count)
	}
	return strings.Join(parts, ", ")
}

// Total returns the number of cases.
func (c Cell) Total() (cases int) {
	for _, reflex := range c {
		cases += reflex.Count
	}
	return cases
}

// Regular returns the commonest reflex and the others that recur.
func (c Cell) Regular() Cell {
	n, cases := min(len(c), 1), c.Total()
	for n < len(c) && recurs(c[n].Count, cases) {
		n++
	}
	return c[:n]
}

// recurs reports whether a reflex is too common to be a few stray words.
func recurs(count, cases int) bool { return count >= 3 && 6*count >= cases }

// Correspondences returns the table of an iteration's reconstructions. Affixes, words
// that probably do not belong, and unpinned sets of one word are left out of it.
// For the segments of an inner ancestor, pass the iteration [recon.Iteration.At] it.
func Correspondences(ctx context.Context, it *recon.Iteration) (*Table, error) {
	e, err := gather(ctx, it)
	if err != nil {
		return nil, err
	}
	table := &Table{Languages: it.Problem().Table.Languages}
	for i := range e.correspondences {
		table.Rows = append(table.Rows, e.row(i))
	}
	slices.SortStableFunc(table.Rows, func(a, b Row) int { return chartOrder(a.Segment, b.Segment) })
	return table, nil
}

// row counts one correspondence.
func (e *evidence) row(i int) Row {
	c := e.correspondences[i]
	row := Row{Segment: c.Segment, Context: c.Environment, Count: len(c.Places), Cells: make([]Cell, e.languages)}
	if row.Context == "" && i > 0 && e.correspondences[i-1].Segment == c.Segment {
		row.Context = elsewhere
	}
	places := slices.Clone(c.Places)
	slices.SortStableFunc(places, func(a, b laws.Place) int {
		return cmp.Compare(e.confidence[b.Cognates.Set], e.confidence[a.Cognates.Set])
	})
	for _, place := range places {
		for w, word := range place.Cognates.Words {
			if !word.Doubtful {
				row.Cells[word.Language].add(place.Reflexes[w], place.Cognates.Set)
			}
		}
	}
	for _, cell := range row.Cells {
		slices.SortFunc(cell, func(a, b Reflex) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Sound, b.Sound)) })
	}
	row.Sets = row.examples(places)
	return row
}

// add counts a case. Those of one set must be added together.
func (c *Cell) add(sound string, set int) {
	at := slices.IndexFunc(*c, func(r Reflex) bool { return r.Sound == sound })
	if at < 0 {
		at, *c = len(*c), append(*c, Reflex{Sound: sound})
	}
	reflex := &(*c)[at]
	reflex.Count++
	if len(reflex.Sets) == 0 || reflex.Sets[len(reflex.Sets)-1] != set {
		reflex.Sets = append(reflex.Sets, set)
	}
}

// examples orders the sets by how many of their words have the usual reflex, less
// those that have not, and keeps the order of the places between equals.
func (r Row) examples(places []laws.Place) (sets []int) {
	agreement := map[int]int{}
	for _, place := range places {
		set := place.Cognates.Set
		if _, seen := agreement[set]; seen {
			continue
		}
		sets, agreement[set] = append(sets, set), 0
		for w, word := range place.Cognates.Words {
			if !word.Doubtful && r.Cells[word.Language][0].Sound == place.Reflexes[w] {
				agreement[set]++
			} else {
				agreement[set]--
			}
		}
	}
	slices.SortStableFunc(sets, func(a, b int) int { return agreement[b] - agreement[a] })
	return sets
}

var (
	groupOrder = []phone.Group{
		phone.VoicelessStops, phone.VoicedStops, phone.Fricatives, phone.Laryngeals, phone.Nasals, phone.Liquids, phone.Glides,
		phone.FrontVowels, phone.CentralVowels, phone.BackVowels, phone.Tones, phone.Unclassified,
	}
	placeOrder = classes("high vowel", "mid vowel", "low vowel", "labial", "alveolar", "retroflex", "palatal", "velar", "uvular")
)

func classes(names ...string) (found []phone.Class) {
	for _, name := range names {
		found = append(found, slices.DeleteFunc(phone.Classes(), func(c phone.Class) bool { return c.Name != name })...)
	}
	return found
}

// chartOrder compares segments by manner, then from the lips back or from high to low.
func chartOrder(a, b string) int {
	rank := func(symbol string) []int {
		sound := phone.Describe(symbol)
		place := slices.IndexFunc(placeOrder, func(c phone.Class) bool { return c.Has(sound) })
		return []int{slices.Index(groupOrder, sound.Group()), place}
	}
	return cmp.Or(slices.Compare(rank(a), rank(b)), cmp.Compare(a, b))
}
