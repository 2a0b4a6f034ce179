// Package affix models what a daughter added to an inherited stem: prefixes,
// suffixes, the other half of a compound and reduplication. It also models a word
// that was not inherited at all.
//
// An affix is either one that the language has shown before, in proportion to its
// count, or a new string. A new string follows the language's own bigrams, or else
// copies the stem.
package affix

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/prior"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// A copied segment is the stem's own this often.
const faithful = 0.85

// Phonotactics is what each node's words look like, whatever they come from.
type Phonotactics struct {
	bigrams []*prior.NGram // by node
}

// NewPhonotactics estimates each language's from its words, and each inner node's
// from some of the words below it.
func NewPhonotactics(c *corpus.Corpus) *Phonotactics {
	const mostWords = 400 // of each child
	p, words := new(Phonotactics), slices.Clone(c.Words)
	for node := c.Family.Languages; node < c.Family.Root(); node++ {
		var below []model.Word
		for _, child := range c.Family.Children[node] {
			for i := 0; i < len(words[child]); i += 1 + len(words[child])/mostWords {
				below = append(below, words[child][i])
			}
		}
		words = append(words, below)
	}
	groups := c.Groups()
	for _, own := range words {
		config := prior.Config{Order: 2, Segments: c.Alphabet.Len(), Inventory: corpus.Segments(own...), Class: groups}
		p.bigrams = append(p.bigrams, prior.Estimate(own, config))
	}
	return p
}

// The two ends of a word.
const (
	front = iota
	back
)

// A Model gives the margins of any word. It is immutable.
type Model struct {
	*Phonotactics
	rates     recipe.Affixes
	languages int
	seen      [][2]tally // by language, then end
}

type tally struct {
	counts map[string]float64
	total  float64
}

// New returns the model that has seen the affixes in some sets' samples.
func New(c *corpus.Corpus, p *Phonotactics, rates recipe.Affixes, samples [][]corpus.Sample, include func(set int) bool) *Model {
	m := &Model{Phonotactics: p, rates: rates, languages: c.Family.Languages, seen: make([][2]tally, c.Family.Languages)}
	if rates.Novel == 0 {
		return m
	}
	for set, drawn := range samples {
		if !include(set) {
			continue
		}
		lineage := &c.Sets[set]
		for _, sample := range drawn {
			for member := lineage.Ancestors(); member < len(sample.Paths); member++ {
				if path := sample.Paths[member]; path != model.Unrelated {
					y, seen := lineage.Word(nil, member), &m.seen[lineage.Nodes[member]]
					from, to := path.Stem()
					seen[front].add(y[:from], 1/float64(len(drawn)))
					seen[back].add(y[to:], 1/float64(len(drawn)))
				}
			}
		}
	}
	return m
}

func (t *tally) add(affix model.Word, weight float64) {
	if len(affix) == 0 {
		return
	}
	if t.counts == nil {
		t.counts = map[string]float64{}
	}
	t.counts[affix.Key()] += weight
	t.total += weight
}

// Margins returns the margins of y at a node, with their weights in the first
// 2·len(y)+2 places of room. breaks are the boundaries that the file marked.
func (m *Model) Margins(room []float64, node int, y model.Word, breaks []int) model.Margins {
	n, r := len(y), &m.rates
	margins := model.Margins{Prefix: room[: n+1 : n+1], Suffix: room[n+1 : 2*n+2]}
	var chances [2][65]float64 // of each segment: after the one before, and with none before
	whole := m.spell(&chances, node, y)
	prefix, suffix, related := r.Prefix, r.Suffix, 1.0
	if node >= m.languages {
		prefix, suffix = prefix*r.Inner, suffix*r.Inner
	} else {
		margins.Unrelated, related = r.Unrelated*whole, 1-r.Unrelated
	}
	margins.Prefix[0], margins.Suffix[n] = related*(1-prefix), 1-suffix
	margins.Prefix[n], margins.Suffix[0] = 0, 0 // a stem is never empty
	length := 1 - r.Longer
	for size := 1; size < n; size++ {
		cut := n - size
		margins.Prefix[size] = related * prefix * m.recurring(node, front, y[:size], length*m.fresh(&chances, y, 0, size, size))
		margins.Suffix[cut] = suffix * m.recurring(node, back, y[cut:], length*m.fresh(&chances, y, cut, n, -size))
		length *= r.Longer
	}
	for _, at := range breaks {
		if at > 0 && at < n {
			margins.Prefix[at] *= r.Marked
			margins.Suffix[at] *= r.Marked
		}
	}
	return margins
}

// spell fills in the chances of y's segments and returns the probability of y as a word.
func (p *Phonotactics) spell(chances *[2][65]float64, node int, y model.Word) float64 {
	const least = 1e-4 // an inner node may have a segment that no language below it has
	bigram := p.bigrams[node]
	whole, at := 1.0, bigram.Start()
	for i := range len(y) + 1 {
		var next, alone float64
		next, at = bigram.Step(at, y.At(i))
		alone, _ = bigram.Step(0, y.At(i))
		chances[0][i], chances[1][i] = max(next, least), max(alone, least)
		whole *= chances[0][i]
	}
	return whole
}

// fresh returns the probability of y[from:to] as a new affix of that length. If it
// is a copy, its source lies offset segments away.
func (m *Model) fresh(chances *[2][65]float64, y model.Word, from, to, offset int) float64 {
	plain, copied := 1.0, 1.0
	for i := from; i < to; i++ {
		plain *= chances[0][i]
		same := 0.0
		if y.At(i+offset) == y[i] {
			same = faithful
		}
		copied *= same + (1-faithful)*chances[1][i]
	}
	if to-from == 1 { // one repeated segment is length, not reduplication
		return plain
	}
	return plain + m.rates.Copy*(copied-plain)
}

// recurring mixes an affix's probability as a new string with its count.
func (m *Model) recurring(node, end int, affix model.Word, fresh float64) float64 {
	if node >= m.languages || m.seen[node][end].total == 0 {
		return fresh
	}
	seen := &m.seen[node][end]
	return (seen.counts[affix.Key()] + m.rates.Novel*fresh) / (seen.total + m.rates.Novel)
}

// LogAlone returns the log probability of y's segments at a node, each on its own.
func (p *Phonotactics) LogAlone(node int, y model.Word) (total float64) {
	var chances [2][65]float64
	p.spell(&chances, node, y)
	for _, chance := range chances[1][:len(y)+1] {
		total += math.Log(chance)
	}
	return total
}
