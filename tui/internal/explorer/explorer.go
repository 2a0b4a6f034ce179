// Package explorer is the page that shows a run: its header, and its panes laid
// out to suit the screen.
package explorer

import (
	"context"
	"image"
	"slices"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/pane/cognates"
	"github.com/urwort/urwort/tui/internal/pane/review"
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

	panes   []*pane
	words   *cognates.Pane
	review  *review.Pane
	shown   []*pane // the focused one first
	zoomed  bool
	focused screen.Area // where the focused pane was last drawn
}

// New starts watching a run. The page calls back when the user leaves it.
func New(session *ui.Session, run *workspace.Run, back func()) *Page {
	tasks, abandon := session.Tasks.Scope()
	s := state.New(session, tasks, run)
	p := &Page{state: s, abandon: abandon, back: back, words: cognates.New(s), review: review.New(s)}
	p.panes = p.newPanes()
	p.focus(p.words)
	s.Watch()
	p.watchSeat()
	return p
}

// front returns the pane that has the focus.
func (p *Page) front() ui.Pane { return p.shown[0].Pane }

// focus shows a pane, in place of those that it covers, and gives it the keys.
func (p *Page) focus(view ui.Pane) {
	chosen := p.panes[slices.IndexFunc(p.panes, func(other *pane) bool { return other.Pane == view })]
	p.shown = visible(slices.Concat([]*pane{chosen}, p.shown, p.panes[:firstScreen]))
}

// onFirstScreen reports whether the panes shown are those that showed at the start.
func (p *Page) onFirstScreen() bool {
	return !slices.ContainsFunc(p.panes[:firstScreen], func(first *pane) bool { return !slices.Contains(p.shown, first) })
}

func (p *Page) showFirstScreen() {
	p.shown = nil
	p.focus(p.words)
}

func (p *Page) listWords(subset *state.Subset) {
	p.words.Widen()
	p.state.Subset = subset
	p.focus(p.words)
}

// Input implements [ui.Typist].
func (p *Page) Input() *ui.Input {
	if typist, ok := p.front().(ui.Typist); ok {
		return typist.Input()
	}
	return nil
}

// Draw implements [ui.Page].
func (p *Page) Draw(a screen.Area) {
	p.words.Refresh()
	defer p.state.FetchGuesses()
	p.drawHeader(a)
	body := p.drawSignposts(a.Below(headerHeight))
	if p.zoomed {
		p.drawPane(body, p.shown[0])
		return
	}
	for i, frame := range layOut(p.shown, image.Pt(body.W, body.H)) {
		p.drawPane(body.Sub(frame.Min.X, frame.Min.Y, frame.Dx(), frame.Dy()), p.shown[i])
	}
}

func (p *Page) drawPane(a screen.Area, view *pane) {
	focused := view == p.shown[0]
	if focused {
		p.focused = ui.Inside(a)
	}
	a.OnClick(func() { p.focus(view.Pane) })
	a.OnWheel(func(key string) { keys.Press(view.Actions(), key) })
	caption := view.Draw(ui.Inside(a), ui.Mode{Focused: focused, Zoomed: p.zoomed})
	if p.zoomed {
		caption.Top = append(caption.Top, ui.Notes("zoomed")...)
	}
	title := append(screen.Text(theme.Dim, " "+view.key), ui.Title(view.Title(), focused)...)
	a.Sub(1, 0, title.Width(), 1).OnClick(func() { p.zoomed = focused && !p.zoomed })
	ui.Frame(a, title, caption, focused)
}
