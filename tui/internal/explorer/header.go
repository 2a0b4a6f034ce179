package explorer

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

const headerHeight = 2

// drawHeader says what the run is and how far it has got; and under that, what
// its prior is, unless there is an error or a notice.
func (p *Page) drawHeader(a screen.Area) {
	s := p.state
	a = a.Sub(1, 0, a.W-2, headerHeight)
	left := a.Put(0, 0, theme.Accent|theme.Bold, "urwort  ")
	title := screen.Text(theme.Bold, s.Run.Title)
	end := a.PrintRight(0, screen.JoinWithin(a.W-left-min(title.Width(), 16)-2, p.progress(a.W)...))
	name := a.Sub(left, 0, end-left-2, 1)
	name.Print(0, 0, screen.JoinWithin(name.W, title,
		screen.Text(theme.Dim, notation.Count(len(s.Table().Sets), "set")), screen.Text(theme.Dim, notation.Count(len(s.Table().Languages), "language"))))

	var viewing screen.Line
	if !s.Following() {
		viewing = screen.Textf(theme.Warn|theme.Bold, "viewing iteration %d", s.Iteration().Number).Add(theme.Dim, "  } latest")
	}
	end = a.PrintRight(1, screen.Join(p.guesses(), p.ancestor(), viewing, p.company()))
	a.Sub(end, 1, a.W-end, 1).OnClick(func() { s.View(s.Newest()) })
	note := a.Sub(0, 1, end-2, 1)
	note.Print(0, 0, p.note(note.W))
	note.OnClick(p.about)
}

// guesses says which parts of the input are the program's guesses.
func (p *Page) guesses() screen.Line {
	problem := p.state.Snapshot.Problem
	switch tree := problem.TreeInferred && !p.state.Flat(); {
	case tree && problem.SetsGuessed:
		return screen.Text(theme.Warn, "sets and tree are guesses")
	case tree:
		return screen.Text(theme.Warn, "the tree is a guess")
	case problem.SetsGuessed:
		return screen.Text(theme.Warn, "the sets are guesses")
	}
	return nil
}

func (p *Page) ancestor() screen.Line {
	s := p.state
	if !s.Turned() {
		return nil
	}
	return screen.Text(theme.Warn|theme.Bold, "at "+notation.Node(s.Nodes[s.Node()].Name, 24))
}

func (p *Page) progress(width int) []screen.Line {
	live := p.state.Live
	at := live.Progress
	device := screen.Text(theme.Dim, live.Device)
	place := screen.Textf(theme.Plain, "%s %d/%d", at.Stage, at.Iteration, at.Last)
	var status screen.Line
	switch {
	case p.seat.Queued > 0:
		return []screen.Line{screen.Textf(theme.Warn|theme.Bold, "queued, place %d", p.seat.Queued), place}
	case live.State == recon.Finished:
		return []screen.Line{screen.Text(theme.Good|theme.Bold, "✓ finished"), screen.Text(theme.Plain, notation.Count(at.Last, "iteration")), device}
	case live.State == recon.Failed || live.State == recon.Stopped:
		return []screen.Line{screen.Text(theme.Bad|theme.Bold, "✗ "+string(live.State)), place}
	case live.State == recon.Paused:
		status = screen.Text(theme.Warn|theme.Bold, "‖ paused  ")
	default:
		status = screen.Text(theme.Good|theme.Bold, "▶ ")
	}
	phase := append(screen.Text(theme.Plain, string(at.Phase)+" "), notation.Bar(at.Fraction, min(width/12, 14), theme.Accent)...)
	var remaining screen.Line
	if at.Remaining > 0 && live.State == recon.Running {
		remaining = screen.Text(theme.Plain, notation.Duration(at.Remaining)+" left")
	}
	return []screen.Line{append(status, place...), phase.Add(theme.Plain, fmt.Sprintf("%5s", notation.Percent(at.Fraction))), remaining, device}
}

func (p *Page) note(width int) screen.Line {
	live := p.state.Live
	if live.Err != nil {
		cause, _, _ := strings.Cut(live.Err.Error(), "\n")
		return screen.Text(theme.Bad|theme.Bold, "✗ "+cause).Add(theme.Dim, " · i details")
	}
	if notice := cmp.Or(p.seat.Notice, live.Notice); notice != "" {
		return screen.Text(theme.Warn, "! "+notice)
	}
	prior := live.Problem.PriorSummary()
	label := screen.Text(theme.Dim, "prior: ")
	if prior.Caution == "" {
		return screen.JoinWithin(width, label.Add(theme.Plain, prior.Label), screen.Text(theme.Dim, "it carries much of the result"), screen.Text(theme.Dim, "i for how much"))
	}
	label = label.Add(theme.Warn, prior.Label)
	gist, _, _ := strings.Cut(prior.Caution, ". ")
	if full := screen.Join(label, screen.Text(theme.Warn, gist), screen.Text(theme.Dim, "i for more")); full.Width() <= width {
		return full
	}
	return screen.JoinWithin(width, label, screen.Text(theme.Warn, "weak: press i"))
}
