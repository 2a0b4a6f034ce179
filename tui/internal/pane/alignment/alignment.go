// Package alignment is the pane that sets the daughters under the proto-form
// and, zoomed, opens up one branch's lattice.
package alignment

import (
	"context"
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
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

// Pane is the Alignment pane.
type Pane struct {
	state   *state.State
	zoom    func()
	query   task.Query[subject, explained]
	lattice lattice
	step    int
	zoomed  bool
	mapped  bool // the last frame had the heat maps
	maps    bool // the heat maps show whenever the pane is zoomed
}

type subject struct {
	set   int
	trial string
}

type explained struct {
	recon.Explanation
	asked      dataset.Form
	confidence []float64
}

// New returns the pane, which calls zoom to fill the screen.
func New(s *state.State, zoom func()) *Pane {
	return &Pane{state: s, zoom: zoom, lattice: lattice{state: s}, maps: true}
}

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Alignment" }

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	if p.zoomed && p.maps {
		return slices.Insert(p.lattice.actions(), 0, keys.Enter.As("all words").Do(func() { p.maps = false }))
	}
	return []keys.Action{
		keys.Vertical.As("daughter").Step(p.state.StepLanguage),
		keys.Horizontal.As("edit").Step(func(step int) { p.step += step }),
		keys.Enter.As("heat maps").Do(p.openMaps),
	}
}

func (p *Pane) openMaps() {
	p.maps = true
	p.zoom()
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s := p.state
	caption := ui.Caption{Top: p.identify()}
	if reason := s.NoForm(); reason != "" {
		a.Placeholder(reason)
		return caption
	}
	it, set, form, own := s.Iteration(), s.Set, s.Form(), s.Trial == nil
	answer := p.query.Ask(s.Tasks, subject{set, s.Trial.String()}, it, func(context.Context) explained {
		e := explained{Explanation: it.Explain(set, form), asked: form}
		if own && it.Number > 0 {
			e.confidence = it.SegmentConfidence(set)
		}
		return e
	})
	mapped := mode.Zoomed && p.maps
	opened := mapped && !p.mapped
	p.zoomed, p.mapped = mode.Zoomed, mapped
	language := s.Language()
	if answer == nil || answer.Value.Alignments[language] == nil { // a word may just have joined the set
		a.Placeholder("aligning…")
		return caption
	}
	e := answer.Value
	branch := e.Alignments[language]
	p.step = ui.Clamp(p.step, len(branch.Steps))
	grid := evidence.Grid{
		Explanation: e.Explanation, Languages: s.Table().Languages, Confidence: e.confidence,
		Language: language, Step: p.step, Cursor: mode.Focused && !mapped,
		Pick: func(language, step int) { s.SetLanguage(language); p.step = step },
	}
	var cut string
	if mapped {
		if opened && len(branch.Steps) > 0 {
			p.lattice.goTo(branch.Steps[p.step])
		}
		least, most := grid.Heights()
		if height := min(a.H-1-max(branch.Posterior.Rows+3, 18), most); height >= least {
			grid.Draw(a.Sub(0, 0, a.W, height))
			a = a.Below(height + 1)
		}
		p.lattice.draw(a, answer.Iteration, e.Form, branch)
	} else {
		p.drawGuesses(a.Below(grid.Draw(a)))
		if least, _ := grid.Heights(); least > a.H {
			daughters := s.Daughters()
			cut = fmt.Sprintf("word %d of %d", slices.Index(daughters, language)+1, len(daughters))
		}
	}

	if grid.Cursor && len(branch.Steps) > 0 {
		caption.Bottom = append(caption.Bottom, describe(e.Form, branch, branch.Steps[p.step]))
	}
	if branch.Doubt >= evidence.Doubted {
		caption.Bottom = append(caption.Bottom, screen.Text(theme.Bad, "! doubted "+notation.Probability(branch.Doubt)))
	}
	caption.Bottom = append(caption.Bottom, ui.Notes(cut)...)
	if slices.ContainsFunc(e.Alignments, hasAffix) {
		caption.Bottom = append(caption.Bottom, screen.Text(theme.Dim, "( ) affix"))
	}
	if !slices.Equal(e.asked, e.Form) {
		caption.Bottom = append(caption.Bottom, screen.Text(theme.Warn, "new sounds read as their nearest"))
	}
	caption.Bottom = append(caption.Bottom, ui.Notes(
		"log joint "+notation.Log(e.LogJoint), fmt.Sprint("iteration ", answer.Iteration.Number), "prior "+notation.Log(e.LogPrior))...)
	return caption
}

// drawGuesses uses any room left for the words that the set lacks, in the languages nearest to it.
func (p *Pane) drawGuesses(a screen.Area) {
	s := p.state
	gaps := s.Gaps(a.H)
	margin := len("p(edit)")
	for _, language := range gaps {
		margin = max(margin, min(screen.Width(s.Table().Languages[language]), a.W/4))
	}
	y := 0
	for _, language := range gaps {
		guess := s.Guess(s.Set, language)
		if len(guess.Form) > 0 {
			a.Sub(0, y, margin, 1).Print(0, 0, screen.Text(theme.Dim, s.Table().Languages[language]))
			a.Print(margin+1, y, notation.Guess(guess).Add(theme.Dim, "  a guess, "+notation.Probability(guess.Confidence)))
			y++
		}
	}
}

// identify says which word this is, and whether the form is its own.
func (p *Pane) identify() []screen.Line {
	s := p.state
	var phrases []screen.Line
	if s.Trial != nil {
		phrases = append(phrases, screen.Text(theme.Warn, "trying "+notation.Starred(s.Trial)))
	}
	if s.Word().Gloss != "" {
		phrases = append(phrases, screen.Text(theme.Plain, "‘"+s.Word().Gloss+"’"))
	}
	if gold := s.Gold(s.Set); gold != nil {
		phrases = append(phrases, screen.Text(theme.Gold, "gold "+notation.Word(gold)))
	}
	return append(phrases, screen.Text(theme.Dim, s.Word().ID))
}

func hasAffix(a *recon.Alignment) bool { return a != nil && a.Prefix+a.Suffix > 0 }

func describe(form dataset.Form, branch *recon.Alignment, step model.Step) screen.Line {
	switch part := evidence.PartOf(branch, step); part {
	case evidence.Prefix:
		return screen.Text(theme.Accent, "prefix "+evidence.Affix(branch, part)+"-")
	case evidence.Suffix:
		return screen.Text(theme.Accent, "suffix -"+evidence.Affix(branch, part))
	}
	from, to := evidence.Segments(form, branch, step)
	return screen.Text(theme.Accent, notation.Edit(from, to)+" ").Add(theme.Plain, notation.Probability(step.Posterior))
}
