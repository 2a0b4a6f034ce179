// Package screen is the grid of cells that the explorer draws on. All text
// passes through it, so no line can be wider than the terminal, a combining
// mark stays in its letter's cell, and no control character gets out.
package screen

import (
	"image"
	"slices"
	"strings"

	"github.com/urwort/urwort/tui/internal/theme"
)

type cell struct {
	letter rune // 0 in the right half of a wide letter
	ink    theme.Ink
	marks  string
}

// A Screen is one frame, and what a click on each part of it does.
type Screen struct {
	width, height int
	cells         []cell
	targets       []target
}

type target struct {
	image.Rectangle
	click func(x, y int)
	wheel func(key string)
}

// Reset blanks the screen at a size and returns all of it.
func (s *Screen) Reset(width, height int) Area {
	s.width, s.height, s.targets = width, height, s.targets[:0]
	s.cells = slices.Grow(s.cells[:0], width*height)[:width*height]
	for i := range s.cells {
		s.cells[i] = cell{letter: ' '}
	}
	return Area{W: width, H: height, screen: s, clip: image.Rect(0, 0, width, height)}
}

func (s *Screen) row(y int) []cell { return s.cells[y*s.width:][:s.width] }

// set writes a cell, blanking the other half of any wide letter that it cuts.
func (s *Screen) set(x, y int, c cell) {
	row := s.row(y)
	if row[x].letter == 0 {
		row[x-1].letter, row[x-1].marks = ' ', ""
	}
	if x+1 < len(row) && row[x+1].letter == 0 {
		row[x+1].letter = ' '
	}
	row[x] = c
}

// Lines returns the frame as a terminal takes it.
func (s *Screen) Lines(t *theme.Theme) []string {
	lines := make([]string, s.height)
	for y := range lines {
		var line strings.Builder
		line.Grow(2 * s.width)
		ink := theme.Plain
		for _, c := range s.row(y) {
			if c.letter == 0 {
				continue
			}
			if c.ink != ink && (c.letter != ' ' || showsOnSpace(ink) || showsOnSpace(c.ink)) {
				ink = c.ink
				line.WriteString(t.Sequence(ink))
			}
			line.WriteRune(t.Glyph(c.letter))
			line.WriteString(c.marks)
		}
		if ink != theme.Plain {
			line.WriteString(t.Sequence(theme.Plain))
		}
		lines[y] = line.String()
	}
	return lines
}

// showsOnSpace lets Lines save the bytes of a change of ink that nobody could see.
func showsOnSpace(ink theme.Ink) bool { return ink&^theme.Bold >= theme.Shade(0) }

// Click acts on every target under a cell, the outermost first.
func (s *Screen) Click(x, y int) {
	for _, t := range s.targets {
		if t.click != nil && image.Pt(x, y).In(t.Rectangle) {
			t.click(x-t.Min.X, y-t.Min.Y)
		}
	}
}

// Wheel gives the arrow key that a turn of the wheel stands for to the targets under a cell.
func (s *Screen) Wheel(x, y int, key string) {
	for _, t := range s.targets {
		if t.wheel != nil && image.Pt(x, y).In(t.Rectangle) {
			t.wheel(key)
		}
	}
}
