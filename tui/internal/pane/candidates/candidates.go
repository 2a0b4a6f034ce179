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
	candidates   []recon.Candidate
	explanations []recon.Explanation
	weighed      int
	answer       int // the candidate that is the reconstruction, against which the rest are marked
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
	it, set := s.Trained(), s.Set
	answer := p.query.Ask(s.Tasks, set, it, func(context.Context) (r ranking) {
		r.candidates, r.weighed = it.Candidates(set)
		for i, c := range r.candidates {
			r.explanations = append(r.explanations, it.Explain(set, c.Form))
			if slices.Equal(c.Form, it.Reconstruction(set).Form) {
				r.answer = i
			}
		}
		return r
	})
	p.list.Moved = nil
	switch {
	case answer == nil:
		a.Placeholder("scoring…")
		return ui.Caption{}
	case len(answer.Value.candidates) > 0:
	case answer.Iteration.Reconstruction(set).Pinned:
		a.Placeholder("The word was pinned, so the sampler weighed nothing.")
		return ui.Caption{}
	default:
		a.Placeholder("The sampler has weighed nothing yet.")
		return ui.Caption{}
	}

	r, examined := answer.Value, s.Form()
	p.list.Cursor = slices.IndexFunc(r.candidates, func(c recon.Candidate) bool { return slices.Equal(c.Form, examined) })
	p.list.Moved = func(row int) { s.Try(r.candidates[row].Form) }
	table, more := p.table(r, a.W).Scroll(3, &p.offset, a.W-1)
	table.DrawList(a, &p.list, len(r.candidates), mode.Focused)
	legend := []string{"● drawn  ○ current", more}
	if s.Gold(set) != nil {
		legend = append(legend, "★ gold")
	}
	chosen := "" // a draw or a consensus need not be the likeliest
	if r.answer > 0 {
		chosen = fmt.Sprintf("no. %d chosen", r.answer+1)
	}
	return ui.Caption{
		Top:    ui.Notes(fmt.Sprintf("%d of %d weighed", len(r.candidates), r.weighed), chosen, fmt.Sprint("iteration ", answer.Iteration.Number)),
		Bottom: ui.Notes(legend...),
	}
}

func (p *Pane) table(r ranking, width int) ui.Table {
	gold, longest := p.state.Gold(p.state.Set), 0
	for _, c := range r.candidates {
		longest = max(longest, screen.Width(notation.Starred(c.Form)))
	}
	table := ui.Table{
		{Width: 2, Right: true, Cell: func(row int) (marks screen.Line) {
			c := r.candidates[row]
			if slices.Equal(c.Form, gold) {
				marks = screen.Text(theme.Gold, "★")
			}
			switch {
			case c.Drawn:
				return marks.Add(theme.Good, "●")
			case c.Current:
				return marks.Add(theme.Plain, "○")
			}
			return marks.Add(theme.Plain, " ")
		}},
		{Title: "form", Width: min(max(longest, 4), width/2), Cell: func(row int) screen.Line {
			if row == r.answer {
				return screen.Text(theme.Proto|theme.Bold, notation.Starred(r.candidates[row].Form))
			}
			return notation.Against("*", r.candidates[row].Form, r.candidates[r.answer].Form, theme.Proto, theme.Proto|theme.Bold)
		}},
		{Title: "p", Width: 3, Right: true, Cell: func(row int) screen.Line {
			return screen.Text(theme.Bold, notation.Probability(r.candidates[row].Probability))
		}},
	}
	if width >= 74 {
		table = append(table, ui.Column{Width: 8, Cell: func(row int) screen.Line {
			return notation.Bar(r.candidates[row].Probability, 8, theme.Accent)
		}})
	}
	table = append(table, ui.Column{Title: "score", Width: 6, Right: true, Cell: func(row int) screen.Line {
		return screen.Text(theme.Plain, notation.Log(r.candidates[row].Score))
	}})
	return append(table, evidence.Terms(r.explanations, r.explanations[r.answer], p.state.Table.Languages)...)
}
