package tree

import (
	"maps"
	"math"
	"slices"

	"github.com/urwort/urwort/dataset"
)

const (
	lexicalWeight         = 0.25 // of a replaced word, against a replaced sound
	pseudoSets            = 3.0  // of usual difference, added to every pair of languages
	leastChange           = 0.3  // the cost of any change of sound, however slight
	gapCost       float32 = 0.7  // of a segment that one word lacks

	// A subgroup's own change must be this share of all change down to its languages.
	leastShare = 0.2
	// It must also be this many times the error of a distance, which falls with
	// the square root of the number of sets.
	leastLength = 0.3
	// How much of what a clade has kept beyond its ancestor is taken off its change.
	retention = 0.5
)

// Infer guesses a table's family tree from the sets that its languages share and
// from how much their words differ within them. The same table always gives the
// same tree, which fits it.
//
// A false subgroup or root harms a reconstruction more than a missed one. So only
// subgroups with much change in common are kept, the root has three children or
// more, and a table with no clear signal gets a flat tree.
func Infer(table *dataset.Table) *Node {
	const fewestLanguages = 4 // an unrooted tree of three has no subgroup
	if len(table.Languages) < fewestLanguages {
		return Flat(table.Languages)
	}
	c := compare(table)
	u := joinNeighbours(c.distances())
	s := subgrouper{languages: table.Languages, noise: leastLength / math.Sqrt(max(median(c.words), 1))}
	rich := richness(table)
	var top *clade
	widest := math.Inf(-1)
	for node := len(table.Languages); node < len(u); node++ {
		candidate := u.rootedAt(node, rich)
		if width := s.width(candidate); width > widest {
			top, widest = candidate, width
		}
	}
	root, _ := s.build(top)
	if !isWorthItsBranches(root) {
		return Flat(table.Languages)
	}
	nameAncestors(root)
	return root
}

// isWorthItsBranches reports whether a subgroup is large enough to outvote the other
// languages, or nearly all are in one. Each branch has its changes to learn, and a
// few pairs of sisters do not repay that.
func isWorthItsBranches(root *Node) bool {
	const large = 4
	grouped, largest := 0, 0
	for _, child := range root.Children {
		if size := len(child.Leaves()); size > 1 {
			grouped, largest = grouped+size, max(largest, size)
		}
	}
	return largest >= large || 5*grouped >= 4*len(root.Leaves())
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// A subgrouper decides which clades are well enough supported to be ancestors.
type subgrouper struct {
	languages []string
	noise     float64 // the change that a branch may seem to have by chance
}

// members returns the languages and subgroups directly below an ancestor, each with
// the whole branch from it. A clade that is dissolved passes its change on to its
// children, so that a chain of small steps can still end in a subgroup.
func (s subgrouper) members(ancestor *clade) []clade {
	var members []clade
	var gather func(parent clade)
	gather = func(parent clade) {
		for _, child := range parent.children {
			member := *child
			member.evidence += parent.evidence
			member.length += parent.length
			// What a clade has kept, and the rest have lost, is no sign of common descent.
			innovated := member.evidence - retention*max(member.richness-ancestor.richness, 0)
			if member.children == nil || innovated > max(s.noise, leastShare*(member.evidence+member.depth)) {
				members = append(members, member)
			} else {
				gather(member)
			}
		}
	}
	gather(clade{children: ancestor.children})
	return members
}

// width is how much independent history fans out from a node. It is greatest where
// a family first broke up. The longest branch is left out, as from within any
// subgroup that is the way to the rest of the family.
func (s subgrouper) width(top *clade) float64 {
	sum, longest := 0.0, 0.0
	for _, member := range s.members(top) {
		history := (member.length + member.depth) * (member.length + member.depth)
		sum += history
		longest = max(longest, history)
	}
	return sum - longest
}

// build returns a clade as a node, and the first of its languages in the table's
// order. Children are sorted by that.
func (s subgrouper) build(c *clade) (node *Node, first int) {
	if c.children == nil {
		return &Node{Name: s.languages[c.to]}, c.to
	}
	children := map[int]*Node{}
	for _, member := range s.members(c) {
		child, first := s.build(&member)
		children[first] = child
	}
	order := slices.Sorted(maps.Keys(children))
	node = &Node{}
	for _, first := range order {
		node.Children = append(node.Children, children[first])
	}
	return node, order[0]
}
