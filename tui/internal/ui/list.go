package ui

import (
	"fmt"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// Clamp returns the index nearest to i in a list of n, or 0 if it is empty.
func Clamp(i, n int) int { return max(min(i, n-1), 0) }

// Cycle returns i moved by a step around a ring of n.
func Cycle(i, step, n int) int { return ((i+step)%n + n) % n }

// Reveal returns the scroll offset nearest to offset at which a window shows
// the stretch [from, to) of some content.
func Reveal(offset, from, to, window, content int) int {
	return max(min(max(offset, to-window), from, content-window), 0)
}

// A List is a cursor and a scroll position over rows that its caller holds.
type List struct {
	Cursor int
	Moved  func(row int) // if not nil, is told when the user moves the cursor

	top, rows, height int
}

// Move moves the cursor as the user would.
func (l *List) Move(rows int) {
	l.Cursor = Clamp(l.Cursor+rows, l.rows)
	if l.rows > 0 && l.Moved != nil {
		l.Moved(l.Cursor)
	}
}

// Follow puts the cursor on a row without moving it on the screen, for when the
// rows have been reordered.
func (l *List) Follow(row int) { l.top, l.Cursor = l.top+row-l.Cursor, row }

// Actions returns the keys that move the cursor.
func (l *List) Actions(hint string) []keys.Action {
	return []keys.Action{
		keys.Vertical.As(hint).Step(l.Move),
		keys.Page.Step(func(step int) { l.Move(step * max(l.height-1, 1)) }),
		keys.Ends.Step(func(step int) { l.Move(step * l.rows) }),
	}
}

// Draw has the visible rows drawn, after a column for the cursor.
func (l *List) Draw(a screen.Area, rows int, focused bool, draw func(a screen.Area, row int)) {
	l.rows, l.height, l.Cursor = rows, a.H, Clamp(l.Cursor, rows)
	l.top = Reveal(l.top, l.Cursor, l.Cursor+1, a.H, rows)
	for row := l.top; row < min(l.top+a.H, rows); row++ {
		line := a.Row(row - l.top)
		line.OnClick(func() { l.Move(row - l.Cursor) })
		draw(line.After(1), row)
		if row == l.Cursor {
			line.Put(0, 0, theme.Accent|theme.Bold, "▸")
			if focused {
				line.Highlight()
			}
		}
	}
}

// Place says where the cursor is, as "3/20".
func (l *List) Place() string { return fmt.Sprintf("%d/%d", min(l.Cursor+1, l.rows), l.rows) }
