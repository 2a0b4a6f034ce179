package screen

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/urwort/urwort/tui/internal/theme"
)

// A Span is text in one ink.
type Span struct {
	Ink  theme.Ink
	Text string
}

// A Line is a row of spans.
type Line []Span

// Text returns a line of one span.
func Text(ink theme.Ink, text string) Line { return Line{{ink, text}} }

// Textf is Text with a format.
func Textf(ink theme.Ink, format string, args ...any) Line {
	return Text(ink, fmt.Sprintf(format, args...))
}

// Add returns the line with one more span.
func (l Line) Add(ink theme.Ink, text string) Line { return append(slices.Clip(l), Span{ink, text}) }

// Join sets the lines that are not empty side by side, with a dot between.
func Join(lines ...Line) (joined Line) {
	for _, line := range lines {
		if line.Width() == 0 {
			continue
		}
		if joined != nil {
			joined = append(joined, Span{theme.Dim, " · "})
		}
		joined = append(joined, line...)
	}
	return joined
}

// JoinWithin is Join for as many of the first lines as fit a width, and at least one.
func JoinWithin(width int, lines ...Line) Line {
	lines = slices.DeleteFunc(slices.Clone(lines), func(l Line) bool { return l.Width() == 0 })
	for len(lines) > 1 && Join(lines...).Width() > width {
		lines = lines[:len(lines)-1]
	}
	return Join(lines...)
}

// Width returns the cells that the line takes.
func (l Line) Width() (total int) {
	for _, span := range l {
		total += Width(span.Text)
	}
	return total
}

// Width returns the cells that text takes.
func Width(text string) (total int) {
	for _, width := range cells(text) {
		total += width
	}
	return total
}

const mostMarkBytes = 16 // terminals keep only a few marks a cell

// cells divides text as a terminal would. A mark with no letter gets a dotted circle.
func cells(text string) iter.Seq2[cell, int] {
	return func(yield func(cell, int) bool) {
		var c cell
		for _, r := range text {
			switch {
			case r >= 0x300 && unicode.In(r, unicode.Cf, unicode.Variation_Selector), r == '\u00ad':
				continue // invisible, or would reorder or resize its neighbours
			case r >= 0x300 && isMark(r):
				if c.letter == 0 {
					c.letter = '◌'
				}
				if len(c.marks) < mostMarkBytes {
					c.marks += string(r)
				}
				continue
			case unicode.IsSpace(r):
				r = ' '
			case unicode.IsControl(r):
				r = utf8.RuneError
			}
			if c.letter != 0 && !yield(c, letterWidth(c.letter)) {
				return
			}
			c = cell{letter: r}
		}
		if c.letter != 0 {
			yield(c, letterWidth(c.letter))
		}
	}
}

func isMark(r rune) bool {
	return unicode.In(r, unicode.Mn, unicode.Me) || r >= 0x1160 && r <= 0x11ff // Hangul vowels and finals
}

func letterWidth(r rune) int {
	if r >= 0x1100 {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			return 2
		}
	}
	return 1
}

// Wrap breaks text into lines of at most limit cells, at spaces where it can.
func Wrap(text string, limit int) (lines []string) {
	for paragraph := range strings.Lines(text) {
		line, used := "", 0
		for word := range strings.SplitAfterSeq(strings.TrimRight(paragraph, "\n"), " ") {
			if used > 0 && used+Width(strings.TrimRight(word, " ")) > limit {
				lines, line, used = append(lines, strings.TrimRight(line, " ")), "", 0
			}
			for c, width := range cells(word) {
				if used > 0 && used+width > limit && c.letter != ' ' {
					lines, line, used = append(lines, line), "", 0
				}
				line, used = line+string(c.letter)+c.marks, used+width
			}
		}
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return lines
}
