package chart

import (
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas"
	"github.com/NimbleMarkets/ntcharts/heatmap"
	"github.com/charmbracelet/lipgloss"

	"github.com/urwort/urwort/tui/internal/theme"
)

// scale stands for the theme's shades, whose colours depend on the terminal.
var scale = [theme.Shades]lipgloss.Color{"0", "1", "2", "3", "4"}

// Heat returns the ink of each probability in a table stored row by row.
func Heat(probabilities []float64, rows, cols int) []theme.Ink {
	heat := heatmap.New(cols, rows, heatmap.WithColorScale(scale[:]), heatmap.WithValueRange(0, 1))
	heat.SetXStep(0)
	heat.SetYStep(0)
	heat.SetXYRange(0, float64(cols), 0, float64(rows))
	heat.SetViewXYRange(0, float64(cols), 0, float64(rows))
	inks := make([]theme.Ink, len(probabilities))
	for i, p := range probabilities {
		at := canvas.Point{X: i % cols, Y: i / cols}
		heat.DrawPoint(heatmap.NewHeatPointInt(at.X, rows-1-at.Y, p))
		colour, _ := heat.Canvas.GetCellStyle(at).GetBackground().(lipgloss.Color)
		inks[i] = theme.Shade(max(slices.Index(scale[:], colour), 0))
	}
	return inks
}
