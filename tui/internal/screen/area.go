package screen

import (
	"image"
	"strings"

	"github.com/urwort/urwort/tui/internal/theme"
)

// An Area is a rectangle of a screen with coordinates of its own. Whatever is
// drawn outside it is dropped.
type Area struct {
	W, H int

	screen *Screen
	origin image.Point
	clip   image.Rectangle
}

// Sub returns a part of the area. It may reach outside, which is how content scrolls.
func (a Area) Sub(x, y, w, h int) Area {
	a.W, a.H, a.origin = max(w, 0), max(h, 0), a.origin.Add(image.Pt(x, y))
	a.clip = a.clip.Intersect(image.Rectangle{Min: a.origin, Max: a.origin.Add(image.Pt(a.W, a.H))})
	return a
}

// Row returns one line of the area.
func (a Area) Row(y int) Area { return a.Sub(0, y, a.W, 1) }

// Below returns the area from line y down.
func (a Area) Below(y int) Area { return a.Sub(0, y, a.W, a.H-y) }

// After returns the area from column x on.
func (a Area) After(x int) Area { return a.Sub(x, 0, a.W-x, a.H) }

// Put writes text and returns the column after it.
func (a Area) Put(x, y int, ink theme.Ink, text string) int {
	for c, width := range cells(text) {
		at := a.origin.Add(image.Pt(x, y))
		x += width
		if at.In(a.clip) && at.X+width <= a.clip.Max.X {
			c.ink = ink
			if width == 2 {
				a.screen.set(at.X+1, at.Y, cell{letter: ' '})
			}
			a.screen.set(at.X, at.Y, c)
			if width == 2 {
				a.screen.row(at.Y)[at.X+1] = cell{ink: ink}
			}
		}
	}
	return x
}

// Print writes a line, with an ellipsis if it is cut, and returns the column after it.
func (a Area) Print(x, y int, line Line) int {
	start := x
	for _, span := range line {
		x = a.Put(x, y, span.Ink, span.Text)
	}
	if x > a.W && start < a.W {
		return a.Put(a.W-1, y, theme.Dim, "…")
	}
	return x
}

// PrintRight writes a line against the right edge and returns where it starts.
func (a Area) PrintRight(y int, line Line) int {
	x := max(a.W-line.Width(), 0)
	a.Print(x, y, line)
	return x
}

// Paragraph wraps text from line y down and returns the line after it.
func (a Area) Paragraph(y int, ink theme.Ink, text string) int {
	for _, line := range Wrap(text, a.W) {
		a.Put(0, y, ink, line)
		y++
	}
	return y
}

// Placeholder says, in the middle of the area, why there is nothing else.
func (a Area) Placeholder(text string) {
	lines := Wrap(text, min(a.W, 60))
	for i, line := range lines {
		a.Put((a.W-Width(line))/2, max(a.H-len(lines), 0)/2+i, theme.Dim, line)
	}
}

// Fill covers the area with one narrow character.
func (a Area) Fill(ink theme.Ink, letter rune) {
	for y := a.clip.Min.Y; y < a.clip.Max.Y; y++ {
		for x := a.clip.Min.X; x < a.clip.Max.X; x++ {
			a.screen.set(x, y, cell{letter: letter, ink: ink})
		}
	}
}

// Restyle changes the ink of what has been drawn.
func (a Area) Restyle(change func(theme.Ink) theme.Ink) {
	for y := a.clip.Min.Y; y < a.clip.Max.Y; y++ {
		row := a.screen.row(y)[a.clip.Min.X:a.clip.Max.X]
		for x := range row {
			row[x].ink = change(row[x].ink)
		}
	}
}

// Highlight marks what has been drawn as selected.
func (a Area) Highlight() {
	a.Restyle(func(ink theme.Ink) theme.Ink { return ink | theme.Selected })
}

// Text returns what has been drawn, without inks.
func (a Area) Text() string {
	var lines []string
	for y := a.clip.Min.Y; y < a.clip.Max.Y; y++ {
		var line strings.Builder
		for _, c := range a.screen.row(y)[a.clip.Min.X:a.clip.Max.X] {
			if c.letter != 0 {
				line.WriteString(string(c.letter) + c.marks)
			}
		}
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}

// OnClick says what a click in the area does.
func (a Area) OnClick(do func()) { a.OnClickAt(func(int, int) { do() }) }

// OnClickAt is OnClick with the place, counted from the area's visible corner.
func (a Area) OnClickAt(do func(x, y int)) {
	a.screen.targets = append(a.screen.targets, target{Rectangle: a.clip, click: do})
}

// OnWheel says who gets the wheel over the area.
func (a Area) OnWheel(do func(key string)) {
	a.screen.targets = append(a.screen.targets, target{Rectangle: a.clip, wheel: do})
}

// Shield makes everything drawn so far, on the whole screen, ignore the mouse.
func (a Area) Shield() { a.screen.targets = a.screen.targets[:0] }
