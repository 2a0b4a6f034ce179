package proposals

import (
	"cmp"
	"image"
	"slices"

	"github.com/urwort/urwort/tui/internal/screen"
)

// A layout places layers in rows. Under each, a line splits and labels the edges
// that leave it, and if need be another joins those that meet:
//
//	    ● absɛns .90
//	b→s ┠──────── s→t ┐
//	    ■ assɛns .06  ◇ absɛnt .04
//	s→t ┃         b→s │
//	    ┠─────────────┘
//	    ◇ assɛnt 2e-4
//
// No two edges cross: one that would is left out.
type layout struct {
	rows []row
	at   map[*node]image.Point // of each node's mark
	size image.Point
}

// A row is the unfolded nodes of a layer, and the wires that leave them.
type row struct {
	nodes []*node
	wires []wire
	y     int
}

// A wire is an edge as drawn. It runs sideways on the line under its source to a
// lane, down past its label, and sideways on the line above its target.
type wire struct {
	*edge
	lane, labelY int
}

const (
	markWidth = 2 // before a node's form
	tailWidth = 2 // after its probability, to say that more follows
	foldWidth = 3 // at the end of a row, to say how many nodes are folded
)

func (l layout) fits(room image.Point) bool { return l.size.X <= room.X && l.size.Y <= room.Y }

// arrange lays out some nodes. If tight, a lone edge takes no line: its label
// stands beside its target.
func (g *graph) arrange(shown unfolded, cursor *node, tight bool) layout {
	l := layout{rows: make([]row, len(g.layers)), at: make(map[*node]image.Point, len(shown))}
	for depth, layer := range g.layers {
		r := &l.rows[depth]
		r.nodes = slices.DeleteFunc(slices.Clone(layer), func(n *node) bool { return !shown[n] })
		r.wires = uncrossed(r.nodes, shown, cursor)
	}
	x := l.spread()
	y := 0
	for depth := range l.rows {
		r := &l.rows[depth]
		r.y = y
		for _, n := range r.nodes {
			l.at[n] = image.Pt(x[n], y)
			l.size.X = max(l.size.X, x[n]+markWidth+n.width+tailWidth+foldWidth)
		}
		y++
		for i := range r.wires {
			r.wires[i].labelY = y
			l.size.X = max(l.size.X, r.wires[i].lane+1)
		}
		if len(r.wires) > 1 || len(r.wires) == 1 && !tight {
			y++
		}
		if slices.ContainsFunc(r.wires, func(w wire) bool { return !w.primary() }) {
			y++
		}
	}
	l.size.Y = y
	return l
}

// uncrossed returns, from left to right, the edges to draw from some nodes: the
// primary ones, and each other that crosses none so far, the cursor's first.
func uncrossed(sources []*node, shown unfolded, cursor *node) (wires []wire) {
	var edges []*edge
	for _, n := range sources {
		edges = append(edges, n.out...)
	}
	slices.SortStableFunc(edges, func(a, b *edge) int {
		return cmp.Or(trueFirst(a.primary(), b.primary()), trueFirst(a.from == cursor, b.from == cursor))
	})
	for _, e := range edges {
		if shown[e.to] && !slices.ContainsFunc(wires, func(w wire) bool { return w.crosses(e) }) {
			wires = append(wires, wire{edge: e})
		}
	}
	slices.SortFunc(wires, func(a, b wire) int { return cmp.Or(a.from.rank-b.from.rank, a.to.rank-b.to.rank) })
	return wires
}

// spread sets the lanes, and returns each node's column. Everything is pushed
// right until neighbours have room, each node is under its primary wire, and its
// first wire leaves straight down. As no wires cross, the pushing ends.
func (l layout) spread() map[*node]int {
	columns := map[*node]int{}
	for moved := true; moved; {
		moved = false
		push := func(n *node, least int) {
			if columns[n] < least {
				columns[n], moved = least, true
			}
		}
		for _, r := range l.rows {
			for i, n := range r.nodes[1:] {
				before := r.nodes[i]
				push(n, columns[before]+markWidth+before.width+tailWidth+1)
			}
			taken := -2 // the last column that the wires so far need
			for i := range r.wires {
				w := &r.wires[i]
				w.lane = max(taken+screen.Width(w.label)+3, columns[w.from])
				if w.primary() {
					w.lane = max(w.lane, columns[w.to])
					push(w.to, w.lane)
				}
				if i == 0 || r.wires[i-1].from != w.from {
					push(w.from, w.lane)
				}
				taken = w.lane + 1
			}
		}
	}
	return columns
}
