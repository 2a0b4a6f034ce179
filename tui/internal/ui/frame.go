package ui

import (
	"github.com/charmbracelet/lipgloss"

	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// A Caption is what a pane says in its frame. Each part lists phrases, the most
// important first; those that do not fit are left out.
type Caption struct {
	Top, Bottom []screen.Line
}

// Inside returns the part of an area that a frame leaves.
func Inside(a screen.Area) screen.Area {
	if a.W < 60 { // too narrow for padding
		return a.Sub(1, 1, a.W-2, a.H-2)
	}
	return a.Sub(2, 1, a.W-4, a.H-2)
}

// Title returns a frame's title.
func Title(text string, focused bool) screen.Line {
	if focused {
		return screen.Text(theme.Accent|theme.Bold, " "+text+" ")
	}
	return screen.Text(theme.Bold, " "+text+" ")
}

// Frame draws a border, heavy when it has the focus, with a title and a caption.
func Frame(a screen.Area, title screen.Line, caption Caption, focused bool) {
	border, ink := lipgloss.RoundedBorder(), theme.Border
	if focused {
		border, ink = lipgloss.ThickBorder(), theme.Accent
	}
	for _, y := range []int{0, a.H - 1} {
		a.Row(y).Fill(ink, []rune(border.Top)[0])
	}
	for _, x := range []int{0, a.W - 1} {
		a.Sub(x, 0, 1, a.H).Fill(ink, []rune(border.Left)[0])
	}
	a.Put(0, 0, ink, border.TopLeft)
	a.Put(a.W-1, 0, ink, border.TopRight)
	a.Put(0, a.H-1, ink, border.BottomLeft)
	a.Put(a.W-1, a.H-1, ink, border.BottomRight)

	edges := a.Sub(1, 0, a.W-2, a.H)
	drawCaption(edges.Row(0).After(edges.Print(0, 0, title)), caption.Top)
	drawCaption(edges.Row(a.H-1), caption.Bottom)
}

func drawCaption(edge screen.Area, phrases []screen.Line) {
	if line := screen.JoinWithin(edge.W-2, phrases...); line != nil && edge.W > min(line.Width(), 7) {
		edge.PrintRight(0, append(screen.Text(theme.Plain, " "), line...).Add(theme.Plain, " "))
	}
}

// Notes returns phrases in a caption's dim ink.
func Notes(phrases ...string) []screen.Line {
	lines := make([]screen.Line, len(phrases))
	for i, phrase := range phrases {
		lines[i] = screen.Text(theme.Dim, phrase)
	}
	return lines
}

// Choice returns a caption's phrase for something that the left and right keys change.
func Choice(text string) screen.Line {
	return screen.Text(theme.Dim, "‹ ").Add(theme.Accent, text).Add(theme.Dim, " ›")
}
