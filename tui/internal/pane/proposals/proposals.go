// Package proposals is the pane that draws the minimum edit paths from a word's
// sample to one of its daughters, as a graph that can be walked.
package proposals

import (
	"context"
	"fmt"
	"image"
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

// Pane is the Proposals pane. Its cursor is the node whose form is being examined.
type Pane struct {
	state       *state.State
	query       task.Query[subject, paths]
	explanation task.Query[examined, recon.Explanation]
	shown       *paths // nil while there is no graph on screen
	scroll      image.Point
}

type subject struct{ set, language, height int }

type examined struct {
	set  int
	form string
}

type paths struct {
	recon.PathGraph
	layout
	weighed []recon.Candidate
}

// New returns the pane.
func New(s *state.State) *Pane { return &Pane{state: s} }

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Proposals" }

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	return []keys.Action{
		keys.Horizontal.As("walk").Step(p.move((*paths).along)),
		keys.Vertical.As("").Step(p.move((*paths).across)),
		keys.Daughter.Step(p.state.StepLanguage),
	}
}

// cursor returns the examined form's node. If the graph lacks it, as when the
// reconstruction is not the sample, it returns the root and false.
func (p *Pane) cursor() (nodeID, bool) {
	form := p.state.Form()
	for layer, nodes := range p.shown.Layers {
		if index := slices.IndexFunc(nodes, func(n recon.PathNode) bool { return slices.Equal(n.Form, form) }); index >= 0 {
			return nodeID{layer, index}, true
		}
	}
	return nodeID{}, false
}

func (g *paths) node(id nodeID) recon.PathNode { return g.Layers[id.layer][id.index] }

// move returns what an arrow key does. From outside the graph, it steps onto the root.
func (p *Pane) move(to func(g *paths, from nodeID, step int) nodeID) func(step int) {
	return func(step int) {
		if p.shown == nil {
			return
		}
		at, found := p.cursor()
		if found {
			at = to(p.shown, at, step)
		}
		p.state.Try(p.shown.node(at).Form)
	}
}

// along follows an edge, forward or back, to the likeliest node.
func (g *paths) along(from nodeID, step int) nodeID {
	for _, w := range g.wires { // in the order of their targets, then their sources
		if step < 0 {
			w.from, w.to = w.to, w.from
		}
		if w.from == from {
			return w.to
		}
	}
	return from
}

// across moves within a layer.
func (g *paths) across(from nodeID, step int) nodeID {
	return nodeID{from.layer, ui.Clamp(from.index+step, len(g.Layers[from.layer]))}
}

// find returns the widest graph that fits a height.
func find(it *recon.Iteration, about subject) (g paths) {
	g.weighed, _ = it.Candidates(about.set)
	for width := min(max(about.height/3, 2), 6); ; width-- {
		g.PathGraph = it.Paths(about.set, about.language, it.Sample(about.set), width)
		if g.layout = arrange(g.PathGraph, about.height); g.size.Y <= about.height || width == 2 {
			return g
		}
	}
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s := p.state
	if mode.Zoomed {
		a = p.drawAlignment(a)
	}
	it, about := s.Trained(), subject{s.Set, s.Language(), a.H}
	answer := p.query.Ask(s.Tasks, about, it, func(context.Context) paths { return find(it, about) })
	caption := ui.Caption{Top: []screen.Line{screen.Text(theme.Dim, "to ").Add(theme.Accent, s.Table.Languages[about.language])}}
	if p.shown = nil; answer == nil {
		a.Placeholder("tracing the paths…")
		return caption
	}
	p.shown = &answer.Value
	g := p.shown
	cursor, found := p.cursor()
	p.drawGraph(a, cursor, found, mode.Focused)
	if len(g.Layers) == 1 {
		a.After(g.size.X + 2).Placeholder("The sample is the " + s.Table.Languages[about.language] + " form itself.")
	}

	shown, over := len(slices.Concat(g.Layers...)), ""
	if g.Capped {
		over = "+"
	}
	count := fmt.Sprintf("%d shown, %d%s hidden", shown, g.Total-shown, over)
	purpose := "scored for display"
	if a.W < 50 {
		purpose = "for display"
	}
	caption.Top = append(caption.Top, ui.Notes(purpose, fmt.Sprint("iteration ", answer.Iteration.Number))...)
	caption.Bottom = ui.Notes(count, "● drawn  ■ weighed", "log joint "+notation.Log(g.node(cursor).LogJoint), "p among those shown")
	return caption
}

