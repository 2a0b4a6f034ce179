// Package review is the pane that lists what a linguist should check: the words
// that may not belong in their sets, and the sets whose pinning would teach most.
package review

import (
	"strings"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
	"github.com/urwort/urwort/tui/internal/dialog"
	"github.com/urwort/urwort/tui/internal/dialog/whatif"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// A List is one of the things that the pane can show.
type List string

// The lists.
const (
	Doubts      List = "doubted words"
	Suggestions List = "sets to pin"
)

// Pane is the Review pane.
type Pane struct {
	state   *state.State
	showing List
	list    ui.List
	items   []item // as last drawn
	pending bool   // the cursor's item is to be selected as soon as it is known
}

// An item is a set, or one language's word in it.
type item struct{ set, language int }

// A page is a list ready for drawing.
type page struct {
	items  []item
	table  ui.Table
	detail func(row int) string
	excuse string // why there are no items
}

// New returns the pane.
func New(s *state.State) *Pane {
	p := &Pane{state: s, showing: Doubts}
	p.list.Moved = func(int) { p.choose() }
	return p
}

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Review" }

// Visit shows a list and selects the cursor's item or, if that is selected
// already and advance is set, the next one.
func (p *Pane) Visit(list List, advance bool) {
	switch {
	case list != p.showing:
		p.showing, p.list.Cursor, p.items = list, 0, nil
	case advance && p.onSelection():
		p.list.Cursor = ui.Cycle(p.list.Cursor, 1, len(p.items))
	}
	p.pending = true
}

func (p *Pane) onSelection() bool {
	if p.list.Cursor >= len(p.items) {
		return false
	}
	at := p.items[p.list.Cursor]
	return at.set == p.state.Set && (at.language == state.NoLanguage || at.language == p.state.Language())
}

func (p *Pane) choose() {
	if len(p.items) == 0 {
		return
	}
	at := p.items[ui.Clamp(p.list.Cursor, len(p.items))]
	p.state.Select(at.set)
	if at.language != state.NoLanguage {
		p.state.SetLanguage(at.language)
	}
}

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	actions := p.list.Actions("")
	if len(p.items) > 0 && p.showing == Doubts {
		actions = append(actions, keys.Enter.As("correct").Do(p.open))
	} else if len(p.items) > 0 {
		actions = append(actions, keys.Enter.As("type its form").Do(p.open))
	}
	other := ui.Next([]List{Doubts, Suggestions}, p.showing, 1)
	return append(actions, keys.Horizontal.As(string(other)).Do(func() { p.Visit(other, false) }))
}

func (p *Pane) open() {
	s := p.state
	p.choose()
	switch reason := s.NoForm(); {
	case reason != "":
		s.Session.Warn(reason)
	case !p.onSelection():
		s.Session.Warn("That word is no longer in the set.")
	case p.showing == Doubts:
		s.Session.Dialog = dialog.NewCorrect(s)
	default:
		s.Session.Dialog = whatif.New(s)
	}
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	var shown page
	switch {
	case p.state.Whole().Number == 0:
		shown.excuse = "There is nothing to check before the first iteration."
	case p.showing == Doubts:
		shown = p.doubts(a.W)
	default:
		shown = p.suggestions(a.W)
	}
	p.items = shown.items
	caption := ui.Caption{Top: []screen.Line{ui.Choice(string(p.showing))}}
	if len(p.items) == 0 {
		a.Placeholder(shown.excuse)
		return caption
	}
	if p.pending && mode.Focused {
		p.choose()
	}
	p.pending = false
	const detailHeight = 2
	shown.table.DrawList(a.Sub(0, 0, a.W, a.H-detailHeight), &p.list, len(p.items), mode.Focused)
	a.Paragraph(a.H-detailHeight, theme.Warn, shown.detail(p.list.Cursor))
	caption.Bottom = ui.Notes(p.list.Place())
	return caption
}

func (p *Pane) doubts(width int) page {
	found := p.state.Doubts()
	if excuse := found.Excuse("looking for doubts…"); excuse != "" {
		return page{excuse: excuse}
	}
	doubts, it := found.Value.List, found.Iteration
	table := it.Problem().Table
	shown := page{excuse: "No word goes against the regular correspondences.", items: make([]item, len(doubts))}
	for row, doubt := range doubts {
		shown.items[row] = item{doubt.Set, doubt.Language}
	}
	text := func(title string, width int, ink theme.Ink, cell func(compare.Doubt) string) ui.Column {
		return ui.Column{Title: title, Width: width, Cell: func(row int) screen.Line { return screen.Text(ink, cell(doubts[row])) }}
	}
	each := min((width-7)/3, 16)
	shown.table = ui.Table{
		{Title: "p", Width: 3, Right: true, Cell: func(row int) screen.Line {
			return screen.Text(theme.Certainty(1-doubts[row].Probability), notation.Probability(doubts[row].Probability))
		}},
		text("language", each, theme.Dim, func(d compare.Doubt) string { return table.Languages[d.Language] }),
		text("word", each, theme.Plain, func(d compare.Doubt) string { return notation.Word(table.Sets[d.Set].Forms[d.Language]) }),
		text("from", each, theme.Proto, func(d compare.Doubt) string { return notation.Starred(it.Reconstruction(d.Set).Form) }),
		text("set", each, theme.Dim, func(d compare.Doubt) string { return p.state.Name(d.Set) }),
		text("breaks", 60, theme.Dim, compare.Doubt.Reason),
	}
	shown.detail = func(row int) string {
		worst := doubts[row]
		worst.Breaks = worst.Breaks[:min(len(worst.Breaks), 1+width/70)]
		return worst.Reason()
	}
	return shown
}

func (p *Pane) suggestions(width int) page {
	found := p.state.Suggestions()
	if excuse := found.Excuse("choosing the sets…"); excuse != "" {
		return page{excuse: excuse}
	}
	suggested, it := found.Value, found.Iteration
	shown := page{excuse: "No pin would settle anything."}
	for _, suggestion := range suggested {
		shown.items = append(shown.items, item{suggestion.Set, state.NoLanguage})
	}
	each := min((width-8)/3, 20)
	shown.table = ui.Table{
		{Title: "form", Width: each, Cell: func(row int) screen.Line {
			return screen.Text(theme.Proto, notation.Starred(it.Reconstruction(suggested[row].Set).Form))
		}},
		{Title: "conf", Width: 4, Right: true, Cell: func(row int) screen.Line {
			return notation.Confidence(it.Reconstruction(suggested[row].Set), it.Number)
		}},
		{Title: "set", Width: each, Cell: func(row int) screen.Line { return screen.Text(theme.Dim, p.state.Name(suggested[row].Set)) }},
		{Title: "settles", Width: width, Cell: func(row int) screen.Line { return screen.Text(theme.Plain, sounds(suggested[row])) }},
	}
	shown.detail = func(int) string { return "If you know this form, press enter and type it; if it is right, p." }
	return shown
}

func sounds(s recon.Suggestion) string { return strings.Join(s.Segments, " ") }
