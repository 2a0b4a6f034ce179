package recon

import (
	"context"
	"runtime"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/explain"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/laws"
)

// Laws returns the sound changes, by language, that lead from the iteration's
// forms to their reflexes. The first call finds them, which takes a moment.
func (it *Iteration) Laws() [][]laws.Law {
	found, _ := it.LawsContext(context.Background()) // only a context can fail it
	return found
}

// LawsContext is [Iteration.Laws] with a context. Affixes and doubted reflexes
// play no part, and nor do sets that are not attested as far back as the node.
func (it *Iteration) LawsContext(ctx context.Context) ([][]laws.Law, error) {
	return it.findLaws(ctx, it.node, len(it.problem.Table.Languages), func(set int, m *likelihood.Models, add addPair) {
		form := it.FormAt(set, it.node)
		if form == nil {
			return
		}
		for language, a := range it.reflexes(it.history(m, set, form), set) {
			add(language, it.word(form), a)
		}
	})
}

// BranchLaws returns, by node, the changes on the branch above it, so that each
// stands once, at the subgroup that made it.
func (it *Iteration) BranchLaws(ctx context.Context) ([][]laws.Law, error) {
	const everyBranch = -1
	nodes := it.problem.nodes
	return it.findLaws(ctx, everyBranch, len(nodes), func(set int, m *likelihood.Models, add addPair) {
		for node, a := range it.descent(m, set) {
			if a != nil {
				add(node, it.word(it.FormAt(set, nodes[node].Parent)), a)
			}
		}
	})
}

// addPair takes the alignment, which may be nil, of x with the word at a node.
type addPair func(node int, x model.Word, a *Alignment)

// findLaws finds the laws of so many nodes from the pairs that each set has, and
// keeps them under a key.
func (it *Iteration) findLaws(ctx context.Context, key, nodes int, pairsOf func(int, *likelihood.Models, addPair)) ([][]laws.Law, error) {
	it.derived.mu.Lock()
	found := it.derived.laws[key]
	it.derived.mu.Unlock()
	if found != nil {
		return found, nil
	}
	pairs, err := it.collectPairs(ctx, nodes, pairsOf)
	if err != nil {
		return nil, err
	}
	found = make([][]laws.Law, nodes)
	err = parallel.For(ctx, runtime.GOMAXPROCS(0), nodes, func(_, node int) { found[node] = laws.Find(it.state.Corpus.Alphabet, pairs[node]) })
	if err != nil {
		return nil, err
	}
	it.derived.mu.Lock()
	defer it.derived.mu.Unlock()
	it.derived.laws[key] = found
	return found, nil
}

func (it *Iteration) collectPairs(ctx context.Context, nodes int, pairsOf func(int, *likelihood.Models, addPair)) ([][]laws.Pair, error) {
	type placed struct {
		node int
		pair laws.Pair
	}
	bySet := make([][]placed, len(it.state.Draws))
	err := it.eachSet(ctx, false, func(set int, m *likelihood.Models) {
		pairsOf(set, m, func(node int, x model.Word, a *Alignment) {
			if a != nil && a.Doubt <= 0.5 {
				bySet[set] = append(bySet[set], placed{node, laws.Pair{Set: set, Example: it.stemExample(x, a)}})
			}
		})
	})
	pairs := make([][]laws.Pair, nodes)
	for _, all := range bySet {
		for _, p := range all {
			pairs[p.node] = append(pairs[p.node], p.pair)
		}
	}
	return pairs, err
}

func (it *Iteration) stemExample(x model.Word, a *Alignment) model.Example {
	from, to := a.Prefix, len(a.Reflex)-a.Suffix
	example := model.Example{X: x, Y: it.word(a.Reflex[from:to]), Expected: a.Posterior}
	if a.Posterior.Margins.Prefix != nil || to-from < len(a.Reflex) {
		example.Expected = explain.Tables(a.Steps, len(x), from, to)
	}
	return example
}
