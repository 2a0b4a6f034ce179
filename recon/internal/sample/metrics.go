package sample

import (
	"slices"

	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/lexicon"
	"github.com/urwort/urwort/recon/internal/state"
)

// losses sums -log p(y | x) by branch.
type losses struct{ sums, words []float64 }

func newLosses(branches int) losses {
	return losses{make([]float64, branches), make([]float64, branches)}
}

func (l losses) add(walks []*walk) {
	for _, w := range walks {
		for member := 1; member < len(w.logs); member++ {
			branch := w.lineage.Nodes[member]
			l.sums[branch] -= w.logs[member]
			l.words[branch]++
		}
	}
}

func (l losses) means() []float64 {
	for branch, words := range l.words {
		l.sums[branch] /= max(words, 1)
	}
	return l.sums
}

func measure(last, next *state.State) {
	sets, changed := float64(len(next.Draws)), 0
	samples := make([]corpus.Sample, len(next.Draws))
	for set, d := range next.Draws {
		samples[set] = state.Standing(d.Visited, d.Form)
		next.LogJoint += float64(d.LogJoint) / sets
		if !slices.Equal(d.Form, last.Draws[set].Form) {
			changed++
		}
	}
	next.Changed = float64(changed) / sets
	next.Regularity, next.InventorySize = lexicon.Measure(next.Corpus, samples)
}
