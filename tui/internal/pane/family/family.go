// Package family is the Tree pane: the selected word at every node of the family
// tree, with the changes on each branch.
package family

import (
	"context"
	"fmt"
	"slices"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Pane is the Tree pane.
type Pane struct {
	state  *state.State
	query  task.Query[int, *descent]
	chosen map[int]bool // by node: unfolded or folded by the user
	whole  bool         // branches that lack the word are listed too
	node   int          // under the cursor
	lines  []line       // as last drawn
	list   ui.List
}

// New returns the pane.
func New(s *state.State) *Pane {
	p := &Pane{state: s, chosen: map[int]bool{}, node: s.Root()}
	p.list.Moved = func(row int) {
		if row < len(p.lines) {
			p.moveTo(p.lines[row].node)
		}
	}
	return p
}

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Tree" }

func (p *Pane) moveTo(node int) {
	p.node = node
	if p.state.IsLanguage(node) {
		p.state.SetLanguage(node)
	}
}

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	s, scope := p.state, "all branches"
	if p.whole {
		scope = "this word's"
	}
	actions := p.list.Actions("")
	if len(p.lines) > 0 {
		at := p.lines[ui.Clamp(p.list.Cursor, len(p.lines))]
		switch {
		case s.Turned() && at.node == s.Node():
			actions = append(actions, keys.Enter.As("turn back").Do(s.TurnBack))
		case !s.IsLanguage(at.node):
			actions = append(actions, keys.Enter.As("turn to it").Do(func() { s.TurnTo(at.node) }))
		}
		actions = append(actions, keys.Horizontal.As("fold").Step(func(step int) { p.fold(at, step) }))
	}
	return append(actions, keys.Variant.As(scope).Do(func() { p.whole = !p.whole }))
}

// fold opens a subgroup, or closes it. From anything closed, left goes to the parent.
func (p *Pane) fold(at line, step int) {
	s := p.state
	switch {
	case !s.IsLanguage(at.node) && at.open != (step > 0):
		p.chosen[at.node] = step > 0
	case step > 0:
		p.list.Move(1)
	case at.node != p.lines[0].node:
		p.moveTo(s.Nodes[at.node].Parent)
	}
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s := p.state
	it, set, nodes := s.Whole(), s.Set, s.Nodes
	caption := ui.Caption{Top: []screen.Line{screen.Text(theme.Plain, s.Name(set))}}
	answer := p.query.Ask(s.Tasks, set, it, func(context.Context) *descent { return trace(it, nodes, set) })
	if answer == nil {
		p.lines = nil
		a.Placeholder("tracing the word…")
		return caption
	}
	d, top := answer.Value, answer.Value.origin
	if p.whole {
		top = s.Root()
	}
	listed := func(node int) bool { return p.whole || d.branches[node].witnesses > 0 }
	rows := a.Sub(0, 0, a.W, a.H-detailHeight(a.W))
	p.lines = outline{nodes, listed, p.chosen}.lines(top, rows.H-1)
	p.list.Cursor = p.nearestLine()
	p.table(d, a.W-1).DrawList(rows, &p.list, len(p.lines), mode.Focused)
	a.Paragraph(rows.H, theme.Accent, d.describe(nodes, p.lines[p.list.Cursor].node))
	caption.Bottom = append(p.legend(d), ui.Notes(fmt.Sprint("iteration ", answer.Iteration.Number))...)
	return caption
}

// detailHeight returns the lines that are kept for the cursor's branch, which its row may cut short.
func detailHeight(width int) int {
	const usual = 120 // cells
	return min(1+usual/max(width, 1), 3)
}

func (p *Pane) legend(d *descent) []screen.Line {
	s := p.state
	all := d.branches[s.Root()]
	legend := ui.Notes(fmt.Sprintf("in %d of %s", all.witnesses, notation.Count(all.languages, "language")))
	switch {
	case s.Flat():
		legend = append(legend, ui.Notes("flat")...)
	case s.Snapshot.Problem.TreeInferred:
		legend = append(legend, screen.Text(theme.Warn, "a guess"))
	}
	if slices.ContainsFunc(p.lines, func(l line) bool { return !l.open && !s.IsLanguage(l.node) }) {
		legend = append(legend, ui.Notes("+n folded")...)
	}
	return legend
}

// nearestLine returns the line of the cursor's node, or of its lowest ancestor that has one.
func (p *Pane) nearestLine() int {
	for node := p.node; node >= 0; node = p.state.Nodes[node].Parent {
		if row := slices.IndexFunc(p.lines, func(l line) bool { return l.node == node }); row >= 0 {
			return row
		}
	}
	return 0
}

func (p *Pane) table(d *descent, width int) ui.Table {
	// Deep in the tree, the outermost guides give way to the names.
	hidden := max(len(p.lines[p.list.Cursor].guides)-width/8, 0)
	nameWidth, formWidth := len("node"), len("form")
	for _, l := range p.lines {
		nameWidth = max(nameWidth, max(len(l.guides)-hidden, 0)+screen.Width(p.state.Nodes[l.node].Name)+6)
		formWidth = max(formWidth, screen.Width(notation.Starred(d.branches[l.node].form)))
	}
	formWidth = min(formWidth, width/4)
	return ui.Table{
		{Title: "node", Width: min(nameWidth, width/2), Cell: func(row int) screen.Line { return p.label(d, p.lines[row], hidden, min(nameWidth, width/2)) }},
		{Title: "form", Width: formWidth, Cell: func(row int) screen.Line { return p.form(d, p.lines[row].node) }},
		{Title: "changes", Width: width, Cell: func(row int) screen.Line { return d.branches[p.lines[row].node].line() }},
	}
}

func (p *Pane) label(d *descent, l line, hidden, width int) screen.Line {
	s, b := p.state, d.branches[l.node]
	label := screen.Text(theme.Border, string(l.guides[min(hidden, len(l.guides)):]))
	ink, count := theme.Plain, ""
	switch {
	case s.IsLanguage(l.node):
		label = label.Add(theme.Border, "─")
	case l.open:
		label, ink = label.Add(theme.Border, "┬"), theme.Bold
	case p.whole:
		label, ink, count = label.Add(theme.Border, "─"), theme.Bold, fmt.Sprint(" +", b.languages)
	default:
		label, ink, count = label.Add(theme.Border, "─"), theme.Bold, fmt.Sprint(" +", b.witnesses)
	}
	switch {
	case s.Turned() && l.node == s.Node():
		ink = theme.Warn | theme.Bold | theme.Underline
	case b.witnesses == 0:
		ink = theme.Dim
	}
	name := notation.Node(s.Nodes[l.node].Name, max(width-label.Width()-len(count)-1, 3))
	return label.Add(theme.Plain, " ").Add(ink, name).Add(theme.Accent, count)
}

func (p *Pane) form(d *descent, node int) screen.Line {
	switch form := d.branches[node].form; {
	case len(form) == 0:
		return screen.Text(theme.Border, "–")
	case p.state.IsLanguage(node):
		return screen.Text(theme.Plain, notation.Word(form))
	default:
		return screen.Text(theme.Proto, notation.Starred(form))
	}
}
