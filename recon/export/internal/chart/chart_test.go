package chart

import (
	"slices"
	"testing"
)

func labels(ticks []tick) (all []string) {
	for _, t := range ticks {
		all = append(all, t.Label)
	}
	return all
}

func TestLine(t *testing.T) {
	c := Line("", "", "n", []Point{{1, -8, "a"}, {2, -3, "b"}, {3, -0.5, "b"}})
	if got, want := labels(c.YTicks), []string{"−8", "−6", "−4", "−2", "0"}; !slices.Equal(got, want) {
		t.Errorf("got ticks %q, want %q", got, want)
	}
	if c.Dots[0].Y != bottom || c.Dots[1].Y != tenth(bottom-(bottom-top)*5/8) || c.Dots[1].X != c.XTicks[1].At {
		t.Errorf("got dots %v", c.Dots)
	}
	if len(c.Bands) != 2 || c.Bands[0].X != left || tenth(c.Bands[1].X+c.Bands[1].Width) != right {
		t.Errorf("got bands %v", c.Bands)
	}
}

func TestFlatDataHasAScale(t *testing.T) {
	line := Line("", "", "", []Point{{0, 0, ""}, {1, 0, ""}})
	bars := Bars("", "", "", 1, []Bar{{"none", 0}})
	if line.Dots[1].Y != bottom || bars.Bars[0].Height != 0 || !slices.Equal(labels(bars.YTicks), []string{"0", "1"}) {
		t.Errorf("got %v and %v", line, bars)
	}
}
