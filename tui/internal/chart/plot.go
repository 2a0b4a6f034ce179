// Package chart draws line charts and heat maps. ntcharts plots the data, and
// the labels go straight to the screen: its canvas holds one rune a cell, which
// would break combining marks and wide letters.
package chart

import (
	"math"
	"strconv"

	"github.com/NimbleMarkets/ntcharts/canvas"
	"github.com/NimbleMarkets/ntcharts/canvas/graph"
	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// A Series is one curve.
type Series struct {
	Mark   string // a letter or two at its end, so that colour is not its only name
	Ink    theme.Ink
	Values []float64 // by iteration; NaN where there is none
}

// A Reference is a level to measure the curves against.
type Reference struct {
	Name  string
	Value float64
}

// A Stage is a stretch of iterations.
type Stage struct {
	Name  string
	First int
}

// A Plot is curves over iterations.
type Plot struct {
	Series     []Series // the first is drawn on top
	References []Reference
	Stages     []Stage
	Last       int // the iteration at the right edge
	Cursor     int
	Format     func(float64) string
	Pick       func(iteration int) // is told of a click
}

// Draw draws the plot with its axes.
func (p Plot) Draw(a screen.Area) {
	low, high := p.bounds()
	if low > high {
		a.Placeholder("nothing yet")
		return
	}
	margin := max(len(p.Format(low)), len(p.Format(high)), 4)
	field := a.Sub(margin+1, 0, a.W-margin-1, a.H-2)
	if field.W < 2 || field.H < 1 {
		return
	}
	last := float64(max(p.Last, 1))
	grid := graph.NewBrailleGrid(field.W, field.H, 0, last, low, high)
	column := func(iteration int) int { return grid.GridPoint(canvas.Float64Point{X: float64(iteration)}).X / 2 }

	p.drawLevels(a.Sub(0, 0, margin+1, field.H), low, high)
	a.Put(margin, field.H, theme.Border, "└")
	p.drawIterations(a.Sub(margin+1, field.H, field.W, 2), column)
	for _, stage := range p.Stages[min(1, len(p.Stages)):] {
		field.Sub(column(stage.First), 0, 1, field.H).Fill(theme.Border, '┊')
	}
	field.Sub(column(p.Cursor), 0, 1, field.H).Fill(theme.Border, '│')
	labelled := map[int]int{} // by row, where its labels begin
	for _, reference := range p.References {
		y := grid.GridPoint(canvas.Float64Point{Y: reference.Value}).Y / 4
		if labelled[y] == 0 {
			field.Row(y).Fill(theme.Border, '╌')
			labelled[y] = field.W
		}
		if label := screen.Text(theme.Dim, " "+reference.Name+" "+p.Format(reference.Value)); label.Width() < labelled[y] {
			labelled[y] = field.Sub(0, y, labelled[y], 1).PrintRight(0, label)
		}
	}
	for i := len(p.Series) - 1; i >= 0; i-- {
		p.Series[i].draw(field, grid)
	}
	a.After(margin + 1).OnClickAt(func(x, _ int) { p.Pick(int(math.Round(float64(x) * last / float64(field.W-1)))) })
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func (p Plot) bounds() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, series := range p.Series {
		for _, v := range series.Values {
			if finite(v) {
				low, high = min(low, v), max(high, v)
			}
		}
	}
	for _, reference := range p.References {
		low, high = min(low, reference.Value), max(high, reference.Value)
	}
	if low == high {
		high += max(math.Abs(high)/10, 0.1)
	}
	return low, high
}

func (p Plot) drawLevels(axis screen.Area, low, high float64) {
	axis.After(axis.W-1).Fill(theme.Border, '│')
	level := func(y int, value float64) {
		axis.PrintRight(y, screen.Text(theme.Dim, p.Format(value)).Add(theme.Border, "┤"))
	}
	level(axis.H-1, low)
	level(0, high)
	if y := axis.H / 2; axis.H >= 7 {
		level(y, high-(high-low)*(4*float64(y)+1.5)/float64(4*axis.H-1))
	}
}

// drawIterations draws the axis, with each stage's name on it and the numbers under it.
func (p Plot) drawIterations(axis screen.Area, column func(int) int) {
	axis.Row(0).Fill(theme.Border, '─')
	cursor := column(p.Cursor)
	for i, stage := range p.Stages {
		from, to := column(stage.First)+1, axis.W
		if i+1 < len(p.Stages) {
			to = column(p.Stages[i+1].First)
			axis.Put(to, 0, theme.Border, "┴")
		}
		if from <= cursor && cursor < from+len(stage.Name) {
			from = cursor + 1
		}
		if from+len(stage.Name) <= to {
			axis.Put(from, 0, theme.Dim, stage.Name)
		}
	}
	axis.Put(cursor, 0, theme.Accent, "▲")
	number, last := strconv.Itoa(p.Cursor), strconv.Itoa(p.Last)
	at := max(min(cursor-len(number)/2, axis.W-len(number)), 0)
	if at > 1 {
		axis.Put(0, 1, theme.Dim, "0")
	}
	if at+len(number) < axis.W-len(last) {
		axis.PrintRight(1, screen.Text(theme.Dim, last))
	}
	axis.Put(at, 1, theme.Accent|theme.Bold, number)
}

func (s Series) draw(field screen.Area, grid *graph.BrailleGrid) {
	grid.Clear()
	var end *canvas.Point
	for iteration, v := range s.Values {
		if !finite(v) {
			continue
		}
		point := grid.GridPoint(canvas.Float64Point{X: float64(iteration), Y: v})
		grid.Set(point)
		if end != nil {
			for _, between := range graph.GetLinePoints(*end, point) {
				grid.Set(between)
			}
		}
		end = &point
	}
	for y, row := range grid.BraillePatterns() {
		for x, pattern := range row {
			if pattern != runes.BrailleBlockOffset {
				field.Put(x, y, s.Ink, string(pattern))
			}
		}
	}
	if end != nil {
		field.Put(min(end.X/2+1, field.W-screen.Width(s.Mark)), end.Y/4, s.Ink|theme.Bold, s.Mark)
	}
}
