// Package evidence draws what a model makes of a form: its alignment with the
// daughters and the terms of its score.
package evidence

import (
	"cmp"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Doubted is the probability of not belonging to its set from which a word is flagged.
const Doubted = 0.5

// A Grid sets every daughter under a proto-form, segment by segment.
type Grid struct {
	recon.Explanation
	Languages  []string
	Confidence []float64 // by segment of the form; may be nil
	Language   int       // the daughter that must show, with its posteriors

	// Step is the index of that daughter's edit that must show. Pick, if it is not
	// nil, is told of a click, and Cursor says whether to mark the step.
	Step   int
	Cursor bool
	Pick   func(language, step int)
}

func (g Grid) daughters() (languages []int) {
	for language, a := range g.Alignments {
		if a != nil {
			languages = append(languages, language)
		}
	}
	return languages
}

func (g Grid) headHeight() int { return 1 + min(len(g.Confidence), 1) }

// Heights returns the lines that the grid needs to show every daughter with
// one's posteriors, and with everyone's.
func (g Grid) Heights() (least, most int) {
	n := len(g.daughters())
	return g.headHeight() + n + 1, g.headHeight() + 2*n
}

// Draw draws the grid, and returns the lines that it took. Where room is short it
// shows posteriors as bars rather than numbers, and for one daughter rather than
// all, and then scrolls.
func (g Grid) Draw(a screen.Area) (lines int) {
	body, daughters := a.Below(g.headHeight()), g.daughters()
	all := 2*len(daughters) <= body.H
	count := min(len(daughters), max(body.H-1, 1))
	chosen := max(slices.Index(daughters, g.Language), 0)
	top := ui.Reveal(0, chosen, chosen+1, count, len(daughters))
	shown := daughters[top : top+count]

	margin := len("p(edit)")
	for _, language := range shown {
		margin = max(margin, g.name(language).Width())
	}
	c, bars := g.place(shown, len("1.0")), false
	if min(margin+1, 11)+c.width() > a.W {
		c, bars = g.place(shown, 1), true
	}
	margin = max(min(margin+1, 18, a.W-c.width()), 6)
	sheet := sheet{Grid: g, columns: c, margin: margin, bars: bars}
	if steps := c.ofStep[g.Language]; len(steps) > 0 {
		column := steps[ui.Clamp(g.Step, len(steps))]
		sheet.shift = ui.Reveal(0, c.edges[column], c.edges[column+1]+1, a.W-margin, c.width())
	}
	sheet.drawHead(a)
	y := 0
	for _, language := range shown {
		y += sheet.drawDaughter(body.Sub(0, y, a.W, 2), language, all || language == g.Language)
	}
	if top > 0 {
		body.Put(a.W-1, 0, theme.Accent, "↑")
	}
	if top+count < len(daughters) {
		body.Put(a.W-1, body.H-1, theme.Accent, "↓")
	}
	if margin+c.width()-sheet.shift > a.W {
		a.Put(a.W-1, 0, theme.Accent, "›")
	}
	if sheet.shift > 0 {
		a.Put(margin-1, 0, theme.Accent, "‹")
	}
	return g.headHeight() + y
}

// name writes a daughter's name, flagged if its word is doubted.
func (g Grid) name(language int) (name screen.Line) {
	if g.Alignments[language].Doubt >= Doubted {
		name = screen.Text(theme.Bad|theme.Bold, "!")
	}
	if language == g.Language {
		return name.Add(theme.Accent|theme.Bold, g.Languages[language])
	}
	return name.Add(theme.Plain, g.Languages[language])
}

// A sheet is a grid fitted to an area.
type sheet struct {
	Grid
	columns
	margin, shift int
	bars          bool // there is no room for numbers
}

func (s sheet) label(line screen.Area, ink theme.Ink, text string) {
	line.Sub(0, 0, s.margin-1, 1).Put(0, 0, ink, text)
}

func (s sheet) cell(line screen.Area, column int) screen.Area {
	return line.After(s.margin).Sub(s.edges[column]-s.shift, 0, s.edges[column+1]-s.edges[column]-1, 1)
}

// centre puts a segment over the middle of the number that goes with it.
func centre(cell screen.Area, ink theme.Ink, text string) {
	cell.Put((cell.W-screen.Width(text))/2, 0, ink, text)
}

func (s sheet) drawHead(a screen.Area) {
	s.label(a, theme.Proto|theme.Bold, "*proto")
	s.score(a, "log p")
	for i, segment := range s.Form {
		centre(s.cell(a, s.ofRow[i+1]), theme.Proto|theme.Bold, segment)
	}
	if len(s.Confidence) > 0 {
		s.label(a.Row(1), theme.Dim, "sure")
	}
	for i, p := range s.Confidence {
		s.probability(s.cell(a.Row(1), s.ofRow[i+1]), p)
	}
}

// probability writes p faintly unless it is low.
func (s sheet) probability(cell screen.Area, p float64) {
	quiet, text := theme.Dim, notation.Probability(p)
	if s.bars {
		quiet, text = theme.Border, notation.Level(p)
	}
	centre(cell, cmp.Or(theme.Certainty(p), quiet), text)
}

// drawDaughter returns the lines that it took.
func (s sheet) drawDaughter(a screen.Area, language int, posteriors bool) (lines int) {
	alignment, lines := s.Alignments[language], 1
	if posteriors {
		lines = 2
	}
	a = a.Sub(0, 0, a.W, lines)
	a.Sub(0, 0, s.margin-1, 1).Print(0, 0, s.name(language))
	if s.margin > len("p(edit)") {
		s.label(a.Row(1), theme.Dim, "p(edit)")
	}
	if s.Pick != nil {
		a.OnClick(func() { s.Pick(language, s.Step) })
	}
	for i, step := range alignment.Steps {
		column, text := s.ofStep[language][i], outcome(alignment, step)
		cell := s.cell(a, column)
		switch PartOf(alignment, step) {
		case Prefix:
			cell.PrintRight(0, screen.Text(theme.Dim, text))
		case Suffix:
			cell.Put(0, 0, theme.Dim, text)
		default:
			ink := theme.Certainty(step.Posterior)
			if step.Op != model.Substitute || text != s.Form[step.Row-1] {
				ink |= theme.Bold
			}
			centre(cell, ink, text)
			s.probability(s.cell(a.Row(1), column), step.Posterior)
		}
		if s.Cursor && language == s.Language && s.Step < len(alignment.Steps) && column == s.ofStep[language][s.Step] {
			cell.Restyle(func(ink theme.Ink) theme.Ink { return ink | theme.Selected | theme.Underline })
		}
		if s.Pick != nil {
			cell.OnClick(func() { s.Pick(language, i) })
		}
	}
	s.score(a, notation.Log(alignment.LogLikelihood))
	return lines
}

// score writes in a last column, if there is room for it.
func (s sheet) score(line screen.Area, text string) {
	const width = 7
	if x := s.margin + s.width(); x+width <= line.W {
		line.Sub(x, 0, width, 1).PrintRight(0, screen.Text(theme.Dim, text))
	}
}
