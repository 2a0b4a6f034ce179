package whatif

import (
	"slices"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
	"github.com/urwort/urwort/tui/internal/xsampa"
)

// A picker offers the segments of the inventory, each with its X-SAMPA.
type picker struct {
	segments []string
	labels   []screen.Line
	pitch    int
	insert   func(segment string)

	cursor, across, top int
}

func newPicker(segments []string, insert func(string)) *picker {
	typeable := func(segment string) bool { return xsampa.FromIPA(segment) == segment }
	segments = slices.Concat( // those that the keyboard lacks come first
		slices.DeleteFunc(slices.Clone(segments), typeable),
		slices.DeleteFunc(slices.Clone(segments), func(segment string) bool { return !typeable(segment) }))
	p := &picker{segments: segments, insert: insert}
	for _, segment := range segments {
		label := screen.Text(theme.Plain, segment)
		if !typeable(segment) {
			label = label.Add(theme.Dim, " "+xsampa.FromIPA(segment))
		}
		p.labels, p.pitch = append(p.labels, label), max(p.pitch, min(label.Width()+2, 10))
	}
	return p
}

func (p *picker) actions() []keys.Action {
	move := func(cells int) { p.cursor = ui.Clamp(p.cursor+cells, len(p.segments)) }
	return []keys.Action{
		keys.Horizontal.Step(move),
		keys.Vertical.As("").Step(func(step int) { move(step * p.across) }),
		keys.Enter.As("insert").Do(func() { p.insert(p.segments[p.cursor]) }),
	}
}

func (p *picker) height(width int) int { return (len(p.segments)-1)/max(width/p.pitch, 1) + 1 }

func (p *picker) draw(a screen.Area, focused bool) {
	p.across = max(a.W/p.pitch, 1)
	row := p.cursor / p.across
	p.top = ui.Reveal(p.top, row, row+1, a.H, p.height(a.W))
	for i := p.top * p.across; i < min(len(p.labels), (p.top+a.H)*p.across); i++ {
		cell := a.Sub(i%p.across*p.pitch, i/p.across-p.top, p.pitch, 1)
		cell.Print(1, 0, p.labels[i])
		cell.OnClick(func() { p.cursor = i; p.insert(p.segments[i]) })
		if focused && i == p.cursor {
			cell.Put(0, 0, theme.Accent|theme.Bold, "▸")
			cell.Highlight()
		}
	}
}
