package recon

import (
	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/internal/corpus"
)

// A Node is a language or an ancestor.
type Node struct {
	Name     string
	Parent   int // -1 at the root
	Children []int
}

func nodesOf(f *corpus.Family) []Node {
	nodes := make([]Node, len(f.Names))
	for i, name := range f.Names {
		nodes[i] = Node{name, f.Parents[i], f.Children[i]}
	}
	return nodes
}

// Nodes returns the table's languages, in order, and then their ancestors,
// children before parents. The caller must not change them.
func (p *Problem) Nodes() []Node { return p.nodes }

// Root returns the number of the last node.
func (p *Problem) Root() int { return p.corpus.Family.Root() }

// Ancestor returns the lowest common ancestor of a set's words, which is as far
// back as they attest it.
func (p *Problem) Ancestor(set int) int {
	lineage := &p.corpus.Sets[set]
	return lineage.Nodes[lineage.Common]
}

// At returns the iteration turned to an ancestor, whose forms it then gives,
// explains and states laws for. A set that has no form there has an empty one.
func (it *Iteration) At(node int) *Iteration {
	turned := *it
	turned.node = it.problem.Root()
	if node >= len(it.problem.Table.Languages) && node < turned.node {
		turned.node = node
	}
	return &turned
}

// Node returns the ancestor that the iteration is turned to, at first the root.
func (it *Iteration) Node() int { return it.node }

// FormAt returns a set's form at any node, or nothing if it has none there. Above
// the set's [Problem.Ancestor] there is none unless it is pinned.
func (it *Iteration) FormAt(set, node int) dataset.Form {
	if node < len(it.problem.Table.Languages) {
		return it.problem.Table.Sets[set].Forms[node]
	}
	if node == it.problem.Root() && it.attested(set) > 0 {
		return nil
	}
	return it.At(node).Reconstruction(set).Form
}

// attested returns the first member of a set's lineage that there is evidence for.
func (it *Iteration) attested(set int) int {
	if it.pin(set) != nil {
		return 0
	}
	return it.lineage(set).Common
}

func (it *Iteration) lineage(set int) *corpus.Lineage { return &it.state.Corpus.Sets[set] }

// member returns where the iteration's node is in a set's lineage, or -1 if the
// set has no form there.
func (it *Iteration) member(set int) int {
	lineage := it.lineage(set)
	member := lineage.Member(it.node)
	if lineage.Empty() || member > 0 && member < it.attested(set) {
		return -1
	}
	return member
}
