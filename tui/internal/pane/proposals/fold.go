package proposals

import (
	"image"
	"maps"
	"slices"
)

// leastProbability is the share below which a form is folded away.
const leastProbability = 0.001

// unfolded is the nodes to draw. It holds the parent of each.
type unfolded map[*node]bool

func (u unfolded) with(n *node) unfolded {
	more := maps.Clone(u)
	for ; n != nil; n = n.parent {
		more[n] = true
	}
	return more
}

// fit lays out the likeliest path and the path to the cursor, whatever room they
// take, and then as many of the other wanted nodes as fit.
func (g *graph) fit(cursor *node, room image.Point) layout {
	shown := unfolded{}.with(g.layers[len(g.layers)-1][0]).with(cursor)
	best := g.arrange(shown, cursor, true)
	for _, n := range g.wanted(cursor) {
		if shown[n] {
			continue
		}
		more := shown.with(n)
		if wider := g.arrange(more, cursor, true); wider.fits(room) {
			shown, best = more, wider
		}
	}
	if spacious := g.arrange(shown, cursor, false); spacious.fits(room) {
		return spacious
	}
	return best
}

// wanted returns the nodes worth drawing, the most important first: those that
// have some probability, and then those around the cursor.
func (g *graph) wanted(cursor *node) []*node {
	likely := slices.DeleteFunc(slices.Concat(g.layers...), func(n *node) bool {
		return !n.weighed && n.probability < leastProbability
	})
	return slices.Concat(byProbability(likely), cursor.children(), byProbability(g.layers[cursor.layer]))
}
