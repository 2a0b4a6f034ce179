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
	shape  shape
	names  []string // of the languages, abbreviated
	lister *lister
	query  task.Query[request, listing]
	shown  *task.Answer[listing]

	order   order
	filter  filter
	search  *ui.Input
	typing  bool
	rival   *state.Rival // the last one seen
	list    ui.List
	offset  int
	guessed bool // the last frame showed a guess
	packed  bool // each set lists the words that it has, in place of a column a language
	settled bool // the user has chosen between those two
}

// New returns the pane.
func New(s *state.State) *Pane {
	p := &Pane{
		state: s, shape: measure(s.Table(), s.Run.Gold), names: notation.Abbreviations(s.Table().Languages),
		lister: new(lister), order: leastSure, search: ui.NewInput(""),
	}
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
		keys.Variant.As("").Do(func() { p.packed, p.settled, p.offset = !p.packed, true, 0 }),
	)
}

func (p *Pane) previous() *recon.Iteration {
	if number := p.state.Iteration().Number; number > 0 {
		return p.state.Numbered(number - 1)
	}
	return nil
}

// Refresh keeps the listing and the selection up to date. Other panes depend on
// it, so it is called before every frame, whether or not this one shows.
func (p *Pane) Refresh() {
	s := p.state
	if rival := s.Rival(); rival != p.rival {
		p.rival = rival
		if rival != nil {
			p.filter = differs
		} else if p.filter == differs {
			p.filter = every
		}
	}
	r, it, previous := request{p.order, p.filter, p.search.Text(), s.Subset, p.rival, s.Turned(), s.Node()}, s.Iteration(), p.previous()
	gold := s.GoldInView()
	answer := p.query.Ask(s.Tasks, r, it, func(context.Context) listing { return p.lister.list(r, it, previous, gold) })
	if answer != nil && answer != p.shown {
		p.show(answer)
	}
	if p.shown == nil {
		return
	}
	if row, listed := p.shown.Value.rowOf[s.Set]; listed { // another pane may have selected it
		p.list.Cursor = row
	}
}

// show takes up a new listing. The selection stays on its word unless the user asked for another order or search.
func (p *Pane) show(answer *task.Answer[listing]) {
	s := p.state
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
	default: // training took the word off the list; it stays selected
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

	a, confidence := p.explainConfidence(a)
	p.guessed = false
	if !p.settled {
		p.packed = p.shape.sparse(a.W)
	}
	table, more := p.table(l, a.W)
	table.DrawList(a, &p.list, len(l.sets), mode.Focused)
	if len(l.sets) == 0 {
		a.Below(1).Placeholder("No word matches.")
	}
	place := p.list.Place()
	if total := len(p.state.Table().Sets); len(l.sets) < total {
		place += " of " + notation.Count(total, "set")
	}
	var legend string
	if p.guessed {
		legend = "≈ a guess"
	}
	caption.Bottom = ui.Notes(place, legend, more, confidence)
	if _, listed := l.rowOf[p.state.Set]; !listed && len(l.sets) > 0 {
		caption.Bottom = ui.Notes("the selected word is not in this list", place)
	}
	return caption
}

// explainConfidence warns, where the prior is weak, of what the confidence cannot
// tell. It returns the rest of the area and, if there was no room, a phrase for the caption.
func (p *Pane) explainConfidence(a screen.Area) (rest screen.Area, phrase string) {
	prior := p.state.Snapshot.Problem.PriorSummary()
	if prior.Caution == "" || prior.Confidence == "" {
		return a, ""
	}
	lines := len(screen.Wrap(prior.Confidence, a.W))
	if 5*lines > a.H {
		return a, "i for what conf tells"
	}
	a.Paragraph(a.H-lines, theme.Dim, prior.Confidence)
	return a.Sub(0, 0, a.W, a.H-lines), ""
}
