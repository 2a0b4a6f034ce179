package proposals

import (
	"image"

	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// The sides of a cell that wires touch.
const (
	left = 1 << iota
	right
	up
	down
)

var joints = []rune(" ───│┘└┴│┐┌┬│┤├┼")

type joint struct {
	sides int
	turns bool // some wire turns here; otherwise wires only cross
	lit   bool
}

// drawWires draws the edges, and lights those that touch a node.
func drawWires(a screen.Area, wires []wire, lit nodeID) {
	cells := map[image.Point]joint{}
	for _, w := range wires {
		for at, sides := range w.trace() {
			j := cells[at]
			cells[at] = joint{j.sides | sides, j.turns || sides != left|right && sides != up|down, j.lit || w.touches(lit)}
		}
	}
	for at, j := range cells {
		if !j.turns && j.sides&up != 0 {
			j.sides = up | down
		}
		ink := theme.Border
		if j.lit {
			ink = theme.Accent
		}
		a.Put(at.X, at.Y, ink, string(joints[j.sides]))
	}
	for _, w := range wires {
		ink := theme.Dim
		if w.touches(lit) {
			ink = theme.Accent | theme.Bold
		}
		a.Put(w.labelAt.X, w.labelAt.Y, ink, w.label)
	}
}

func (w wire) touches(node nodeID) bool { return w.from == node || w.to == node }

// trace returns the sides by which the wire enters and leaves each cell.
func (w wire) trace() map[image.Point]int {
	at := w.route[0]
	sides := map[image.Point]int{at: left}
	for _, corner := range w.route[1:] {
		for at != corner {
			step, exit, entry := image.Pt(1, 0), right, left
			if corner.Y > at.Y {
				step, exit, entry = image.Pt(0, 1), down, up
			} else if corner.Y < at.Y {
				step, exit, entry = image.Pt(0, -1), up, down
			}
			sides[at] |= exit
			at = at.Add(step)
			sides[at] |= entry
		}
	}
	sides[at] |= right
	return sides
}
