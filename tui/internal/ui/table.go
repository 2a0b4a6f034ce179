package ui

import (
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// A Column is one field of a table's rows.
type Column struct {
	Title  string
	Width  int
	Right  bool // aligned like a number
	Marked bool // a cursor is in it
	Cell   func(row int) screen.Line
}

// A Table is columns side by side.
type Table []Column

// Header draws the titles.
func (t Table) Header(a screen.Area) {
	t.draw(a, func(c Column) screen.Line {
		if c.Marked {
			return screen.Text(theme.Accent|theme.Bold|theme.Underline, c.Title)
		}
		return screen.Text(theme.Dim, c.Title)
	})
}

// Row draws one row.
func (t Table) Row(a screen.Area, row int) {
	t.draw(a, func(c Column) screen.Line { return c.Cell(row) })
}

func (t Table) draw(a screen.Area, content func(Column) screen.Line) {
	x := 0
	for _, c := range t {
		room := min(c.Width, a.W-x)
		if room < c.Width && (c.Right || room < 4) { // half a number would mislead
			return
		}
		if cell := a.Sub(x, 0, room, 1); c.Right {
			cell.PrintRight(0, content(c))
		} else {
			cell.Print(0, 0, content(c))
		}
		x += c.Width + 1
	}
}

// Scroll returns the first fixed columns and the rest from an offset, which it
// limits to what is useful at a width. The hint says which ways there is more.
func (t Table) Scroll(fixed int, offset *int, width int) (shown Table, hint string) {
	from := func(offset int) Table { return append(t[:fixed:fixed], t[fixed+offset:]...) }
	*offset = Clamp(*offset, len(t)-fixed)
	for *offset > 0 && from(*offset-1).Width() <= width {
		*offset--
	}
	shown = from(*offset)
	if *offset > 0 {
		hint = "←"
	}
	if shown.Width() > width {
		hint += "→"
	}
	if hint != "" {
		hint += " more"
	}
	return shown, hint
}

// Width returns the cells that the columns take.
func (t Table) Width() int {
	total := len(t) - 1
	for _, c := range t {
		total += c.Width
	}
	return total
}

// DrawList draws the header and, under it, a list of the rows.
func (t Table) DrawList(a screen.Area, list *List, rows int, focused bool) {
	t.Header(a.After(1))
	list.Draw(a.Below(1), rows, focused, t.Row)
}
