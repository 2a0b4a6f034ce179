package corpus

import (
	"math"
	"slices"

	"github.com/urwort/urwort/dataset/tree"
)

// A Family is a tree of nodes; a flat one has depth one. The table's languages
// come first, in its order, then the ancestors, children before parents. A branch
// has the number of the node at its lower end.
type Family struct {
	Languages int
	Names     []string
	Parents   []int // -1 at the root
	Children  [][]int
}

// Root returns the last node. It is also the number of branches.
func (f *Family) Root() int { return len(f.Names) - 1 }

// Flat reports whether the root is the only ancestor.
func (f *Family) Flat() bool { return f.Root() == f.Languages }

// NewFamily numbers a tree that has passed [tree.Node.Check] for the languages.
func NewFamily(root *tree.Node, languages []string) *Family {
	n := len(languages)
	f := &Family{Languages: n, Names: slices.Clone(languages), Parents: make([]int, n), Children: make([][]int, n)}
	f.add(root)
	return f
}

func (f *Family) add(node *tree.Node) (number int) {
	if node.IsLeaf() {
		return slices.Index(f.Names, node.Name)
	}
	children := make([]int, len(node.Children))
	for i, child := range node.Children {
		children[i] = f.add(child)
	}
	number = len(f.Names)
	for _, child := range children {
		f.Parents[child] = number
	}
	f.Names, f.Parents, f.Children = append(f.Names, node.Name), append(f.Parents, -1), append(f.Children, children)
	return number
}

// Lengths guesses each branch's length, to a power, with the root at a distance of
// 1 from every language. A node with more languages under it is taken to be older.
// Without this, nothing says where the root lies between two subgroups.
func (f *Family) Lengths(power float64) []float64 {
	const shortest = 0.05
	languages := slices.Repeat([]float64{1}, len(f.Names))
	for node := f.Languages; node < len(languages); node++ {
		languages[node] = 0
		for _, child := range f.Children[node] {
			languages[node] += languages[child]
		}
	}
	lengths := slices.Repeat([]float64{1}, f.Root())
	for branch := range lengths {
		if f.Languages > 1 {
			length := math.Log(languages[f.Parents[branch]]/languages[branch]) / math.Log(languages[f.Root()])
			lengths[branch] = math.Pow(max(length, shortest), power)
		}
	}
	return lengths
}
