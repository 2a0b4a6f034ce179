package family

import (
	"slices"

	"github.com/urwort/urwort/recon"
)

// An outline is a tree as lines, with some subgroups folded.
type outline struct {
	nodes  []recon.Node
	listed func(node int) bool
	chosen map[int]bool // whether the user has unfolded a node or folded it
}

// A line is a node, and the guides that tie it to its parent.
type line struct {
	node   int
	guides []rune
	open   bool
}

func (o outline) children(node int) []int {
	return slices.DeleteFunc(slices.Clone(o.nodes[node].Children), func(child int) bool { return !o.listed(child) })
}

// unfold opens nodes from the top down for as long as their children fit a height.
// The user's choices come after that, so that they move nothing else.
func (o outline) unfold(top, height int) map[int]bool {
	open := map[int]bool{}
	lines := 1
	for queue := []int{top}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		if children := o.children(node); node == top || lines+len(children) <= height {
			open[node] = true
			lines += len(children)
			queue = append(queue, children...)
		}
	}
	for node, choice := range o.chosen {
		open[node] = choice
	}
	return open
}

func (o outline) lines(top, height int) (lines []line) {
	open := o.unfold(top, height)
	var add func(node int, guides, below []rune)
	add = func(node int, guides, below []rune) {
		lines = append(lines, line{node, guides, open[node]})
		if !open[node] {
			return
		}
		children := o.children(node)
		for i, child := range children {
			joint, stem := '├', '│'
			if i == len(children)-1 {
				joint, stem = '└', ' '
			}
			add(child, append(slices.Clip(below), joint), append(slices.Clip(below), stem))
		}
	}
	add(top, nil, nil)
	return lines
}
