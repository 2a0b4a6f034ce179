package app

import (
	"fmt"
	"slices"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// An SSH client can claim any size, so there is an upper limit too.
const (
	leastWidth, leastHeight = 80, 24
	mostWidth, mostHeight   = 600, 200
)

func (m *model) tooSmall() bool {
	return m.width > 0 && (m.width < leastWidth || m.height < leastHeight)
}

func (m *model) draw() {
	a := m.screen.Reset(m.width, m.height)
	if m.tooSmall() {
		a.Placeholder(fmt.Sprintf("This terminal is %dx%d, and urwort needs %dx%d.\nEnlarge it, or press q to quit.", a.W, a.H, leastWidth, leastHeight))
		return
	}
	body := a.Sub(0, 0, a.W, a.H-1)
	if m.session.Page != nil {
		m.session.Page.Draw(body)
	}
	if m.session.Dialog != nil {
		drawDialog(body, m.session.Dialog)
	}
	if message := m.session.Message; message != nil {
		foot := a.Below(a.H - min(len(screen.Wrap(message.Text, a.W-2)), 4))
		foot.Fill(theme.Plain, ' ')
		foot.Sub(1, 0, a.W-2, foot.H).Paragraph(0, message.Ink|theme.Bold, message.Text)
		return
	}
	m.drawFooter(a.Sub(1, a.H-1, a.W-2, 1))
}

func drawDialog(page screen.Area, dialog ui.Dialog) {
	page.Shield()
	page.Restyle(func(theme.Ink) theme.Ink { return theme.Border })
	mostW, mostH := page.W-4, page.H-3 // the first line stays, to show that training goes on
	w, h := dialog.Size(mostW, mostH)
	w, h = min(w, mostW)+4, min(h, mostH)+2
	a := page.Sub((page.W-w)/2, (page.H-h+1)/2, w, h)
	a.Fill(theme.Plain, ' ')
	a.OnWheel(func(key string) { keys.Press(dialog.Actions(), key) })
	ui.Frame(a, ui.Title(dialog.Title(), true), dialog.Draw(ui.Inside(a), ui.Mode{Focused: true}), true)
}

// drawFooter lists as many of the keys that apply now as fit. Each can be clicked.
func (m *model) drawFooter(a screen.Area) {
	own, standing := m.actions()
	all := slices.Concat(own, standing)
	end := a.W + 2
	for i := len(standing) - 1; i >= 0; i-- {
		if hint := hintFor(standing[i]); hint != nil {
			end -= hint.Width() + 2
			a.Print(end, 0, hint)
			a.Sub(end, 0, hint.Width(), 1).OnClick(func() { keys.Press(all, standing[i].Key()) })
		}
	}
	x, listed := 0, map[string]bool{}
	for _, action := range own {
		if hint := hintFor(action); hint != nil && !listed[action.Label] && x+hint.Width()+2 <= end {
			a.Sub(x, 0, hint.Width(), 1).OnClick(func() { keys.Press(all, action.Key()) })
			x, listed[action.Label] = a.Print(x, 0, hint)+2, true
		}
	}
}

func hintFor(action keys.Action) screen.Line {
	if action.Hint == "" {
		return nil
	}
	return screen.Text(theme.Accent|theme.Bold, action.Label).Add(theme.Dim, " "+action.Hint)
}
