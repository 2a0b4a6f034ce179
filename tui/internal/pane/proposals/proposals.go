// Package proposals is the pane that draws the minimum edit paths from a word's
// sample to one of its daughters, as a graph that can be walked.
package proposals

import (
	"context"
	"fmt"
	"image"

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
	query       task.Query[subject, proposed]
	explanation task.Query[examined, recon.Explanation]
	graph       *graph // nil while there is none on screen
	scroll      image.Point
}

type subject struct{ set, language int }

type examined struct {
	set  int
	form string
}

type proposed struct {
	graph  *graph
	choice evidence.Choice
}

const (
	layerWidth = 6 // the most nodes of one layer that can be unfolded

	// leastGraphWidth is kept for the graph before anything is set beside it.
	leastGraphWidth = 48
)

// New returns the pane.
func New(s *state.State) *Pane { return &Pane{state: s} }

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Proposals" }

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	return []keys.Action{
		keys.Vertical.As("walk").Step(p.move((*graph).along)),
		keys.Horizontal.As("unfold").Step(p.move((*graph).across)),
		keys.Daughter.Step(p.state.StepLanguage),
	}
}

// cursor returns the examined form's node. If the graph lacks it, as when the
// reconstruction is not the sample, it returns the first node and false.
func (p *Pane) cursor() (*node, bool) {
	if n := p.graph.find(p.state.Form()); n != nil {
		return n, true
	}
	return p.graph.layers[0][0], false
}

// move returns what an arrow key does. From outside the graph, it steps onto the first node.
func (p *Pane) move(to func(g *graph, from *node, step int) *node) func(step int) {
	return func(step int) {
		if p.graph == nil {
			return
		}
		at, found := p.cursor()
		if found {
			at = to(p.graph, at, step)
		}
		p.state.Try(at.form)
	}
}

func propose(it *recon.Iteration, about subject) proposed {
	choice := evidence.NewChoice(it, about.set)
	paths := it.Paths(about.set, about.language, it.Sample(about.set), layerWidth)
	return proposed{newGraph(paths, choice.Candidates), choice}
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s := p.state
	p.graph = nil
	if reason := s.NoForm(); reason != "" {
		a.Placeholder(reason)
		return ui.Caption{}
	}
	it, about := s.Trained(), subject{s.Set, s.Language()}
	daughter := s.Table().Languages[about.language]
	answer := p.query.Ask(s.Tasks, about, it, func(context.Context) proposed { return propose(it, about) })
	caption := ui.Caption{Top: []screen.Line{screen.Text(theme.Dim, "to ").Add(theme.Accent, daughter)}}
	switch {
	case answer == nil:
		a.Placeholder("tracing the paths…")
		return caption
	case len(answer.Value.graph.layers) == 0:
		a.Placeholder("This iteration proposed nothing from " + daughter + ".")
		return caption
	}
	p.graph = answer.Value.graph
	if side := min(a.W*2/5, 60); a.W-side >= leastGraphWidth {
		p.drawSide(a.After(a.W-side), answer.Value.choice, mode.Zoomed)
		a = a.Sub(0, 0, a.W-side-1, a.H)
	} else if choice := answer.Value.choice; len(p.graph.layers)+len(screen.Wrap(choice.Reason, a.W)) <= a.H {
		a = choice.DrawReason(a)
	} else if choice.Reason != "" {
		caption.Bottom = []screen.Line{screen.Text(theme.Warn, "not the top form: 5 says why")}
	}
	shown := p.drawGraph(a, mode.Focused)
	if len(p.graph.layers) == 1 {
		a.Paragraph(2, theme.Dim, "The sample is the "+daughter+" form itself. Press d for another daughter.")
	}

	count := fmt.Sprintf("%d of %s", shown, notation.Count(p.graph.total, "form"))
	if p.graph.capped {
		count += " or more"
	}
	caption.Top = append(caption.Top, ui.Notes("for display", fmt.Sprint("iteration ", answer.Iteration.Number))...)
	var folded string
	if shown < p.graph.total {
		folded = "+n folded"
	}
	cursor, _ := p.cursor()
	caption.Bottom = append(caption.Bottom, ui.Notes("● drawn  ■ weighed", count, folded, "p among these forms", "log joint "+notation.Log(cursor.logJoint))...)
	return caption
}

// drawSide lists what the sampler really weighed and, when the Alignment pane is
// out of sight, aligns the examined form.
func (p *Pane) drawSide(a screen.Area, choice evidence.Choice, zoomed bool) {
	s := p.state
	a.Sub(0, 0, 1, a.H).Fill(theme.Border, '│')
	a = a.After(2)
	if !zoomed {
		choice.Draw(a, s.Try)
		return
	}
	choice.Draw(a.Sub(0, 0, a.W, a.H/2-1), s.Try)
	it, set, form := s.Iteration(), s.Set, s.Form()
	answer := p.explanation.Ask(s.Tasks, examined{set, form.String()}, it, func(context.Context) recon.Explanation { return it.Explain(set, form) })
	if answer != nil {
		evidence.Grid{Explanation: answer.Value, Languages: s.Table().Languages, Language: s.Language()}.Draw(a.Below(a.H / 2))
	}
}
