// Package evidence draws what a model makes of a form: its alignment with the
// daughters and the terms of its score.
package evidence

import (
	"cmp"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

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

// columns places the segments: each proto-segment has a column, followed by as
// many as the longest insertion after it needs.
type columns struct {
	ofRow  []int   // by row of the edit table; row 0 has none
	ofStep [][]int // by language, then step
	edges  []int   // the left edge of each column, and the right edge of the last
}

func (g Grid) place(leastWidth int) columns {
	inserted := make([]int, len(g.Form)+1)
	g.eachStep(func(_ int, step model.Step, nth int) { inserted[step.Row] = max(inserted[step.Row], nth) })
	c := columns{ofRow: make([]int, len(inserted)), ofStep: make([][]int, len(g.Alignments))}
	count := -1
	for row, n := range inserted {
		c.ofRow[row] = count
		count += 1 + n
	}
	widths := make([]int, count)
	for i, segment := range g.Form {
		widths[c.ofRow[i+1]] = screen.Width(segment)
	}
	g.eachStep(func(language int, step model.Step, nth int) {
		column := c.ofRow[step.Row] + nth
		c.ofStep[language] = append(c.ofStep[language], column)
		widths[column] = max(widths[column], screen.Width(outcome(g.Alignments[language], step)))
	})
	c.edges = make([]int, count+1)
	for i, width := range widths {
		c.edges[i+1] = c.edges[i] + max(width, leastWidth) + 1
	}
	return c
}

// eachStep visits the edits; nth counts the insertions in a row, and is otherwise 0.
func (g Grid) eachStep(visit func(language int, step model.Step, nth int)) {
	for language, a := range g.Alignments {
		if a == nil {
			continue
		}
		nth := 0
		for _, step := range a.Steps {
			if nth++; step.Op != model.Insert {
				nth = 0
			}
			visit(language, step, nth)
		}
	}
}

func (c columns) width() int { return c.edges[len(c.edges)-1] - 1 }

func outcome(a *recon.Alignment, step model.Step) string {
	if step.Op == model.Delete {
		return "·"
	}
	return a.Reflex[step.Col]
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

// Draw draws the grid. Where room is short it shows posteriors as bars rather
// than numbers, and for one daughter rather than all, and then scrolls.
func (g Grid) Draw(a screen.Area) {
	daughters := g.daughters()
	margin := len("p(edit)")
	for _, language := range daughters {
		margin = max(margin, screen.Width(g.Languages[language]))
	}
	c, bars := g.place(len("1.0")), false
	if len("p(edit) ")+c.width() > a.W {
		c, bars = g.place(1), true
	}
	margin = max(min(margin+1, 16, a.W-c.width()), 5)
	sheet := sheet{Grid: g, columns: c, margin: margin, bars: bars}
	if steps := c.ofStep[g.Language]; len(steps) > 0 {
		column := steps[ui.Clamp(g.Step, len(steps))]
		sheet.shift = ui.Reveal(0, c.edges[column], c.edges[column+1]+1, a.W-margin, c.width())
	}
	sheet.drawHead(a)

	body := a.Below(g.headHeight())
	all := 2*len(daughters) <= body.H
	y := 0
	for i, language := range daughters {
		if language == g.Language && !all {
			y = -ui.Reveal(0, i, i+2, body.H, len(daughters)+1)
		}
	}
	above := y < 0
	for _, language := range daughters {
		y += sheet.drawDaughter(body.Sub(0, y, a.W, 2), language, all || language == g.Language)
	}
	if above {
		body.Put(a.W-1, 0, theme.Accent, "↑")
	}
	if y > body.H {
		body.Put(a.W-1, body.H-1, theme.Accent, "↓")
	}
	if margin+c.width()-sheet.shift > a.W {
		a.Put(a.W-1, 0, theme.Accent, "›")
	}
	if sheet.shift > 0 {
		a.Put(margin-1, 0, theme.Accent, "‹")
	}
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

// probability lets only the doubtful stand out.
func (s sheet) probability(cell screen.Area, p float64) {
	quiet, text := theme.Dim, notation.Probability(p)
	if s.bars {
		quiet, text = theme.Border, notation.Level(p)
	}
	centre(cell, cmp.Or(theme.Certainty(p), quiet), text)
}

// drawDaughter returns the lines that it took.
func (s sheet) drawDaughter(a screen.Area, language int, posteriors bool) (lines int) {
	alignment, ink := s.Alignments[language], theme.Plain
	if language == s.Language {
		ink = theme.Accent | theme.Bold
	}
	if lines = 1; posteriors {
		if s.margin > len("p(edit)") {
			s.label(a.Row(1), theme.Dim, "p(edit)")
		}
		lines = 2
	}
	a = a.Sub(0, 0, a.W, lines)
	s.label(a, ink, s.Languages[language])
	if s.Pick != nil {
		a.OnClick(func() { s.Pick(language, s.Step) })
	}
	for i, step := range alignment.Steps {
		column, text, ink := s.ofStep[language][i], outcome(alignment, step), theme.Certainty(step.Posterior)
		if step.Op != model.Substitute || text != s.Form[step.Row-1] {
			ink |= theme.Bold
		}
		cell := s.cell(a, column)
		centre(cell, ink, text)
		s.probability(s.cell(a.Row(1), column), step.Posterior)
		if s.Cursor && language == s.Language && i == s.Step {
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
