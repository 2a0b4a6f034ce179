package task

import "time"

const (
	// bytesPerSecond leaves room under 20 KB/s for SSH's framing.
	bytesPerSecond = 16_000
	longestDebt    = 10 * time.Second

	// What follows a key press this closely is the user's doing, and is not charged.
	echo = 200 * time.Millisecond

	hold = 120 * time.Millisecond
)

// A Meter keeps unprompted redrawing within what a slow link carries.
type Meter struct {
	input, paid, held time.Time
	lines             []string
}

// Input notes that the user did something.
func (m *Meter) Input() { m.input, m.held = time.Now(), time.Time{} }

// Hold keeps the present frame on screen for a moment, or until the user acts.
// The panes then change together, and a line that several share is sent once.
func (m *Meter) Hold(tasks Queue) {
	m.held = time.Now().Add(hold)
	tasks.After(hold, nil)
}

// Holding reports whether a new frame should wait.
func (m *Meter) Holding() bool { return time.Now().Before(m.held) }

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
