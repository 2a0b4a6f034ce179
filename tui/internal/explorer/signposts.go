package explorer

import (
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// A hint is something worth doing next.
type hint struct {
	key  keys.Binding
	text string
}

// leastWidthForOneLine is where the hints fit beside the list of panes.
const leastWidthForOneLine = 150

// drawSignposts lists the other panes and says what to do next, at the foot of
// an area. It returns the rest.
func (p *Page) drawSignposts(a screen.Area) screen.Area {
	foot := a.Sub(1, a.H-1, a.W-1, 1)
	if a.W >= leastWidthForOneLine {
		p.drawHints(foot.After(p.drawPaneList(foot) + 2))
		return a.Sub(0, 0, a.W, a.H-1)
	}
	p.drawPaneList(a.Sub(1, a.H-2, a.W-1, 1))
	p.drawHints(foot)
	return a.Sub(0, 0, a.W, a.H-2)
}

// drawPaneList names the panes that are not on the first screen, and returns the column after them.
func (p *Page) drawPaneList(a screen.Area) (x int) {
	for _, other := range p.panes[firstScreen:] {
		ink := theme.Plain
		if slices.Contains(p.shown, other) {
			ink = theme.Accent | theme.Underline
		}
		label := screen.Text(theme.Accent|theme.Bold, other.key+" ").Add(ink, other.Title())
		a.Sub(x, 0, label.Width(), 1).OnClick(func() { p.focus(other.Pane) })
		x = a.Print(x, 0, label) + 2
	}
	return x
}

func (p *Page) drawHints(a screen.Area) {
	hints := p.hints()
	if len(hints) == 0 {
		return
	}
	x := a.Put(0, 0, theme.Dim, "next: ")
	for i, h := range hints {
		line := screen.Text(theme.Accent|theme.Bold, h.key.Label+" ").Add(theme.Good, h.text)
		if i > 0 && x+line.Width() > a.W {
			return
		}
		a.Sub(x, 0, line.Width(), 1).OnClick(func() { keys.Press(p.Actions(), h.key.Key()) })
		x = a.Print(x, 0, line) + 2
	}
}

// hints asks for doubts and suggestions only when training has no need of the processor.
func (p *Page) hints() (hints []hint) {
	s := p.state
	switch {
	case !s.Following():
		return []hint{{keys.Latest, "view the first iteration, or the latest"}}
	case s.Training():
		return []hint{{keys.RunPause, "pause, to see what to doubt and what to pin"}}
	case s.Newest() == 0:
		return []hint{{keys.RunPause, "start training"}}
	case s.Live.State == recon.Finished && s.Untrained():
		hints = append(hints, hint{keys.More, "train on your changes"})
	}
	const mostName = 16
	doubts, suggested := s.Doubts(), s.Suggestions()
	if doubts != nil && len(doubts.Value.List) > 0 {
		doubt, table := doubts.Value.List[0], doubts.Iteration.Problem().Table
		word := notation.Word(table.Sets[doubt.Set].Forms[doubt.Language])
		hints = append(hints, hint{keys.Doubt, "doubt " + notation.Elide(table.Languages[doubt.Language], mostName) + " " + word})
	}
	if suggested != nil && len(suggested.Value) > 0 {
		set := suggested.Value[0].Set
		name := s.Name(set)
		if s.Table().Sets[set].Gloss == "" { // a form says more than an id
			name = notation.Starred(s.Whole().Reconstruction(set).Form)
		}
		hints = append(hints, hint{keys.Suggest, "pin " + notation.Elide(name, mostName) + " if you know it"})
	}
	return hints
}
