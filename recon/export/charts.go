package export

import (
	"fmt"
	"math"
	"strconv"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export/internal/chart"
	"github.com/urwort/urwort/recon/score"
)

// progressCharts follow the run from one iteration to the next.
func (r *run) progressCharts() []chart.Chart {
	var charts []chart.Chart
	plot := func(title, note string, value func(*recon.Iteration) (y float64, known bool)) {
		var points []chart.Point
		for _, it := range r.history {
			y, known := value(it)
			if known && !math.IsNaN(y) && !math.IsInf(y, 0) {
				points = append(points, chart.Point{X: it.Number, Y: y, Stage: string(it.Stage)})
			}
		}
		if len(points) > 1 {
			charts = append(charts, chart.Line(title, note, "iteration", points))
		}
	}
	if len(r.gold.Forms) == 0 { // what a reader can judge without it
		plot("Regular segments", "Per cent that regular correspondences explain.", func(it *recon.Iteration) (float64, bool) {
			return 100 * it.Regularity, it.Regularity > 0
		})
		plot("Proto-segments", "The size of the inventory.", func(it *recon.Iteration) (float64, bool) {
			return float64(it.InventorySize), it.InventorySize > 0
		})
	}
	plot("Log joint", "Fit to the data, mean per set; higher is better.", func(it *recon.Iteration) (float64, bool) {
		return it.LogJoint, it.LogJoint != 0
	})
	plot("Forms changed", "Per cent, since the iteration before.", func(it *recon.Iteration) (float64, bool) {
		return 100 * it.Changed, it.Number > 0
	})
	plot("Distance from gold", "Mean, in segments; lower is better.", func(it *recon.Iteration) (float64, bool) {
		if r.turned {
			it = it.At(r.node)
		}
		s := score.Compare(r.table, it.Forms(), r.writtenGold(), r.iteration.Pins())
		return s.Distance, s.Sets > 0
	})
	return charts
}

// resultCharts show how confidence and error are spread over the unpinned sets.
func resultCharts(entries []alignedEntry) []chart.Chart {
	const bands, farthest, fewest = 5, 8, 5
	sure, wrong, scored := make([]chart.Bar, bands), make([]chart.Bar, bands), make([]float64, bands)
	for i := range bands {
		sure[i].Label = fmt.Sprintf("%d–%d", 100*i/bands, 100*(i+1)/bands)
		wrong[i].Label = sure[i].Label
	}
	distances := make([]chart.Bar, farthest+1)
	for d := range distances {
		distances[d].Label = strconv.Itoa(d)
	}
	distances[farthest].Label += "+"
	hasGold := false
	for _, e := range entries {
		if e.Pinned {
			continue
		}
		band := min(max(int(e.Confidence*bands), 0), bands-1)
		sure[band].Y++
		if e.Distance != nil {
			hasGold = true
			distances[min(*e.Distance, farthest)].Y++
			scored[band]++
			wrong[band].Y += float64(*e.Distance)
		}
	}
	charts := []chart.Chart{chart.Bars("Confidence", "Number of sets.", "confidence, %", 1, sure)}
	if !hasGold {
		return charts
	}
	var measured []chart.Bar
	for i, bar := range wrong {
		if scored[i] >= fewest {
			measured = append(measured, chart.Bar{Label: bar.Label, Y: bar.Y / scored[i]})
		}
	}
	charts = append(charts, chart.Bars("Errors", "Number of sets.", "distance from gold", 1, distances))
	if len(measured) > 1 {
		note := fmt.Sprintf("Mean distance from gold, in bands of %d sets or more.", fewest)
		charts = append(charts, chart.Bars("Error by confidence", note, "confidence, %", 0.1, measured))
	}
	return charts
}
