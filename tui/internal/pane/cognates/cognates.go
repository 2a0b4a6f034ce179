// Package cognates is the pane that lists the words, and in which one is selected.
package cognates

import (
	"context"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Pane is the Cognates pane.
type Pane struct {
	state  *state.State
	widths widths
	lister *lister
	query  task.Query[request, listing]
	shown  *task.Answer[listing]

	order  order
	filter filter
	search *ui.Input
	typing bool
	rival  *state.Rival // the last one seen
	list   ui.List
	offset int
}

// New returns the pane.
func New(s *state.State) *Pane {
	p := &Pane{state: s, widths: measure(s), lister: &lister{table: s.Table, gold: s.Run.Gold}, order: leastSure, search: ui.NewInput("")}
	p.list.Moved = func(row int) { s.Select(p.shown.Value.sets[row]) }
	return p
}

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Cognates" }

// Input implements [ui.Typist].
func (p *Pane) Input() *ui.Input {
	if p.typing {
		return p.search
	}
	return nil
}

// Search starts the typing of a new search.
func (p *Pane) Search() {
	p.typing = true
	p.search.SetText("")
}

// Step selects the previous or next word.
func (p *Pane) Step(step int) {
	if p.shown != nil && len(p.shown.Value.sets) > 0 {
		p.list.Cursor = ui.Clamp(p.list.Cursor+step, len(p.shown.Value.sets))
		p.list.Moved(p.list.Cursor)
	}
}

// Narrowed reports whether a search, filter or subset hides words.
func (p *Pane) Narrowed() bool {
	return p.search.Text() != "" || p.filter != every || p.state.Subset != nil
}

// Widen lists every word again.
func (p *Pane) Widen() {
	p.typing, p.filter, p.state.Subset = false, every, nil
	p.search.SetText("")
}

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	if p.typing {
		return []keys.Action{
			keys.Enter.As("keep").Do(func() { p.typing = false }),
			keys.Back.As("cancel").Do(func() { p.typing = false; p.search.SetText("") }),
			keys.Field.As("word").Step(p.Step),
		}
	}
	orders, filters := []order{leastSure, asInTable, byForm, mostSure}, []filter{every, changed, unsure, pinned}
	if p.state.HasGold() {
		orders, filters = slices.Insert(orders, 1, mostWrong), slices.Insert(filters, 2, wrong)
	}
	if p.state.Rival() != nil {
		filters = append(filters, differs)
	}
	return append(p.list.Actions(""),
		keys.Sort.Step(func(step int) { p.order = ui.Next(orders, p.order, step) }),
		keys.Filter.Step(func(step int) { p.filter = ui.Next(filters, p.filter, step) }),
		keys.Horizontal.As("").Step(func(step int) { p.offset += step }),
	)
}

func (p *Pane) previous() *recon.Iteration {
	if number := p.state.Iteration().Number; number > 0 {
		return p.state.Snapshot.Iterations[number-1]
	}
	return nil
}

// Refresh keeps the listing and the selection up to date. Other panes depend on
// it, so it is called before every frame, whether or not this one shows.
func (p *Pane) Refresh() {
	s := p.state
	if rival := s.Rival(); rival != p.rival {
		if p.rival = rival; rival != nil {
			p.filter = differs
		} else if p.filter == differs {
			p.filter = every
		}
	}
	r, it, previous := request{p.order, p.filter, p.search.Text(), s.Subset, p.rival}, s.Iteration(), p.previous()
	answer := p.query.Ask(s.Tasks, r, it, func(context.Context) listing { return p.lister.list(r, it, previous) })
	if answer == nil || answer == p.shown {
		return
	}
	old, fresh := p.shown, answer.Value
	p.shown = answer
	row, listed := fresh.rowOf[s.Set]
	switch {
	case len(fresh.sets) == 0:
		return
	case old == nil || !s.Touched() || fresh.order != old.Value.order || fresh.search != old.Value.search && fresh.search != "":
		p.list.Cursor = 0
	case listed:
		p.list.Follow(row)
	case fresh.request != old.Value.request:
		p.list.Cursor = 0
	default: // training took the word off the list, which is no reason to look away from it
		return
	}
	s.Select(fresh.sets[p.list.Cursor])
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	p.typing = p.typing && mode.Focused
	if p.typing {
		line := a.Row(a.H - 1)
		p.search.Draw(line.After(line.Put(0, 0, theme.Accent|theme.Bold, "/")), true)
		a = a.Sub(0, 0, a.W, a.H-1)
	}
	if p.shown == nil {
		return ui.Caption{}
	}
	l := p.shown.Value
	var caption ui.Caption
	if l.search != "" {
		caption.Top = append(caption.Top, screen.Text(theme.Accent, "/"+l.search))
	}
	if l.subset != nil {
		caption.Top = append(caption.Top, screen.Text(theme.Accent, l.subset.Title))
	}
	caption.Top = append(caption.Top, screen.Text(theme.Accent, string(l.filter)), screen.Text(theme.Dim, string(l.order)))

	table, more := p.table(l, a.W).Scroll(fixedColumns, &p.offset, a.W-1)
	table.DrawList(a, &p.list, len(l.sets), mode.Focused)
	if len(l.sets) == 0 {
		a.Below(1).Placeholder("No word matches.")
	}
	place := p.list.Place()
	if total := len(p.state.Table.Sets); len(l.sets) < total {
		place += " of " + notation.Count(total, "set")
	}
	caption.Bottom = ui.Notes(place, more)
	if _, listed := l.rowOf[p.state.Set]; !listed && len(l.sets) > 0 {
		caption.Bottom = ui.Notes("the selected word has left this list", place)
	}
	return caption
}
