// Package chart draws small line and bar charts as SVG. They carry class names
// in place of colours, for the page to style.
package chart

import (
	_ "embed" // for the template
	"fmt"
	"html/template"
	"math"
	"strconv"
	"strings"
)

// The plot's edges, within a picture of 400 by 220.
const left, right, top, bottom = 46.0, 390.0, 22.0, 180.0

//go:embed chart.html
var source string

var picture = template.Must(template.New("chart").Parse(source))

// A Chart is a picture with its caption.
type Chart struct {
	Title, Note, XLabel string

	XTicks, YTicks []tick
	Bands, Bars    []box
	Dots           []box
	Line           string
}

type tick struct {
	At    float64
	Label string
}

type box struct {
	X, Y, Width, Height float64
	Label               string
}

// A Point is a value at a whole number, in a named stretch of the line.
type Point struct {
	X     int
	Y     float64
	Stage string
}

// A Bar is a labelled value of zero or more.
type Bar struct {
	Label string
	Y     float64
}

// Line draws two or more finite points, in order of X.
func Line(title, note, xLabel string, points []Point) Chart {
	c := Chart{Title: title, Note: note, XLabel: xLabel}
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		low, high = min(low, p.Y), max(high, p.Y)
	}
	y := c.scale(low, high, 0)
	first, last := float64(points[0].X), float64(points[len(points)-1].X)
	slot := (right - left) / (last - first + 1)
	x := func(v float64) float64 { return tenth(left + slot*(v-first+0.5)) }
	step := max(1, roundStep((last-first)/7))
	for v := math.Ceil(first/step) * step; v <= last; v += step {
		c.XTicks = append(c.XTicks, tick{x(v), strconv.Itoa(int(v))})
	}
	var line strings.Builder
	for i, p := range points {
		v := float64(p.X)
		fmt.Fprintf(&line, "%g,%g ", x(v), y(p.Y))
		c.Dots = append(c.Dots, box{X: x(v), Y: y(p.Y), Label: fmt.Sprintf("%s %d: %s", xLabel, p.X, figure(p.Y))})
		if i == 0 || p.Stage != points[i-1].Stage {
			c.Bands = append(c.Bands, box{X: x(v - 0.5), Y: top, Height: bottom - top, Label: p.Stage})
		}
		band := &c.Bands[len(c.Bands)-1]
		band.Width = tenth(x(v+0.5) - band.X)
	}
	c.Line = line.String()
	return c
}

// Bars draws one or more bars. The scale is marked in steps of at least unit.
func Bars(title, note, xLabel string, unit float64, bars []Bar) Chart {
	c := Chart{Title: title, Note: note, XLabel: xLabel}
	high := unit
	for _, b := range bars {
		high = max(high, b.Y)
	}
	y, slot := c.scale(0, high, unit), (right-left)/float64(len(bars))
	for i, b := range bars {
		start := left + slot*float64(i)
		c.XTicks = append(c.XTicks, tick{tenth(start + slot/2), b.Label})
		c.Bars = append(c.Bars, box{tenth(start + slot/10), y(b.Y), tenth(slot * 0.8), tenth(bottom - y(b.Y)), b.Label + ": " + figure(b.Y)})
	}
	return c
}

// scale marks the vertical axis at round numbers that enclose low and high, and
// returns the height at which a value is drawn.
func (c *Chart) scale(low, high, unit float64) func(float64) float64 {
	if high-low < 0.01 {
		high = low + 1
	}
	step := max(unit, roundStep((high-low)/5))
	from, to := math.Floor(low/step), math.Ceil(high/step)
	y := func(v float64) float64 { return tenth(bottom - (bottom-top)*(v/step-from)/(to-from)) }
	for k := from; k <= to; k++ {
		c.YTicks = append(c.YTicks, tick{y(k * step), figure(k * step)})
	}
	return y
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that reaches x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

func tenth(x float64) float64 { return math.Round(x*10) / 10 }

func figure(x float64) string {
	return strings.Replace(strconv.FormatFloat(math.Round(x*1000)/1000+0, 'f', -1, 64), "-", "−", 1)
}

// HTML returns the chart as a figure element.
func (c Chart) HTML() (template.HTML, error) {
	var b strings.Builder
	err := picture.Execute(&b, c)
	return template.HTML(b.String()), err
}
