// Package explorer is the page that shows a run: its header, and its panes laid
// out to suit the screen.
package explorer

import (
	"context"
	"slices"
	"strconv"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/pane/alignment"
	"github.com/urwort/urwort/tui/internal/pane/candidates"
	"github.com/urwort/urwort/tui/internal/pane/cognates"
	"github.com/urwort/urwort/tui/internal/pane/history"
	"github.com/urwort/urwort/tui/internal/pane/iterations"
	"github.com/urwort/urwort/tui/internal/pane/proposals"
	"github.com/urwort/urwort/tui/internal/pane/soundlaws"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
	"github.com/urwort/urwort/tui/workspace"
)

// Page is one visit to a run.
type Page struct {
	state   *state.State
	abandon context.CancelFunc
	back    func()
	seat    workspace.Status

	panes   [paneCount]ui.Pane
	words   *cognates.Pane
	recent  []paneID // every pane, the focused one first
	zoomed  bool
	focused screen.Area // where the focused pane was last drawn
}

// New starts watching a run. The page calls back when the user leaves it.
func New(session *ui.Session, run *workspace.Run, back func()) *Page {
	tasks, abandon := session.Tasks.Scope()
	s := state.New(session, tasks, run)
	p := &Page{state: s, abandon: abandon, back: back, words: cognates.New(s)}
	p.panes = [paneCount]ui.Pane{
		iterationsPane: iterations.New(s),
		cognatesPane:   p.words,
		proposalsPane:  proposals.New(s),
		alignmentPane:  alignment.New(s, func() { p.zoomed = true }),
		candidatesPane: candidates.New(s),
		historyPane:    history.New(s),
		lawsPane:       soundlaws.New(s, p.listWords),
	}
	p.recent = []paneID{cognatesPane, iterationsPane, proposalsPane, alignmentPane, candidatesPane, lawsPane, historyPane}
	s.Watch()
	p.watchSeat()
	return p
}

func (p *Page) focus(id paneID) {
	p.recent = slices.Insert(slices.DeleteFunc(p.recent, func(other paneID) bool { return other == id }), 0, id)
}

func (p *Page) listWords(subset *state.Subset) {
	p.words.Widen()
	p.state.Subset = subset
	p.focus(cognatesPane)
}

// Input implements [ui.Typist].
func (p *Page) Input() *ui.Input {
	if p.recent[0] != cognatesPane {
		return nil
	}
	return p.words.Input()
}

// Draw implements [ui.Page].
func (p *Page) Draw(a screen.Area) {
	p.words.Refresh()
	p.drawHeader(a)
	body := a.Below(headerHeight)
	if p.zoomed {
		p.drawSlot(body, p.recent[:1])
		return
	}
	for _, slot := range layOut(body.W, body.H) {
		p.drawSlot(body.Sub(slot.Min.X, slot.Min.Y, slot.Dx(), slot.Dy()), slot.panes)
	}
}

// drawSlot draws whichever of its panes last had the focus, and names the others.
func (p *Page) drawSlot(a screen.Area, panes []paneID) {
	id := p.recent[slices.IndexFunc(p.recent, func(id paneID) bool { return slices.Contains(panes, id) })]
	pane, focused := p.panes[id], id == p.recent[0]
	if focused {
		p.focused = ui.Inside(a)
	}
	a.OnClick(func() { p.focus(id) })
	a.OnWheel(func(key string) { keys.Press(pane.Actions(), key) })
	caption := pane.Draw(ui.Inside(a), ui.Mode{Focused: focused, Zoomed: p.zoomed})
	if p.zoomed {
		caption.Top = append(caption.Top, ui.Notes("zoomed")...)
	}
	number := func(id paneID) screen.Line { return screen.Text(theme.Dim, " "+strconv.Itoa(int(id)+1)) }
	title := append(number(id), ui.Title(pane.Title(), focused)...)
	a.Sub(1, 0, title.Width(), 1).OnClick(func() { p.zoomed = focused && !p.zoomed })

	var tab screen.Line
	for _, other := range panes {
		if other != id {
			tab = number(other).Add(theme.Dim, " "+p.panes[other].Title()+" ")
			a.Sub(1, a.H-1, tab.Width(), 1).OnClick(func() { p.focus(other) })
		}
	}
	ui.Frame(a, title, tab, caption, focused)
}
