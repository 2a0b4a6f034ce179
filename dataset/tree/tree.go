// Package tree holds family trees, reads them and infers them.
package tree

import (
	"fmt"
	"iter"
	"slices"

	"github.com/urwort/urwort/dataset"
)

// A Node is a language, or an ancestor with the nodes that descend from it.
// In a tree that fits a table, the leaves are exactly its languages, every name
// is unique and not empty, and every ancestor has two children or more.
type Node struct {
	Name     string
	Children []*Node
}

// RootName names the ancestor of a family whose tree gives it no name.
const RootName = "root"

// Limits on a tree that is read. All of Glottolog is well within them.
const (
	MaxDepth = dataset.MaxLanguages // branches from the root to a leaf
	MaxNodes = 200_000
)

// Flat returns the tree in which every language descends from the root directly.
func Flat(languages []string) *Node {
	root := &Node{}
	for _, language := range languages {
		root.Children = append(root.Children, &Node{Name: language})
	}
	nameAncestors(root)
	return root
}

// IsLeaf reports whether the node has no children.
func (n *Node) IsLeaf() bool { return len(n.Children) == 0 }

// IsFlat reports whether the tree has no ancestor but its root.
func (n *Node) IsFlat() bool {
	return !slices.ContainsFunc(n.Children, func(child *Node) bool { return !child.IsLeaf() })
}

// All yields the node and its descendants, parents before their children.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}

// Leaves returns the names of the leaves, from left to right.
func (n *Node) Leaves() []string {
	var names []string
	for node := range n.All() {
		if node.IsLeaf() {
			names = append(names, node.Name)
		}
	}
	return names
}

// Ancestors returns the names of the inner nodes, the root first.
func (n *Node) Ancestors() []string {
	var names []string
	for node := range n.All() {
		if !node.IsLeaf() {
			names = append(names, node.Name)
		}
	}
	return names
}

// Ancestor finds the inner node that a user means by a name, whatever its case
// and punctuation, and with or without "Proto". Its error is a *dataset.InputError
// that lists the nearest names.
func (n *Node) Ancestor(name string) (*Node, error) {
	for _, spell := range []func(string) string{verbatim, folded, withoutProto} {
		var found []*Node
		for node := range n.All() {
			if !node.IsLeaf() && spell(node.Name) == spell(name) {
				found = append(found, node)
			}
		}
		if len(found) == 1 {
			return found[0], nil
		}
	}
	if slices.Contains(n.Leaves(), name) {
		return nil, &dataset.InputError{Cause: fmt.Sprintf("%q is an attested language, not an ancestor", name),
			Fix: "name an inner node, such as " + listed(n.Ancestors(), 3)}
	}
	fix := "the nearest names are " + listed(nearest(name, n.Ancestors()), 3)
	if n.IsFlat() {
		fix = fmt.Sprintf("the tree is flat, so its only ancestor is %q; give one with --tree", n.Name)
	}
	return nil, &dataset.InputError{Cause: fmt.Sprintf("the tree has no ancestor called %q", name), Fix: fix}
}

// Check returns a *dataset.InputError unless the tree fits the languages as
// Node describes. What Fit, Flat and Infer return always does.
func (n *Node) Check(languages []string) error {
	misfit := func(format string, args ...any) error {
		return &dataset.InputError{Cause: "the tree does not fit the table: " + fmt.Sprintf(format, args...), Fix: "pass it through tree.Fit"}
	}
	unplaced := make(map[string]bool, len(languages))
	for _, language := range languages {
		unplaced[language] = true
	}
	seen := map[string]bool{}
	for node := range n.All() {
		switch {
		case node == nil || node.Name == "":
			return misfit("a node has no name")
		case seen[node.Name]:
			return misfit("two nodes are called %q", node.Name)
		case node.IsLeaf() && !unplaced[node.Name]:
			return misfit("the leaf %q is no language", node.Name)
		case len(node.Children) == 1 && len(languages) > 1:
			return misfit("%q has only one child", node.Name)
		}
		seen[node.Name] = true
		if node.IsLeaf() {
			delete(unplaced, node.Name)
		}
	}
	for _, language := range languages {
		if unplaced[language] {
			return misfit("no leaf is called %q", language)
		}
	}
	return nil
}
