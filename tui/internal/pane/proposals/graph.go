package proposals

import (
	"cmp"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
)

// A graph is a [recon.PathGraph] with each layer ordered for drawing. The
// likeliest path is first in every layer, and the edges by which each node is
// best reached never cross.
type graph struct {
	layers [][]*node
	total  int  // forms on any minimum edit path
	capped bool // there are more than total
}

type node struct {
	form                  dataset.Form
	logJoint, probability float64
	weighed, drawn        bool // by the sampler
	width                 int  // of its form and probability on screen

	layer, rank int
	in, out     []*edge
	parent      *node // before it on the likeliest path to it
	likeliest   bool  // it is on the likeliest path to the daughter
}

type edge struct {
	from, to *node
	label    string
}

// primary reports whether the edge is the likeliest way to its target.
func (e *edge) primary() bool { return e.to.parent == e.from }

func (e *edge) likeliest() bool { return e.primary() && e.to.likeliest }

// crosses reports whether two edges between the same layers would.
func (e *edge) crosses(other *edge) bool {
	return (e.from.rank-other.from.rank)*(e.to.rank-other.to.rank) < 0
}

func newGraph(paths recon.PathGraph, weighed []recon.Candidate) *graph {
	g := &graph{layers: make([][]*node, len(paths.Layers)), total: paths.Total, capped: paths.Capped}
	for depth, layer := range paths.Layers {
		for _, found := range layer {
			n := &node{form: found.Form, logJoint: found.LogJoint, probability: found.Probability, layer: depth}
			n.width = screen.Width(notation.Word(n.form)) + 1 + len(notation.Tiny(n.probability))
			if i := slices.IndexFunc(weighed, func(c recon.Candidate) bool { return slices.Equal(c.Form, n.form) }); i >= 0 {
				n.weighed, n.drawn = true, weighed[i].Drawn
			}
			g.layers[depth] = append(g.layers[depth], n)
		}
	}
	for depth, layer := range paths.Layers {
		for i, found := range layer {
			for _, edit := range found.Edges {
				e := &edge{g.layers[depth][i], g.layers[depth+1][edit.To], notation.Edit(edit.Old, edit.New)}
				e.from.out = append(e.from.out, e)
				e.to.in = append(e.to.in, e)
			}
		}
	}
	if len(g.layers) > 0 {
		g.findLikeliest()
		g.order()
	}
	return g
}

// findLikeliest gives each node the parent that maximises the sum of the log
// joints along the path to it.
func (g *graph) findLikeliest() {
	best := map[*node]float64{}
	for _, n := range slices.Concat(g.layers[1:]...) {
		n.parent = slices.MaxFunc(n.in, func(a, b *edge) int { return cmp.Compare(best[a.from], best[b.from]) }).from
		best[n] = best[n.parent] + n.logJoint
	}
	for n := g.layers[len(g.layers)-1][0]; n != nil; n = n.parent {
		n.likeliest = true
	}
}

// order sorts each layer by its nodes' parents, and the children of one parent
// by the mean place of all the nodes that lead to them.
func (g *graph) order() {
	for _, layer := range g.layers[1:] {
		slices.SortStableFunc(layer, func(a, b *node) int {
			return cmp.Or(
				cmp.Compare(a.parent.rank, b.parent.rank),
				trueFirst(a.likeliest, b.likeliest),
				cmp.Compare(a.barycentre(), b.barycentre()),
				trueFirst(a.rejoins(), b.rejoins()),
			)
		})
		for rank, n := range layer {
			n.rank = rank
		}
	}
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

func (n *node) barycentre() float64 {
	sum := 0
	for _, e := range n.in {
		sum += e.from.rank
	}
	return float64(sum) / float64(len(n.in))
}

// rejoins reports whether one edit leads from the node to the likeliest path.
func (n *node) rejoins() bool {
	return slices.ContainsFunc(n.out, func(e *edge) bool { return e.to.likeliest })
}

// children returns the nodes one edit on, likeliest first.
func (n *node) children() []*node {
	children := make([]*node, len(n.out))
	for i, e := range n.out {
		children[i] = e.to
	}
	return byProbability(children)
}

func byProbability(nodes []*node) []*node {
	return slices.SortedStableFunc(slices.Values(nodes), func(a, b *node) int { return cmp.Compare(b.logJoint, a.logJoint) })
}

// find returns a form's node, or nil.
func (g *graph) find(form dataset.Form) *node {
	for _, n := range slices.Concat(g.layers...) {
		if slices.Equal(n.form, form) {
			return n
		}
	}
	return nil
}

// along returns the node an edit further on, or an edit back.
func (g *graph) along(from *node, step int) *node {
	switch {
	case step < 0:
		return cmp.Or(from.parent, from)
	case len(from.out) == 0:
		return from
	case from.likeliest:
		return g.layers[from.layer+1][0]
	}
	return from.children()[0]
}

// across returns the neighbour in the same layer, which may be folded.
func (g *graph) across(from *node, step int) *node {
	layer := g.layers[from.layer]
	return layer[max(min(from.rank+step, len(layer)-1), 0)]
}
