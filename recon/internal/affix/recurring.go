package affix

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
)

// A tally holds a language's prefixes or suffixes, read from the word's edge inward.
type tally struct {
	count  float64 // of the affix that ends here
	longer map[model.Segment]*tally
}

// then returns the tally of the affix that is one segment longer, or nil.
func (t *tally) then(s model.Segment) *tally {
	if t == nil {
		return nil
	}
	return t.longer[s]
}

func (t *tally) add(inward model.Word, weight float64) {
	if len(inward) < 2 { // one segment that recurs is a sound law
		return
	}
	for _, s := range inward {
		if t.longer == nil {
			t.longer = map[model.Segment]*tally{}
		}
		if t.longer[s] == nil {
			t.longer[s] = new(tally)
		}
		t = t.longer[s]
	}
	t.count += weight
}

// A stock is what the samples show of one language's affixes.
type stock struct {
	prefixes, suffixes tally
	words              float64
}

// share returns the share of the language's words that have an affix, beyond the
// count that chance explains.
func (s *stock) share(affix *tally, chance float64) float64 {
	if affix == nil || affix.count <= chance {
		return 0
	}
	return (affix.count - chance) / s.words
}

// Learn counts the affixes in a set's samples, which makes those that recur
// likelier in other words. All learning must come before any other use of the model.
func (m *Model) Learn(l *corpus.Lineage, samples []corpus.Sample) {
	if m.rates.Chance == 0 {
		return
	}
	weight := 1 / float64(len(samples))
	for _, sample := range samples {
		for i, word := range l.Reflexes {
			member := l.Ancestors() + i
			own := &m.stocks[l.Nodes[member]]
			own.words += weight
			from, to := sample.Paths[member].Stem()
			if from == to {
				continue
			}
			suffix := slices.Clone(word[to:])
			slices.Reverse(suffix)
			own.prefixes.add(word[:from], weight)
			own.suffixes.add(suffix, weight)
		}
	}
}
