// Package notation writes forms and numbers the same way in every pane.
package notation

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// Probability writes p in three cells: .07, .62, 1.0.
func Probability(p float64) string {
	text := fmt.Sprintf("%.2f", p)
	if fraction, ok := strings.CutPrefix(text, "0"); ok {
		return fraction
	}
	return text[:3]
}

// Tiny is Probability, except that it keeps the size of a small one: 2e-7.
func Tiny(p float64) string {
	if p >= 0.005 || p < 1e-99 {
		return Probability(p)
	}
	return strings.Replace(fmt.Sprintf("%.0e", p), "e-0", "e-", 1)
}

// Confidence writes how sure an iteration is of a form, in an ink that warns of doubt.
func Confidence(r recon.Reconstruction, iteration int) screen.Line {
	switch {
	case len(r.Form) == 0:
		return nil
	case r.Pinned:
		return screen.Text(theme.Accent, "pin")
	case iteration == 0: // a daughter's form, not yet weighed
		return screen.Text(theme.Dim, "–")
	}
	return screen.Text(theme.Certainty(r.Confidence), Probability(r.Confidence))
}

// Log writes a log probability.
func Log(score float64) string {
	if math.IsInf(score, -1) {
		return "-inf"
	}
	return fmt.Sprintf("%.1f", score)
}

// Percent writes a share of 1.
func Percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

// Count writes "1 set" or "1,924 sets".
func Count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 {
		noun += "s"
	}
	return digits + " " + noun
}

// Duration writes a time to two or three digits.
func Duration(d time.Duration) string {
	switch {
	case d < 100*time.Second:
		return fmt.Sprintf("%.0f s", math.Ceil(d.Seconds()))
	case d < 100*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	}
	return fmt.Sprintf("%.1f h", d.Hours())
}

// Bar draws a share of 1 across some cells.
func Bar(share float64, width int, ink theme.Ink) screen.Line {
	full := steps(share, width)
	return screen.Text(ink, strings.Repeat("█", full)).Add(theme.Border, strings.Repeat("░", width-full))
}

// Level draws a share of 1 in one cell.
func Level(share float64) string { return string([]rune("▁▂▃▄▅▆▇")[steps(share, 6)]) }

func steps(share float64, most int) int {
	return max(min(int(math.Round(share*float64(most))), most), 0)
}

// Odds writes a difference of log probabilities as "40 to 1".
func Odds(logRatio float64) string {
	switch ratio := math.Exp(logRatio); {
	case ratio < 10:
		return fmt.Sprintf("%.1f to 1", ratio)
	case ratio < 1e4:
		return fmt.Sprintf("%.0f to 1", ratio)
	}
	return fmt.Sprintf("10^%.0f to 1", logRatio/math.Ln10)
}