// drawAlignment stands in for the Alignment pane, and returns what is left for the graph.
func (p *Pane) drawAlignment(a screen.Area) screen.Area {
	s := p.state
	it, set, form := s.Trained(), s.Set, s.Form()
	height := min(2*len(s.Table.Languages)+1, a.H/3)
	answer := p.explanation.Ask(s.Tasks, examined{set, form.String()}, it, func(context.Context) recon.Explanation { return it.Explain(set, form) })
	if answer != nil {
		evidence.Grid{Explanation: answer.Value, Languages: s.Table.Languages, Language: s.Language()}.Draw(a.Below(a.H - height))
	}
	a.Row(a.H-height-1).Fill(theme.Border, '─')
	return a.Sub(0, 0, a.W, a.H-height-1)
}

func (p *Pane) drawGraph(a screen.Area, cursor nodeID, found, focused bool) {
	g := p.shown
	box := g.nodes[cursor.layer][cursor.index]
	ahead := g.nodes[min(cursor.layer+1, len(g.nodes)-1)][0].Max.X
	p.scroll.X = ui.Reveal(p.scroll.X, box.Min.X-4, ahead+2, a.W, g.size.X)
	p.scroll.Y = ui.Reveal(p.scroll.Y, box.Min.Y, box.Max.Y, a.H, g.size.Y)
	sheet := a.Sub(-p.scroll.X, -p.scroll.Y, g.size.X, g.size.Y)
	drawWires(sheet, g.wires, cursor)
	for layer, boxes := range g.nodes {
		for index, box := range boxes {
			id := nodeID{layer, index}
			if from := box.Min.X - p.scroll.X; id == cursor || from >= 0 && from+box.Dx() <= a.W { // half a form would read as another
				p.drawNode(sheet.Sub(box.Min.X, box.Min.Y, box.Dx(), box.Dy()), id, found && id == cursor, focused)
			}
		}
	}
	if p.scroll.X > 0 {
		a.Put(0, a.H-1, theme.Accent, "‹")
	}
	if g.size.X-p.scroll.X > a.W {
		a.Put(a.W-1, a.H-1, theme.Accent, "›")
	}
}

func (p *Pane) drawNode(a screen.Area, id nodeID, chosen, focused bool) {
	g := p.shown
	node, ink := g.node(id), theme.Proto
	if id.layer > 0 && id.layer == len(g.Layers)-1 {
		ink = theme.Plain // the daughter's own form
	}
	a.Print(0, 0, g.mark(node.Form))
	a.Put(markWidth, 1, theme.Dim, notation.Tiny(node.Probability))
	if chosen {
		ink |= theme.Bold
		a.Put(1, 0, theme.Accent|theme.Bold, "▸")
	}
	a.Put(markWidth, 0, ink, notation.Word(node.Form))
	if chosen && focused {
		a.Row(0).After(1).Highlight()
	}
	a.OnClick(func() { p.state.Try(node.Form) })
}

// mark tells the forms that the sampler is known to have weighed from the rest.
func (g *paths) mark(form dataset.Form) screen.Line {
	switch i := slices.IndexFunc(g.weighed, func(c recon.Candidate) bool { return slices.Equal(c.Form, form) }); {
	case i < 0:
		return screen.Text(theme.Border, "─")
	case g.weighed[i].Drawn:
		return screen.Text(theme.Good, "●")
	}
	return screen.Text(theme.Plain, "■")
}
