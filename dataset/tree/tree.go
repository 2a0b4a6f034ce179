// Package tree holds family trees, reads them and infers them.
package tree

// A Node is a language, or an ancestor with the nodes that descend from it.
// In a tree that fits a table, the leaves are exactly its languages, every name
// is unique and not empty, and every ancestor has two children or more.
type Node struct {
	Name     string
	Children []*Node
}

// RootName names the ancestor of a family whose tree gives it no name.
const RootName = "root"

// Flat returns the tree in which every language descends from the root directly.
func Flat(languages []string) *Node {
	root := &Node{Name: RootName}
	for _, language := range languages {
		root.Children = append(root.Children, &Node{Name: language})
	}
	return root
}
