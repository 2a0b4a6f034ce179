// Package soundlaws is the pane that lists the changes each branch has learned,
// and leads from a law to its words and from a word to its laws.
package soundlaws

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/laws"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Pane is the Sound laws pane.
type Pane struct {
	state     *state.State
	listWords func(*state.Subset)
	ancestor  int // the one in view when the pane was last drawn
	branch    int // the node under it, or thisWord
	rows      []row
	list      ui.List

	// Laws by language lead from the ancestor in view to each daughter in one step.
	byLanguage              bool
	ofBranches, ofLanguages state.Survey[[][]laws.Law]
}

const thisWord = -1

type row struct {
	*laws.Law
	node int
}

// New returns the pane, which calls listWords to show a law's cases. It starts by
// language where the tree is a guess, as the user knows none of its subgroups.
func New(s *state.State, listWords func(*state.Subset)) *Pane {
	return &Pane{state: s, listWords: listWords, ancestor: s.Root(), branch: thisWord, byLanguage: s.Snapshot.Problem.TreeInferred}
}

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Sound laws" }

// branches returns the nodes in view, each before those that descend from it.
func (p *Pane) branches() (nodes []int) {
	var visit func(node int)
	visit = func(node int) {
		if node != p.state.Root() {
			nodes = append(nodes, node)
		}
		for _, child := range p.state.Nodes[node].Children {
			visit(child)
		}
	}
	visit(p.state.Node())
	return nodes
}

// scopes returns what the pane can list the laws of.
func (p *Pane) scopes() []int {
	nodes := slices.DeleteFunc(p.branches(), func(node int) bool { return p.byLanguage && !p.state.IsLanguage(node) })
	return slices.Insert(nodes, 0, thisWord)
}

// direct reports whether the laws shown skip the ancestors between. A word's own
// never do, as it may not go back as far as the ancestor in view.
func (p *Pane) direct() bool { return p.byLanguage && p.branch != thisWord }

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	actions := append(p.list.Actions(""), keys.Horizontal.As("branch").Step(func(step int) {
		p.branch, p.list.Cursor = ui.Next(p.scopes(), p.branch, step), 0
	}))
	switch {
	case p.byLanguage:
		actions = append(actions, keys.Variant.As("by branch").Do(p.regroup))
	case !p.state.Flat():
		actions = append(actions, keys.Variant.As("by language").Do(p.regroup))
	}
	if len(p.rows) == 0 {
		return actions
	}
	law := p.rows[ui.Clamp(p.list.Cursor, len(p.rows))]
	actions = append(actions, keys.Enter.As("its words").Do(func() { p.open(law, law.Examples) }))
	if len(law.Exceptions) > 0 {
		actions = append(actions, keys.Except.Do(func() { p.open(law, nil) }))
	}
	return actions
}

func (p *Pane) regroup() {
	p.byLanguage, p.list.Cursor = !p.byLanguage, 0
	if scopes := p.scopes(); p.branch == thisWord || !slices.Contains(scopes, p.branch) {
		p.branch = ui.Next(scopes, thisWord, 1)
	}
}

// find returns the laws by node, or nil while they are being found.
func (p *Pane) find() *state.Finding[[][]laws.Law] {
	s := p.state
	if p.direct() {
		return p.ofLanguages.Ask(s, s.Iteration(), func(ctx context.Context, it *recon.Iteration) ([][]laws.Law, error) { return it.LawsContext(ctx) })
	}
	return p.ofBranches.Ask(s, s.Whole(), func(ctx context.Context, it *recon.Iteration) ([][]laws.Law, error) { return it.BranchLaws(ctx) })
}

// source returns the ancestor that a node's laws lead from.
func (p *Pane) source(node int) int {
	if p.direct() {
		return p.state.Node()
	}
	return p.state.Nodes[node].Parent
}

func (p *Pane) open(law row, examples []int) {
	subset := &state.Subset{Title: law.String(), Language: state.NoLanguage, Holds: map[int]bool{}}
	if p.state.IsLanguage(law.node) {
		subset.Language = law.node
	}
	for _, set := range examples {
		subset.Holds[set] = true
	}
	for _, set := range law.Exceptions {
		subset.Holds[set] = false
	}
	p.listWords(subset)
}

