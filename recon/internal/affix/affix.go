// Package affix models what a daughter added to an inherited stem: prefixes,
// suffixes, the other half of a compound and reduplication. It also models a word
// that was not inherited at all.
//
// An affix follows the language's own bigrams, or else copies the stem.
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

// The bigrams have seen the word that they score, so what occurs once counts for nothing.
var cautious = prior.Smoothing{Growth: 0.4, Discount: 1, Strength: 20}

// Phonotactics is what each node's words look like, whatever they come from.
type Phonotactics struct {
	bigrams []*prior.NGram // by node
}

// NewPhonotactics estimates each language's bigrams from its words, and each inner
// node's segment frequencies from some of the words below it.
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
	for node, own := range words {
		config := prior.Config{Order: 2, Segments: c.Alphabet.Len(), Inventory: corpus.Segments(own...), Class: groups, Smoothing: cautious}
		if node >= c.Family.Languages {
			config.Order = 1
		}
		p.bigrams = append(p.bigrams, prior.Estimate(own, config))
	}
	return p
}

// A Model gives the margins of any word. It is immutable.
type Model struct {
	*Phonotactics
	rates     recipe.Affixes
	languages int
}

// New returns the model for a corpus.
func New(c *corpus.Corpus, p *Phonotactics, rates recipe.Affixes) *Model {
	return &Model{p, rates, c.Family.Languages}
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
		margins.Prefix[size] = related * prefix * length * m.fresh(&chances, y, 0, size, size)
		margins.Suffix[cut] = suffix * length * m.fresh(&chances, y, cut, n, -size)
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

// LogAlone returns the log probability of y's segments at a node, each on its own.
func (p *Phonotactics) LogAlone(node int, y model.Word) (total float64) {
	var chances [2][65]float64
	p.spell(&chances, node, y)
	for _, chance := range chances[1][:len(y)+1] {
		total += math.Log(chance)
	}
	return total
}
