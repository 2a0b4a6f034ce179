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

// The glyphs for each set of sides. The likeliest path is straight and leftmost,
// so it needs only two.
var (
	joints      = []rune(" ───│┘└┴│┐┌┬│┤├┼")
	heavyJoints = map[int]rune{up | down: '┃', up | down | right: '┠'}
)

type joint struct {
	sides          int
	likeliest, lit bool
}

// drawWires draws the edges: the likeliest path boldly, and the rest faintly
// unless they touch the cursor.
func (l layout) drawWires(a screen.Area, cursor *node) {
	for _, r := range l.rows {
		cells := map[image.Point]joint{}
		for _, w := range r.wires {
			for at, sides := range l.trace(w) {
				j := cells[at]
				cells[at] = joint{j.sides | sides, j.likeliest || w.likeliest(), j.lit || w.touches(cursor)}
			}
		}
		for at, j := range cells {
			switch {
			case j.likeliest:
				a.Put(at.X, at.Y, theme.Accent|theme.Bold, string(heavyJoints[j.sides]))
			case j.lit:
				a.Put(at.X, at.Y, theme.Plain, string(joints[j.sides]))
			default:
				a.Put(at.X, at.Y, theme.Border, string(joints[j.sides]))
			}
		}
		for _, w := range r.wires {
			ink := theme.Dim
			if w.likeliest() {
				ink = theme.Accent | theme.Bold
			} else if w.touches(cursor) {
				ink = theme.Plain
			}
			a.Put(w.lane-screen.Width(w.label)-2, w.labelY, ink, " "+w.label+" ")
		}
	}
}

func (w wire) touches(n *node) bool { return w.from == n || w.to == n }

// trace returns the sides by which a wire enters and leaves each cell between its nodes.
func (l layout) trace(w wire) map[image.Point]int {
	from, to := l.at[w.from], l.at[w.to]
	if to.Y == from.Y+1 {
		return nil
	}
	corners := []image.Point{{from.X, from.Y + 1}, {w.lane, from.Y + 1}, {w.lane, to.Y - 1}, {to.X, to.Y - 1}, to}
	sides, at := map[image.Point]int{}, from
	for _, corner := range corners {
		for at != corner {
			step, exit, entry := image.Pt(0, 1), down, up
			if corner.X > at.X {
				step, exit, entry = image.Pt(1, 0), right, left
			} else if corner.X < at.X {
				step, exit, entry = image.Pt(-1, 0), left, right
			}
			sides[at] |= exit
			at = at.Add(step)
			sides[at] |= entry
		}
	}
	delete(sides, from)
	delete(sides, to)
	return sides
}
