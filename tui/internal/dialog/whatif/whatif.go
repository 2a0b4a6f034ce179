// Package whatif is the dialog in which the user types a form of their own and
// sees how it fares beside the reconstruction and the gold form.
package whatif

import (
	"context"
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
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

// Dialog is the What if dialog.
type Dialog struct {
	state   *state.State
	input   *ui.Input
	known   []string
	picker  *picker
	picking bool
	query   task.Query[string, comparison]
}

// A comparison has the current form first.
type comparison struct {
	names []string
	forms []recon.Explanation
	typed dataset.Form
}

// New returns the dialog for the selected word, with its form typed in already.
func New(s *state.State) *Dialog {
	inventory := s.Whole().Problem().Inventory()
	d := &Dialog{state: s, input: ui.NewInput(s.Form().String()), known: slices.Concat(inventory, s.Form())}
	d.picker = newPicker(inventory, func(segment string) { d.input.Insert(" " + segment + " ") })
	return d
}

// Title implements [ui.Pane].
func (*Dialog) Title() string { return "What if" }

// Size implements [ui.Dialog].
func (d *Dialog) Size(w, _ int) (int, int) {
	w = min(w, 140)
	return w, 10 + min(d.picker.height(w), 4) + 2*len(d.state.Daughters())
}

// Input implements [ui.Typist].
func (d *Dialog) Input() *ui.Input {
	if d.picking {
		return nil
	}
	return d.input
}

func (d *Dialog) form() (dataset.Form, error) {
	return notation.Parse(d.input.Text(), d.known, d.state.Table())
}

// Actions implements [ui.Pane].
func (d *Dialog) Actions() (actions []keys.Action) {
	s, other := d.state, "pick sounds"
	if d.picking {
		actions, other = d.picker.actions(), "type"
	}
	finish := func(do func()) func() { return func() { do(); s.Session.Close() } }
	if form, _ := d.form(); form != nil {
		if !d.picking {
			actions = append(actions, keys.Enter.As("show in the panes").Do(finish(func() { s.Try(form) })))
		}
		actions = append(actions, keys.PinTyped.Do(finish(func() { s.Pin(form) })))
	}
	if s.Pinned() != nil {
		actions = append(actions, keys.UnpinTyped.Do(finish(s.Unpin)))
	}
	return append(actions, keys.Pane.As(other).Do(func() { d.picking = !d.picking }), keys.Field.As("daughter").Step(s.StepLanguage))
}

// Draw implements [ui.Pane].
func (d *Dialog) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	s := d.state
	d.input.Draw(a.Row(0).After(a.Put(0, 0, theme.Accent|theme.Bold, "IPA or X-SAMPA ▸ ")), !d.picking)
	a.Row(0).OnClick(func() { d.picking = false })
	rows := min(d.picker.height(a.W), max((a.H-14)/3, 1), 4)
	d.picker.draw(a.Sub(0, 1, a.W, rows), d.picking)
	a.Row(1+rows).Fill(theme.Border, '─')
	if rows < d.picker.height(a.W) {
		a.PrintRight(1+rows, screen.Text(theme.Dim, " "+notation.Count(len(d.picker.segments), "sound")+" in all"))
	}
	a = a.Below(2 + rows)

	if reason := s.NoForm(); reason != "" { // someone else has corrected the set
		a.Placeholder(reason)
		return ui.Caption{}
	}
	typed, err := d.form()
	it, set, gold := s.Iteration(), s.Set, s.Gold(s.Set)
	d.query.Ask(s.Tasks, typed.String(), it, func(context.Context) comparison {
		c := comparison{typed: typed}
		for i, form := range []dataset.Form{it.Reconstruction(set).Form, typed, gold} {
			if len(form) > 0 {
				c.names, c.forms = append(c.names, [...]string{"current", "yours", "gold"}[i]), append(c.forms, it.Explain(set, form))
			}
		}
		return c
	})
	caption := ui.Caption{Top: []screen.Line{screen.Text(theme.Plain, s.Word().Gloss), screen.Text(theme.Dim, s.Word().ID)}}
	if s.Turned() {
		caption.Top = slices.Insert(caption.Top, 0, screen.Text(theme.Warn, "at "+s.Nodes[s.Node()].Name))
	}
	answer := d.query.Last() // each row names its own form, so it may lag behind the typing
	if answer == nil {
		return caption
	}
	c := answer.Value
	d.drawScores(a, c)
	if err != nil {
		a.Print(0, 4, screen.Text(theme.Bad, "✗ "+err.Error()))
	} else {
		a.Print(0, 4, c.verdict())
	}
	width := (a.W + 2) / len(c.forms)
	for i, e := range c.forms {
		column := a.Sub(i*width, 6, width-2, a.H-6)
		column.Row(0).Fill(theme.Border, '─')
		column.Put(0, 0, theme.Bold, c.names[i]+" ")
		evidence.Grid{Explanation: e, Languages: s.Table().Languages, Language: s.Language()}.Draw(column.Below(1))
	}
	caption.Bottom = ui.Notes(fmt.Sprint("log probabilities at iteration ", answer.Iteration.Number))
	return caption
}

func (d *Dialog) drawScores(a screen.Area, c comparison) {
	longest := 4
	for _, e := range c.forms {
		longest = max(longest, screen.Width(notation.Starred(e.Form)))
	}
	table := append(ui.Table{
		{Width: 7, Cell: func(row int) screen.Line { return screen.Text(theme.Bold, c.names[row]) }},
		{Title: "form", Width: min(longest, a.W/3), Cell: func(row int) screen.Line {
			return notation.Against("*", c.forms[row].Form, c.forms[0].Form, theme.Proto, theme.Proto|theme.Bold)
		}},
		{Title: "joint", Width: 7, Right: true, Cell: func(row int) screen.Line { return screen.Text(theme.Bold, notation.Log(c.forms[row].LogJoint)) }},
	}, evidence.Terms(c.forms, c.forms[0], d.state.Table().Languages)...)
	table.Header(a.Row(0))
	for row := range c.forms {
		table.Row(a.Row(1+row), row)
	}
}

func (c comparison) verdict() screen.Line {
	if c.typed == nil {
		return screen.Text(theme.Dim, "Type a form, or pick its sounds.")
	}
	current, yours := c.forms[0], c.forms[1]
	for i, segment := range c.typed {
		if segment != yours.Form[i] {
			return screen.Textf(theme.Warn, "%s is new to this run, and is scored as %s.", segment, yours.Form[i])
		}
	}
	switch gain := yours.LogJoint - current.LogJoint; {
	case slices.Equal(yours.Form, current.Form):
		return screen.Text(theme.Dim, "That is the current form. Edit it, or clear it with ctrl+u.")
	case gain >= 0:
		return screen.Textf(theme.Good, "The model prefers yours, %s.", notation.Odds(gain))
	default:
		return screen.Textf(theme.Warn, "The model prefers the current form, %s.", notation.Odds(-gain))
	}
}
