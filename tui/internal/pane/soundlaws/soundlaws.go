// Package soundlaws is the pane that lists the changes each branch has learned,
// and leads from a law to its words and from a word to its laws.
package soundlaws

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/laws"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Pane is the Sound laws pane.
type Pane struct {
	state     *state.State
	listWords func(*state.Subset)
	query     task.Query[struct{}, found]
	branch    int // a language, or thisWord
	rows      []row
	list      ui.List
}

const (
	thisWord = -1

	// mostSetsUnasked is the largest table whose laws are found during training
	// merely because the pane is on screen.
	mostSetsUnasked = 3000
)

type found struct {
	laws  [][]laws.Law
	fresh time.Time // until when training's newer iterations are not worth the work
}

type row struct {
	*laws.Law
	language int
}

// New returns the pane, which calls listWords to show a law's cases.
func New(s *state.State, listWords func(*state.Subset)) *Pane {
	return &Pane{state: s, listWords: listWords, branch: thisWord}
}

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Sound laws" }

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	actions := append(p.list.Actions(""), keys.Horizontal.As("branch").Step(func(step int) {
		p.branch, p.list.Cursor = ui.Cycle(p.branch+1, step, len(p.state.Table.Languages)+1)-1, 0
	}))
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

func (p *Pane) open(law row, examples []int) {
	subset := &state.Subset{Title: law.String(), Language: law.language, Holds: map[int]bool{}}
	for _, set := range examples {
		subset.Holds[set] = true
	}
	for _, set := range law.Exceptions {
		subset.Holds[set] = false
	}
	p.listWords(subset)
}

func (p *Pane) knows(it *recon.Iteration) bool {
	last := p.query.Last()
	return last != nil && last.Iteration == it
}

// ask keeps the finding of laws to a tenth of a core while training needs the rest.
func (p *Pane) ask() *task.Answer[found] {
	s := p.state
	it := s.Trained()
	if last := p.query.Last(); last != nil && s.Following() && s.Live.State == recon.Running && time.Now().Before(last.Value.fresh) {
		return last
	}
	return p.query.Ask(s.Tasks, struct{}{}, it, func(context.Context) found {
		began := time.Now()
		return found{it.Laws(), time.Now().Add(9 * time.Since(began))}
	})
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s := p.state
	p.rows = p.rows[:0]
	if s.Trained().Number == 0 {
		a.Placeholder("Laws appear after the first iteration.")
		return ui.Caption{}
	}
	if s.Live.State == recon.Running && len(s.Table.Sets) > mostSetsUnasked && !mode.Focused && !p.knows(s.Trained()) {
		a.Placeholder("Finding this many words' laws would slow training. Go to this pane, or pause, to see them.")
		return ui.Caption{}
	}
	answer := p.ask()
	if answer == nil {
		a.Placeholder("finding the laws…")
		return ui.Caption{}
	}
	for language, branch := range answer.Value.laws {
		for i := range branch {
			if law := &branch[i]; language == p.branch || p.branch == thisWord && (law.HoldsIn(s.Set) || law.FailsIn(s.Set)) {
				p.rows = append(p.rows, row{law, language})
			}
		}
	}
	scope := "this word"
	if p.branch != thisWord {
		scope = s.Table.Languages[p.branch]
	}
	if len(p.rows) == 0 {
		a.Placeholder("No regular change touches " + scope + ".")
	} else {
		p.table(answer.Iteration, a.W).DrawList(a, &p.list, len(p.rows), mode.Focused)
	}
	return ui.Caption{
		Top:    []screen.Line{screen.Text(theme.Dim, "‹ ").Add(theme.Accent, scope).Add(theme.Dim, " ›")},
		Bottom: ui.Notes(notation.Count(len(p.rows), "law"), fmt.Sprint("iteration ", answer.Iteration.Number)),
	}
}

func (p *Pane) table(it *recon.Iteration, width int) (table ui.Table) {
	s := p.state
	left, longest := width-len(" 1234 100%")-1, 3
	for _, law := range p.rows {
		longest = max(longest, screen.Width(law.String()))
	}
	if p.branch == thisWord {
		name := 3
		if width >= 70 {
			name = 10
		}
		left -= name + 3
		table = ui.Table{
			{Width: 1, Cell: func(i int) screen.Line { return notation.Holds(!p.rows[i].FailsIn(s.Set)) }},
			{Title: "in", Width: name, Cell: func(i int) screen.Line {
				return screen.Text(theme.Dim, notation.Short(s.Table.Languages[p.rows[i].language], name))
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
	if left -= longest + 1; left >= 20 {
		table = append(table, ui.Column{Title: " examples", Width: left, Cell: func(i int) screen.Line {
			return append(screen.Text(theme.Plain, " "), p.examples(it, p.rows[i], left-1)...)
		}})
	}
	return table
}

func (p *Pane) examples(it *recon.Iteration, law row, width int) screen.Line {
	var pairs []screen.Line
	for _, set := range law.Examples[:min(len(law.Examples), 6)] {
		reflex := p.state.Table.Sets[set].Forms[law.language]
		pairs = append(pairs, screen.Text(theme.Dim, notation.Starred(it.Reconstruction(set).Form)+" > "+notation.Word(reflex)))
	}
	return screen.JoinWithin(width, pairs...)
}
