package chart

import (
	"testing"

	"github.com/urwort/urwort/tui/internal/theme"
)

func TestHeatShadesEachCellByItsOwnValue(t *testing.T) {
	for rows := 1; rows < 14; rows += 3 {
		for cols := 1; cols < 24; cols++ {
			values := make([]float64, rows*cols)
			for i := range values {
				values[i] = []float64{0, 0.3, 0.5, 0.7, 1}[i%theme.Shades]
			}
			for i, ink := range Heat(values, rows, cols) {
				if ink != theme.Shade(i%theme.Shades) {
					t.Fatalf("cell %d of %dx%d holds %v and has ink %d", i, rows, cols, values[i], ink)
				}
			}
		}
	}
}