// followAncestor goes to the laws that made a subgroup when the panes are turned to it.
func (p *Pane) followAncestor() {
	s := p.state
	if p.ancestor == s.Node() {
		return
	}
	p.ancestor, p.branch, p.list.Cursor = s.Node(), s.Node(), 0
	if s.Node() == s.Root() {
		p.branch = thisWord
	} else {
		p.byLanguage = false
	}
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s := p.state
	p.rows = p.rows[:0]
	p.followAncestor()
	if s.Whole().Number == 0 {
		a.Placeholder("Laws appear after the first iteration.")
		return ui.Caption{}
	}
	found := p.find()
	if excuse := found.Excuse("finding the laws…"); excuse != "" {
		a.Placeholder(excuse)
		return ui.Caption{}
	}
	scope := p.gather(found.Value)
	if len(p.rows) == 0 {
		a.Placeholder("No regular change touches " + scope + ".")
	} else {
		p.table(found.Iteration, a.W).DrawList(p.spellOut(a), &p.list, len(p.rows), mode.Focused)
	}
	caption := ui.Caption{
		Top:    []screen.Line{ui.Choice(scope)},
		Bottom: ui.Notes(notation.Count(len(p.rows), "law"), fmt.Sprint("iteration ", found.Iteration.Number)),
	}
	if p.branch != thisWord && !s.Flat() {
		caption.Top = append(caption.Top, ui.Notes("from "+s.Nodes[p.source(p.branch)].Name)...)
	}
	return caption
}

// spellOut writes the cursor's law at the foot of a narrow area, whose rows cut it
// short. It returns the rest of the area.
func (p *Pane) spellOut(a screen.Area) screen.Area {
	const leastWidth, height = 60, 2
	if a.W >= leastWidth {
		return a
	}
	law := p.rows[ui.Clamp(p.list.Cursor, len(p.rows))]
	a.Paragraph(a.H-height, theme.Accent, p.state.Nodes[law.node].Name+": "+law.String())
	return a.Sub(0, 0, a.W, a.H-height)
}

// gather lists the laws to show, and says whose they are.
func (p *Pane) gather(byNode [][]laws.Law) (scope string) {
	s := p.state
	if p.branch != thisWord {
		for i := range byNode[p.branch] {
			p.rows = append(p.rows, row{&byNode[p.branch][i], p.branch})
		}
		return s.Nodes[p.branch].Name
	}
	for _, node := range p.branches() {
		for i := range byNode[node] {
			if law := &byNode[node][i]; law.HoldsIn(s.Set) || law.FailsIn(s.Set) {
				p.rows = append(p.rows, row{law, node})
			}
		}
	}
	return "this word"
}

func (p *Pane) table(it *recon.Iteration, width int) (table ui.Table) {
	s := p.state
	left, longest := width-len(" 1234 100%")-1, len("change")
	for _, law := range p.rows {
		longest = max(longest, screen.Width(law.String()))
	}
	if p.branch == thisWord {
		name := min(width/6, 14)
		left -= name + 3
		table = ui.Table{
			{Width: 1, Cell: func(i int) screen.Line { return notation.Holds(!p.rows[i].FailsIn(s.Set)) }},
			{Title: "branch", Width: name, Cell: func(i int) screen.Line {
				return screen.Text(theme.Dim, notation.Node(s.Nodes[p.rows[i].node].Name, name))
			}},
		}
	}
	table = append(table,
		ui.Column{Title: "change", Width: min(longest, left), Cell: func(i int) screen.Line {
			law := p.rows[i]
			change := law.From + " > " + law.To
			return screen.Text(theme.Proto, law.From).Add(theme.Dim, " > ").Add(theme.Bold, law.To).Add(theme.Plain, law.String()[len(change):])
		}},
		ui.Column{Title: "n", Width: 4, Right: true, Cell: func(i int) screen.Line { return screen.Text(theme.Plain, strconv.Itoa(p.rows[i].Count)) }},
		ui.Column{Title: "reg", Width: 4, Right: true, Cell: func(i int) screen.Line {
			return screen.Text(theme.Certainty(p.rows[i].Regularity()), notation.Percent(p.rows[i].Regularity()))
		}})
	left -= longest + 1
	if left >= 20 {
		table = append(table, ui.Column{Title: " examples", Width: left, Cell: func(i int) screen.Line {
			return append(screen.Text(theme.Plain, " "), p.examples(it, p.rows[i], left-1)...)
		}})
	}
	return table
}

func (p *Pane) examples(it *recon.Iteration, law row, width int) screen.Line {
	s := p.state
	write := notation.Starred
	if s.IsLanguage(law.node) {
		write = notation.Word
	}
	var pairs []screen.Line
	for _, set := range law.Examples[:min(len(law.Examples), 6)] {
		before, after := it.FormAt(set, p.source(law.node)), it.FormAt(set, law.node)
		pairs = append(pairs, screen.Text(theme.Dim, notation.Starred(before)+" > "+write(after)))
	}
	return screen.JoinWithin(width, pairs...)
}
