package task

import "time"

const (
	// bytesPerSecond leaves room under 20 KB/s for SSH's framing.
	bytesPerSecond = 16_000
	longestBacklog = 10 * time.Second

	// What follows a key press this closely was asked for by the user, and is not counted.
	replyTime = 200 * time.Millisecond

	hold = 120 * time.Millisecond
)

// A Meter keeps unprompted redrawing within what a slow link carries.
type Meter struct {
	input   time.Time // of the last key or click
	drained time.Time // when the link will have carried every frame so far
	held    time.Time // until when new frames wait
	lines   []string  // of the last frame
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

// Frame counts the lines that differ from the last frame's, which are those
// that Bubble Tea sends.
func (m *Meter) Frame(lines []string) {
	bytes := 0
	for y, line := range lines {
		if y >= len(m.lines) || line != m.lines[y] {
			bytes += len(line)
		}
	}
	m.lines = lines
	if now := time.Now(); bytes > 0 && now.Sub(m.input) > replyTime {
		backlog := max(m.drained.Sub(now), 0) + time.Duration(bytes+len(lines))*time.Second/bytesPerSecond
		m.drained = now.Add(min(backlog, longestBacklog))
	}
}

// Clear reports whether the link has had time to carry everything so far.
func (m *Meter) Clear() bool { return !time.Now().Before(m.drained) }
