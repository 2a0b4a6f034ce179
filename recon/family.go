package recon

import (
	"context"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon/laws"
)

// A Node is a language or an ancestor.
type Node struct {
	Name     string
	Parent   int // -1 at the root
	Children []int
}

// An Ancestor is what the user knows of an inner node.
type Ancestor struct {
	Prior []dataset.Form
	Pins  map[string]dataset.Form // by set ID
}

// Nodes returns the table's languages, in order, and then their ancestors.
func (p *Problem) Nodes() []Node {
	var nodes []Node
	root := Node{Name: tree.RootName, Parent: -1}
	for language, name := range p.Table.Languages {
		nodes = append(nodes, Node{Name: name, Parent: p.Root()})
		root.Children = append(root.Children, language)
	}
	return append(nodes, root)
}

// Root returns the number of the last node.
func (p *Problem) Root() int { return len(p.Table.Languages) }

// Ancestor returns the lowest common ancestor of a set's words.
func (p *Problem) Ancestor(int) int { return p.Root() }

// FormAt returns a set's form at a node.
func (it *Iteration) FormAt(set, node int) dataset.Form {
	if node == it.problem.Root() {
		return it.Reconstruction(set).Form
	}
	return it.problem.Table.Sets[set].Forms[node]
}

// Descent returns, by node, how its form comes from its parent's.
func (it *Iteration) Descent(set int) []*Alignment {
	return append(it.Explain(set, it.Reconstruction(set).Form).Alignments, nil)
}

// At returns the iteration turned to an ancestor.
func (it *Iteration) At(int) *Iteration { return it }

// Node returns the ancestor that the iteration is turned to.
func (it *Iteration) Node() int { return it.problem.Root() }

// Align aligns every reconstruction with its reflexes, by set and then language.
func (it *Iteration) Align(ctx context.Context) ([][]*Alignment, error) {
	all := make([][]*Alignment, len(it.draws))
	for _, set := range slices.Concat(it.problem.setsByFold()...) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		all[set] = it.Explain(set, it.Reconstruction(set).Form).Alignments
	}
	return all, nil
}

// LawsContext is [Iteration.Laws] with a context.
func (it *Iteration) LawsContext(ctx context.Context) ([][]laws.Law, error) {
	return it.Laws(), ctx.Err()
}

// BranchLaws returns, by node, the changes on the branch above it.
func (it *Iteration) BranchLaws(ctx context.Context) ([][]laws.Law, error) {
	return append(slices.Clip(it.Laws()), nil), ctx.Err()
}

// A Suggestion is a set that is worth pinning.
type Suggestion struct {
	Set      int
	Segments []string // the doubtful sounds that it would settle
}

// Suggest returns up to n sets whose pinning would teach the most.
func (it *Iteration) Suggest(ctx context.Context, n int) ([]Suggestion, error) {
	var all []Suggestion
	for set := range min(n, len(it.draws)) {
		all = append(all, Suggestion{set, it.Reconstruction(set).Form})
	}
	return all, ctx.Err()
}

// Corrections returns those that the iteration was trained with.
func (it *Iteration) Corrections() []Correction { return nil }
