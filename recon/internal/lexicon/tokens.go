// Package lexicon looks at the root's segments across all the sets at once.
//
// The samplers change one word at a time, so they cannot rename a proto-segment,
// merge two or split one: every word but the one at hand argues against it. The
// moves here do that between iterations, from what each segment became in every language.
// They are for runs with no word list; a list holds the segments in place by itself.
package lexicon

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
)

// A token is one segment of one root form.
type token struct {
	set, at  int
	weight   float64   // as evidence
	context  [2]uint16 // what stands before and after it
	reflexes []reflex
	onset    *token // of a tone's syllable
}

// The side of a token on which a tone has its onset, and others their next neighbour.
const after = 1

// A reflex is what a token became in a language; the boundary if it was lost.
type reflex struct {
	language int32
	segment  model.Segment
}

// A class is the tokens that have one label.
type class []*token

func (c class) weight() (total float64) {
	for _, t := range c {
		total += t.weight
	}
	return total
}

// trace returns, for each segment of a sample's root form, its place in each
// member's form: -1 if it was lost, and nil for a word that is unrelated.
func trace(l *corpus.Lineage, sample corpus.Sample) [][]int {
	n := len(sample.Forms[0])
	places, room := make([][]int, len(l.Nodes)), make([]int, n*len(l.Nodes))
	places[0] = room[:n]
	for i := range n {
		places[0][i] = i
	}
	var next []int
	for member := 1; member < len(places); member++ {
		above := places[l.Parents[member]]
		if above == nil || sample.Paths[member] == model.Unrelated {
			continue
		}
		next = sample.Paths[member].Follow(next[:0])
		places[member] = room[member*n:][:n]
		for i, at := range above {
			if at >= 0 {
				at = next[at]
			}
			places[member][i] = at
		}
	}
	return places
}

// tokensOf returns the tokens of one sample, with no weight or context.
func tokensOf(l *corpus.Lineage, set int, sample corpus.Sample) []token {
	places, tokens := trace(l, sample), make([]token, len(sample.Forms[0]))
	room := make([]reflex, 0, len(tokens)*len(l.Reflexes))
	for i := range tokens {
		from := len(room)
		for member := l.Ancestors(); member < len(places); member++ {
			if places[member] != nil {
				room = append(room, reflex{int32(l.Nodes[member]), l.Word(nil, member).At(places[member][i])})
			}
		}
		tokens[i] = token{set: set, at: i, reflexes: room[from:]}
	}
	return tokens
}

// Measure returns the share of the root's reflexes that are regular, and the
// number of segments in use there. A reflex is regular if its language shows it at
// least three times, and in a fifth of the segment's cases. samples are by set.
func Measure(c *corpus.Corpus, samples []corpus.Sample) (regularity float64, inventory int) {
	const leastCount, leastShare = 3, 0.2
	outcomes := make([][]reflex, c.Alphabet.Len())
	for set, sample := range samples {
		if lineage := &c.Sets[set]; sample.Paths != nil && lineage.Common == 0 {
			for i, t := range tokensOf(lineage, set, sample) {
				outcomes[sample.Forms[0][i]] = append(outcomes[sample.Forms[0][i]], t.reflexes...)
			}
		}
	}
	regular, all := 0, 0
	counts, cases := make([]int32, c.Family.Languages*c.Alphabet.Len()), make([]int32, c.Family.Languages)
	cell := func(r reflex) *int32 { return &counts[int(r.language)*c.Alphabet.Len()+int(r.segment)] }
	for _, reflexes := range outcomes {
		inventory, all = inventory+min(len(reflexes), 1), all+len(reflexes)
		clear(cases)
		for _, r := range reflexes {
			*cell(r)++
			cases[r.language]++
		}
		for _, r := range reflexes {
			if n := *cell(r); n >= leastCount && float64(n) >= leastShare*float64(cases[r.language]) {
				regular += int(n)
			}
			*cell(r) = 0
		}
	}
	return float64(regular) / float64(max(all, 1)), inventory
}

// independence returns, by language, how much of a witness of its own it is, with
// a mean of 1. The k children of an inner node together count as k^(1-damping).
func independence(f *corpus.Family, damping float64) []float64 {
	shares := slices.Repeat([]float64{1}, len(f.Parents))
	for node := f.Root() - 1; node >= 0; node-- {
		if parent := f.Parents[node]; parent != f.Root() {
			shares[node] = shares[parent] / math.Pow(float64(len(f.Children[parent])), damping)
		}
	}
	shares = shares[:f.Languages]
	floats.Scale(float64(f.Languages)/floats.Sum(shares), shares)
	return shares
}
