// Package history is the pane that shows a word's form at every iteration.
package history

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Pane is the Word history pane.
type Pane struct {
	state *state.State
	list  ui.List
}

// A period is a stretch of iterations with one form, and how the last of them left it.
type period struct {
	recon.Reconstruction
	first, last int
	before      dataset.Form
}

// New returns the pane.
func New(s *state.State) *Pane { return &Pane{state: s} }

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Word history" }

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action { return p.list.Actions("go to a change") }

func (p *Pane) periods() (periods []period) {
	var before dataset.Form
	for number := range p.state.Snapshot.Iterations {
		it := p.state.Numbered(number)
		r := it.Reconstruction(p.state.Set)
		if number == 0 || !slices.Equal(r.Form, before) {
			periods = append(periods, period{first: it.Number, before: before})
		}
		current := &periods[len(periods)-1]
		current.Reconstruction, current.last, before = r, it.Number, r.Form
	}
	return periods
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s, periods := p.state, p.periods()
	gold, longest := s.Gold(s.Set), 4
	for row, period := range periods {
		longest = max(longest, screen.Width(notation.Starred(period.Form)))
		if period.first <= s.Iteration().Number {
			p.list.Cursor = row
		}
	}
	p.list.Moved = func(row int) { s.View(periods[row].last) }
	span := max(2*len(strconv.Itoa(s.Newest()))+1, 4)
	table := ui.Table{
		{Title: "iter", Width: span, Right: true, Cell: func(row int) screen.Line {
			if period := periods[row]; period.first < period.last {
				return screen.Textf(theme.Dim, "%d–%d", period.first, period.last)
			}
			return screen.Text(theme.Dim, strconv.Itoa(periods[row].last))
		}},
		{Title: "form", Width: min(longest, a.W-span-8), Cell: func(row int) screen.Line {
			return notation.Against("*", periods[row].Form, periods[row].before, theme.Proto, theme.Proto|theme.Bold)
		}},
		{Title: "conf", Width: 4, Right: true, Cell: func(row int) screen.Line {
			return notation.Confidence(periods[row].Reconstruction, periods[row].last)
		}},
	}
	if gold != nil {
		table = append(table, ui.Column{Title: "Δ", Width: 2, Right: true, Cell: func(row int) screen.Line { return notation.Miss(periods[row].Form, gold) }})
	}
	table = append(table, ui.Column{Title: "stage    ", Width: 9, Right: true, Cell: func(row int) screen.Line {
		return screen.Text(theme.Dim, fmt.Sprintf("%-9s", s.Snapshot.Iterations[periods[row].last].Stage))
	}})
	table.DrawList(a, &p.list, len(periods), mode.Focused)
	return ui.Caption{Bottom: ui.Notes(notation.Count(len(periods)-1, "change"), fmt.Sprint("steady since ", periods[len(periods)-1].first))}
}
