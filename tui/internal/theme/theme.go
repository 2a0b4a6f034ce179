// Package theme is the one home of the explorer's colours and glyphs.
package theme

import (
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// An Ink is a role, such as [Bad], with any of the flags [Bold], [Underline] and [Selected].
type Ink uint16

// The roles.
const (
	Plain Ink = iota
	Dim
	Border
	Accent // what has the focus
	Proto  // a reconstructed form
	Gold
	Good
	Warn
	Bad
	firstSeries
	firstShade = firstSeries + seriesCount
	roles      = firstShade + Shades
)

// The flags.
const (
	Bold Ink = 1 << (8 + iota)
	Underline
	Selected
)

const (
	seriesCount = 6

	// Shades is the number of steps in a heat map.
	Shades = 5
)

// Series returns the ink of a chart's nth line.
func Series(n int) Ink { return firstSeries + Ink(n%seriesCount) }

// Shade returns the ink of a heat map's nth step, from faint to strong.
func Shade(n int) Ink { return firstShade + Ink(n) }

// Certainty returns the ink for a probability: the lower, the more alarming.
func Certainty(p float64) Ink {
	switch {
	case p < 0.5:
		return Bad
	case p < 0.8:
		return Warn
	}
	return Plain
}

// A Background is what is known of the terminal's.
type Background uint8

// The backgrounds.
const (
	Unknown Background = iota
	Dark
	Light
)

// A palette lists terminal colour numbers. An empty one is the terminal's own.
type palette struct {
	text      [roles]lipgloss.Color
	shades    [Shades]lipgloss.Color
	selection lipgloss.Color // empty for reverse video
}

var palettes = [...]palette{
	// The first 16 colours are the user's own choice, so they suit any background.
	Unknown: {
		text: [roles]lipgloss.Color{Accent: "4", Proto: "6", Gold: "5", Good: "2", Warn: "3", Bad: "1",
			firstSeries: "6", "5", "2", "3", "4", "1", firstShade + 2: "6", "0", "0"},
		shades: [Shades]lipgloss.Color{3: "6", 4: "2"},
	},
	Dark: {
		text: [roles]lipgloss.Color{Dim: "245", Border: "240", Accent: "111", Proto: "116", Gold: "180", Good: "114", Warn: "221", Bad: "210",
			firstSeries: "116", "176", "114", "215", "111", "210", firstShade: "243", "252", "255", "16", "16"},
		shades:    [Shades]lipgloss.Color{1: "236", 2: "24", 3: "74", 4: "117"},
		selection: "237",
	},
	Light: {
		text: [roles]lipgloss.Color{Dim: "242", Border: "248", Accent: "26", Proto: "24", Gold: "94", Good: "28", Warn: "130", Bad: "160",
			firstSeries: "31", "127", "28", "166", "26", "160", firstShade: "246", "16", "16", "231", "231"},
		shades:    [Shades]lipgloss.Color{1: "195", 2: "153", 3: "32", 4: "25"},
		selection: "254",
	},
}

// A Theme turns inks into escape sequences for one terminal.
type Theme struct {
	ASCII bool

	palette   palette
	renderer  *lipgloss.Renderer
	sequences map[Ink]string
}

// New returns the theme for a terminal.
func New(profile termenv.Profile, background Background, ascii bool) *Theme {
	t := &Theme{ASCII: ascii, renderer: lipgloss.NewRenderer(io.Discard), sequences: map[Ink]string{}}
	t.renderer.SetColorProfile(termenv.ANSI256)
	switch profile {
	case termenv.Ascii: // NO_COLOR leaves bold, underline and reverse video
	case termenv.ANSI:
		t.palette = palettes[Unknown]
	default:
		t.palette = palettes[background]
	}
	return t
}

// Sequence returns what switches the terminal from any ink to this one.
func (t *Theme) Sequence(ink Ink) string {
	sequence, ok := t.sequences[ink]
	if !ok {
		opening, _, _ := strings.Cut(t.style(ink).Render("x"), "x")
		sequence = "\x1b[m"
		if len(opening) > len(sequence) {
			sequence = "\x1b[0;" + opening[len("\x1b["):]
		}
		t.sequences[ink] = sequence
	}
	return sequence
}

func (t *Theme) style(ink Ink) lipgloss.Style {
	role := ink % Bold
	style := t.renderer.NewStyle().Bold(ink&Bold != 0).Underline(ink&Underline != 0)
	if ink&Selected != 0 && t.palette.selection == "" {
		return style.Reverse(true)
	}
	if colour := t.palette.text[role]; colour != "" {
		style = style.Foreground(colour)
	} else {
		style = style.Faint(role == Dim || role == Border || role == firstShade)
	}
	switch {
	case role >= firstShade && t.palette.shades[role-firstShade] != "":
		return style.Background(t.palette.shades[role-firstShade])
	case ink&Selected != 0:
		return style.Background(t.palette.selection)
	}
	return style
}
