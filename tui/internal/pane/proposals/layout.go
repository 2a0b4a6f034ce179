package proposals

import (
	"image"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
)

// A layout places a graph's layers in columns. Between two columns, each node
// has a vertical lane, and each edge a line of its own for its label:
//
//	absɛns ─┬─ b→s ─┐
//	        │       ├ assɛns
//	assɛnt ─│─ t→s ─┘
type layout struct {
	nodes [][]image.Rectangle // by layer
	wires []wire
	size  image.Point
}

type nodeID struct{ layer, index int }

// A wire is an edge's route: along its source's line to a lane, up or down to its
// own line, on past its label to a junction, and from there to its target.
type wire struct {
	from, to nodeID
	label    string
	labelAt  image.Point
	route    []image.Point
}

const markWidth = 2 // before a node's form

func nodeWidth(node recon.PathNode) int {
	return markWidth + max(screen.Width(notation.Word(node.Form)), len(notation.Tiny(node.Probability)))
}

// arrange centres the graph on a height, which it may exceed. A node takes two
// lines: its form and its probability.
func arrange(graph recon.PathGraph, height int) layout {
	middle := max(height-2, 0) / 2
	l := layout{nodes: [][]image.Rectangle{{image.Rect(0, middle, nodeWidth(graph.Layers[0][0]), middle+2)}}}
	for depth := range len(graph.Layers) - 1 {
		l.addLayer(graph, depth, height)
	}
	for _, box := range slices.Concat(l.nodes...) {
		l.size = image.Pt(max(l.size.X, box.Max.X), max(l.size.Y, box.Max.Y))
	}
	for _, w := range l.wires {
		l.size.Y = max(l.size.Y, w.labelAt.Y+1)
	}
	return l
}

func (l *layout) addLayer(graph recon.PathGraph, depth, height int) {
	sources, targets := l.nodes[depth], graph.Layers[depth+1]
	incoming := make([][]wire, len(targets))
	firstLane, labelWidth := 0, 0
	for index, node := range graph.Layers[depth] {
		firstLane = max(firstLane, sources[index].Max.X+2)
		for _, edge := range node.Edges {
			w := wire{from: nodeID{depth, index}, to: nodeID{depth + 1, edge.To}, label: notation.Edit(edge.Old, edge.New)}
			incoming[edge.To], labelWidth = append(incoming[edge.To], w), max(labelWidth, screen.Width(w.label))
		}
	}
	labelX := firstLane + len(sources) + 1
	junction := labelX + labelWidth + 1

	_, _, needed := assignLines(incoming, sources, 0)
	lines, nodeLines, _ := assignLines(incoming, sources, max(height-needed, 0)/2)
	boxes := make([]image.Rectangle, len(targets))
	for index, y := range nodeLines {
		boxes[index] = image.Rect(junction+2, y, junction+2+nodeWidth(targets[index]), y+2)
		for i, w := range incoming[index] {
			source, lane, line := sources[w.from.index], firstLane+w.from.index, lines[index][i]
			w.labelAt = image.Pt(labelX, line)
			w.route = []image.Point{
				{source.Max.X + 1, source.Min.Y}, {lane, source.Min.Y}, {lane, line}, {junction, line}, {junction, y}, {junction + 1, y},
			}
			l.wires = append(l.wires, w)
		}
	}
	l.nodes = append(l.nodes, boxes)
}

// assignLines gives each edge and each target a line, from the top down. An edge
// skips the line of a source whose lane lies to the right of its own, since the
// two would run along each other.
func assignLines(incoming [][]wire, sources []image.Rectangle, y int) (edges [][]int, targets []int, bottom int) {
	for _, wires := range incoming {
		var lines []int
		for _, w := range wires {
			for slices.ContainsFunc(sources[w.from.index+1:], func(source image.Rectangle) bool { return source.Min.Y == y }) {
				y++
			}
			lines, y = append(lines, y), y+1
		}
		target := lines[(len(lines)-1)/2]
		edges, targets, y = append(edges, lines), append(targets, target), max(y, target+2)
	}
	return edges, targets, y
}
