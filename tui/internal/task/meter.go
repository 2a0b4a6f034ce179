package task

import "time"

const (
	// bytesPerSecond leaves room under 20 KB/s for SSH's framing. Less is sent in
	// fact, as Bubble Tea skips frames that follow each other closely.
	bytesPerSecond = 18_000
	longestDebt    = 10 * time.Second

	// What follows a key press this closely is the user's doing, and is not charged.
	echo = 200 * time.Millisecond
)

// A Meter keeps unprompted redrawing within what a slow link carries.
type Meter struct {
	input, paid time.Time
	lines       []string
}

// Input notes that the user did something.
func (m *Meter) Input() { m.input = time.Now() }

// Frame charges for the lines that differ from the last frame's, which are those
// that Bubble Tea sends.
func (m *Meter) Frame(lines []string) {
	bytes := 0
	for y, line := range lines {
		if y >= len(m.lines) || line != m.lines[y] {
			bytes += len(line)
		}
	}
	m.lines = lines
	if now := time.Now(); bytes > 0 && now.Sub(m.input) > echo {
		debt := max(m.paid.Sub(now), 0) + time.Duration(bytes+len(lines))*time.Second/bytesPerSecond
		m.paid = now.Add(min(debt, longestDebt))
	}
}

// Clear reports whether the link has had time to carry everything so far.
func (m *Meter) Clear() bool { return !time.Now().Before(m.paid) }
