// Package candidates is the pane that ranks the forms the sampler really weighed.
package candidates

import (
	"context"
	"fmt"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/evidence"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Pane is the Candidates pane.
type Pane struct {
	state  *state.State
	query  task.Query[int, ranking]
	list   ui.List
	offset int
}

type ranking struct {
	evidence.Choice
	explanations []recon.Explanation // by candidate
}

func rank(it *recon.Iteration, set int) ranking {
	r := ranking{Choice: evidence.NewChoice(it, set)}
	for _, c := range r.Candidates {
		r.explanations = append(r.explanations, it.Explain(set, c.Form))
	}
	return r
}

// New returns the pane.
func New(s *state.State) *Pane { return &Pane{state: s} }

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Candidates" }

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	return append(p.list.Actions("try a form"), keys.Horizontal.As("").Step(func(step int) { p.offset += step }))
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s := p.state
	p.list.Moved = nil
	if reason := s.NoForm(); reason != "" {
		a.Placeholder(reason)
		return ui.Caption{}
	}
	it, set := s.Trained(), s.Set
	answer := p.query.Ask(s.Tasks, set, it, func(context.Context) ranking { return rank(it, set) })
	if answer == nil {
		a.Placeholder("scoring…")
		return ui.Caption{}
	}
	if why := answer.Value.Empty(); why != "" {
		a.Placeholder(why)
		return ui.Caption{}
	}

	r, examined := answer.Value, s.Form()
	p.list.Cursor = slices.IndexFunc(r.Candidates, func(c recon.Candidate) bool { return slices.Equal(c.Form, examined) })
	p.list.Moved = func(row int) { s.Try(r.Candidates[row].Form) }
	table, more := p.table(r, a.W).Scroll(3, &p.offset, a.W-1)
	table.DrawList(r.DrawReason(a), &p.list, len(r.Candidates), mode.Focused)
	legend := []string{"● drawn  ○ current", more}
	if s.Gold(set) != nil {
		legend = append(legend, "★ gold")
	}
	return ui.Caption{
		Top:    ui.Notes(fmt.Sprintf("%d of %d weighed", len(r.Candidates), r.Weighed), fmt.Sprint("iteration ", answer.Iteration.Number)),
		Bottom: ui.Notes(legend...),
	}
}

func (p *Pane) table(r ranking, width int) ui.Table {
	gold, longest := p.state.Gold(p.state.Set), 0
	for _, c := range r.Candidates {
		longest = max(longest, screen.Width(notation.Starred(c.Form)))
	}
	table := ui.Table{
		{Width: 2, Right: true, Cell: func(row int) screen.Line {
			if slices.Equal(r.Candidates[row].Form, gold) {
				return append(screen.Text(theme.Gold, "★"), r.Mark(row)...)
			}
			return r.Mark(row)
		}},
		{Title: "form", Width: min(max(longest, 4), width/2), Cell: r.Form},
		{Title: "p", Width: 3, Right: true, Cell: func(row int) screen.Line {
			return screen.Text(theme.Bold, notation.Probability(r.Candidates[row].Probability))
		}},
	}
	if width >= 74 {
		table = append(table, ui.Column{Width: 8, Cell: func(row int) screen.Line {
			return notation.Bar(r.Candidates[row].Probability, 8, theme.Accent)
		}})
	}
	table = append(table, ui.Column{Title: "score", Width: 6, Right: true, Cell: func(row int) screen.Line {
		return screen.Text(theme.Plain, notation.Log(r.Candidates[row].Score))
	}})
	return append(table, evidence.Terms(r.explanations, r.explanations[max(r.Chosen, 0)], p.state.Table().Languages)...)
}
