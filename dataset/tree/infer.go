package tree

import (
	"cmp"
	"math"
	"slices"

	"github.com/urwort/urwort/dataset"
)

var (
	lexicalWeight         = 0.25 // of a replaced word, against a replaced sound
	pseudoSets            = 3.0  // of usual difference, added to every pair of languages
	leastChange           = 0.3  // the cost of any change of sound, however slight
	gapCost       float32 = 0.7  // of a segment that one word lacks

	// A subgroup's own change must be this share of all change down to its languages.
	leastShare = 0.2
	// It must also be this many times the error of a distance, which falls with
	// the square root of the number of sets.
	leastLength = 0.15
	// One that holds more than this share of the tree's length may well hold the root.
	mostLength = 0.6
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
	top := u.rootedAt(u.midpoint())
	s := subgrouper{
		languages: table.Languages,
		shortest:  leastLength / math.Sqrt(max(median(c.words), 1)),
		largest:   mostLength * top.total,
	}
	root := s.group(s.members(top, 0)).Node
	nameAncestors(root)
	return root
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// midpoint finds the inner node nearest to the middle of the tree's longest path.
func (u unrooted) midpoint() int {
	c := u.rootedAt(len(u) - 1)
	behind := 0.0 // the distance to the farthest language that is not ahead
	for {
		ahead := slices.MaxFunc(c.children, func(a, b *clade) int { return cmp.Compare(a.height+a.length, b.height+b.length) })
		for _, other := range c.children {
			if other != ahead {
				behind = max(behind, other.height+other.length)
			}
		}
		if ahead.height <= behind {
			return c.node
		}
		behind += ahead.length
		c = ahead
	}
}

// A subgrouper turns the clades that are well supported into ancestors.
type subgrouper struct {
	languages []string
	shortest  float64
	largest   float64
}

// A member is a node with the first of its languages in the table's order.
type member struct {
	*Node
	first int
}

// members returns the nodes below a clade. Where a clade is dissolved, its change
// passes to its children, so that a chain of small steps still ends in a subgroup.
func (s subgrouper) members(c *clade, inherited float64) []member {
	var members []member
	for _, child := range c.children {
		length := inherited + child.length
		switch {
		case len(child.children) == 0:
			members = append(members, member{&Node{Name: s.languages[child.node]}, child.node})
		case child.total-child.length > s.largest:
			members = append(members, s.members(child, 0)...)
		case length < s.shortest || length < leastShare*(length+child.depth):
			members = append(members, s.members(child, length)...)
		default:
			members = append(members, s.group(s.members(child, 0)))
		}
	}
	return members
}

func (subgrouper) group(members []member) member {
	slices.SortFunc(members, func(a, b member) int { return a.first - b.first })
	ancestor := &Node{}
	for _, m := range members {
		ancestor.Children = append(ancestor.Children, m.Node)
	}
	return member{ancestor, members[0].first}
}
