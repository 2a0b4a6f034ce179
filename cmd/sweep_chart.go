package cmd

import (
	"fmt"
	"math"
	"strings"

	"github.com/NimbleMarkets/ntcharts/canvas"
	"github.com/NimbleMarkets/ntcharts/linechart"
)

// The charts go into files as well as onto terminals, so they have one width, and
// tell rows apart by letters rather than colours.
const (
	chartWidth  = 78
	curveHeight = 16
	rowKeys     = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

func rowKey(row int) rune {
	if row >= len(rowKeys) {
		return ' '
	}
	return rune(rowKeys[row])
}

// An extent is the range of an axis.
type extent struct{ least, most float64 }

// extentOf skips NaN, and is never empty unless the values are.
func extentOf(values []float64) (e extent, ok bool) {
	e = extent{math.Inf(1), math.Inf(-1)}
	for _, v := range values {
		if !math.IsNaN(v) {
			e, ok = extent{min(e.least, v), max(e.most, v)}, true
		}
	}
	margin := max(0.02*(e.most-e.least), 0.005)
	return extent{e.least - margin, e.most + margin}, ok
}

func distanceLabel(_ int, distance float64) string { return fmt.Sprintf("%.2f", math.Abs(distance)) }

// spreadChart draws each row's final and best distance on a line of its own.
func spreadChart(rows []sweepRow) string {
	var values []float64
	widest := 0
	for _, row := range rows {
		s := row.summary
		values = append(values, s.Final.Mean, s.Final.Mean-s.Final.SD, s.Final.Mean+s.Final.SD, s.Best.Mean)
		widest = max(widest, len(row.label))
	}
	x, ok := extentOf(values)
	if !ok {
		return ""
	}
	chart := linechart.New(max(chartWidth, widest+40), len(rows)+2, max(x.least, 0), x.most, 0, 1,
		linechart.WithXYSteps(10, 1),
		linechart.WithXLabelFormatter(distanceLabel),
		linechart.WithYLabelFormatter(func(up int, _ float64) string {
			if up == 0 {
				return ""
			}
			return rows[len(rows)-up].label + " "
		}))
	chart.DrawXYAxisAndLabel()
	column := func(distance float64) int {
		scaled := chart.ScaleFloat64PointForLine(canvas.Float64Point{X: max(distance, 0)}).X
		return chart.Origin().X + min(max(int(math.Round(scaled)), 1), chart.GraphWidth())
	}
	for line, row := range rows {
		s := row.summary
		draw := func(x int, r rune) { chart.Canvas.SetRune(canvas.Point{X: x, Y: line}, r) }
		if s.Runs > 1 {
			from, to := column(s.Final.Mean-s.Final.SD), column(s.Final.Mean+s.Final.SD)
			for x := from; x < to; x++ {
				draw(x, '─')
			}
			draw(from, '├')
			draw(to, '┤')
		}
		if s.Runs > 0 {
			draw(column(s.Best.Mean), '○')
			draw(column(s.Final.Mean), '●')
		}
	}
	return captioned("● final, with its standard deviation  ○ best", chart.View())
}

// curveChart draws each row's mean distance by iteration, without the start, which
// is far worse than the rest and would flatten them.
func curveChart(rows []sweepRow) string {
	var values []float64
	last := 0
	for _, row := range rows {
		if curve := row.summary.Curve; len(curve) > 1 {
			values, last = append(values, curve[1:]...), max(last, len(curve)-1)
		}
	}
	y, ok := extentOf(values)
	if !ok || last < 2 || len(rows) > len(rowKeys) {
		return ""
	}
	chart := linechart.New(chartWidth, curveHeight, 1, float64(last), max(y.least, 0), y.most,
		linechart.WithXYSteps(1, 2), linechart.WithYLabelFormatter(distanceLabel))
	step := (4*last)/chart.GraphWidth() + 1
	chart.XLabelFormatter = func(_ int, iteration float64) string { return fmt.Sprint(1 + int(iteration-1+1e-9)/step*step) }
	chart.DrawXYAxisAndLabel()
	at := func(curve []float64, iteration float64) canvas.Float64Point {
		i := min(int(iteration), len(curve)-1)
		next := min(i+1, len(curve)-1)
		return canvas.Float64Point{X: iteration, Y: curve[i] + (iteration-float64(i))*(curve[next]-curve[i])}
	}
	for _, row := range rows {
		for i := 1.0; row.summary.Runs > 0 && i < float64(last); i++ {
			chart.DrawBrailleLine(at(row.summary.Curve, i), at(row.summary.Curve, i+1))
		}
	}
	for i, row := range rows { // staggered, so that curves which end together can still be told apart
		if row.summary.Runs > 0 {
			chart.DrawRune(at(row.summary.Curve, float64(last)-float64((last-1)*i)/float64(2*len(rows))), rowKey(i))
		}
	}
	return captioned("mean distance by iteration", chart.View())
}

func captioned(caption, chart string) string {
	var b strings.Builder
	b.WriteString("\n" + caption + "\n")
	for line := range strings.SplitSeq(chart, "\n") {
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}
