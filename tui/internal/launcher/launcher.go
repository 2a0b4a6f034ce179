// Package launcher is the page on which the user opens a saved run, or picks a
// table and sets up a new one.
package launcher

import (
	"cmp"
	"context"

	"github.com/urwort/urwort/tui/internal/browser"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
	"github.com/urwort/urwort/tui/workspace"
)

// Page is the list of tables and runs, or the set-up of one table.
type Page struct {
	session *ui.Session
	browser *browser.Browser
	setup   *setup // nil on the list
	explore func(*workspace.Run)
}

// New returns the page, which hands the run that the user chooses to explore.
func New(session *ui.Session, explore func(*workspace.Run)) *Page {
	p := &Page{session: session, browser: browser.New(session), explore: explore}
	p.browser.Choose, p.browser.Empty = p.choose, "No table or saved run is in this folder."
	return p
}

// Show returns to the list and reads its folder afresh. The cursor goes to the
// run just left, unless that is empty.
func (p *Page) Show(left string) {
	p.setup = nil
	p.browser.VisitAt(cmp.Or(p.browser.Folder(), "."), left)
}

func (p *Page) choose(entry workspace.Entry) {
	if entry.Kind == workspace.Table {
		p.setup = newSetup(p.session, entry, p.browser.Entries(), p.explore)
		return
	}
	p.browser.Wait("Opening "+entry.Name+"…", func(ctx context.Context) (task.Done, error) {
		run, err := p.session.Workspace.Open(ctx, entry.Path)
		return func() { p.explore(run) }, err
	})
}

// Input implements [ui.Typist].
func (p *Page) Input() *ui.Input {
	if p.setup == nil {
		return nil
	}
	return p.setup.form.Input()
}

// Actions implements [ui.Page].
func (p *Page) Actions() []keys.Action {
	switch {
	case p.setup == nil:
		return p.browser.Actions()
	case p.setup.starting:
		return nil
	}
	return append(p.setup.actions(), keys.Back.Do(func() { p.Show("") }))
}

// Draw implements [ui.Page].
func (p *Page) Draw(a screen.Area) {
	a.Print(1, 0, screen.Text(theme.Accent|theme.Bold, "urwort").Add(theme.Dim, "  reconstructs ancestral words from their cognates"))
	a = a.Below(1)
	if p.setup != nil {
		p.setup.draw(a)
		return
	}
	a.OnWheel(func(key string) { keys.Press(p.Actions(), key) })
	ui.Frame(a, ui.Title("Tables and runs", true), p.browser.Draw(ui.Inside(a), ui.Mode{}), true)
}
