package alignment

import (
	"context"
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/chart"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// lattice shows one branch's posteriors as heat maps, with a cursor on a cell.
type lattice struct {
	state    *state.State
	kind     int // index in kinds
	row, col int
	query    task.Query[place, [2][]recon.Outcome]
}

type place struct {
	set, language, row, col int
	form                    string
}

// kinds are in the order of [model.Op], then the end of insertion.
var kinds = [...]string{"substitute", "delete", "insert", "end insertion"}

func table(edits *model.Edits, kind int) []float64 {
	return [...][]float64{edits.Sub, edits.Del, edits.Ins, edits.End}[kind]
}

func (l *lattice) goTo(step model.Step) { l.kind, l.row, l.col = int(step.Op), step.Row, step.Col }

func (l *lattice) actions() []keys.Action {
	return []keys.Action{
		keys.Vertical.As("").Step(func(step int) { l.row += step }),
		keys.Horizontal.As("").Step(func(step int) { l.col += step }),
		keys.Variant.As("kind of edit").Step(func(step int) { l.kind = ui.Cycle(l.kind, step, len(kinds)) }),
		keys.Daughter.Step(l.state.StepLanguage),
	}
}

const (
	sideWidth = 27
	gap       = 3
)

func (l *lattice) draw(a screen.Area, it *recon.Iteration, form dataset.Form, branch *recon.Alignment) {
	edits := branch.Posterior
	l.row, l.col = ui.Clamp(l.row, edits.Rows), ui.Clamp(l.col, edits.Cols)
	m := heatMap{lattice: l, branch: branch, rows: slices.Concat([]string{"#"}, form), cols: slices.Concat(branch.Reflex, []string{"#"})}
	m.margin, m.pitch = widest(m.rows)+2, max(widest(m.cols), 3)+1
	width, height := max(m.margin+m.pitch*edits.Cols, len(kinds[3])+2), edits.Rows+2

	maps := a.Sub(0, 1, a.W-sideWidth-gap, a.H-1)
	across := min(max((maps.W+gap)/(width+gap), 1), len(kinds))
	if across == 3 {
		across = 2
	}
	shown := min(across*max((maps.H+1)/(height+1), 1), len(kinds))
	if shown == 3 {
		shown = 2
	}
	for i := range shown {
		x, y := i%across*(width+gap), i/across*(height+1)
		m.draw(maps.Sub(x, y, min(width, maps.W-x), min(height, maps.H-y)), l.kind/shown*shown+i)
	}
	subject := "   posterior of each edit"
	if s := l.state; s.Nodes[s.Language()].Parent != s.Node() {
		subject = "   the likeliest edits, through the ancestors between"
	}
	a.Print(0, 0, screen.Text(theme.Proto|theme.Bold, notation.Starred(form)).Add(theme.Dim, " → ").
		Add(theme.Accent|theme.Bold, l.state.Table().Languages[l.state.Language()]+" ").Add(theme.Bold, notation.Word(branch.Reflex)).
		Add(theme.Dim, subject))
	l.drawCell(a.Sub(min(across*(width+gap), maps.W+gap), 1, sideWidth, a.H-1), it, form, branch)
}

func widest(segments []string) (width int) {
	for _, segment := range segments {
		width = max(width, screen.Width(segment))
	}
	return width
}

// A heatMap has a row for each proto-segment read and a column for each segment to write next.
type heatMap struct {
	*lattice
	branch        *recon.Alignment
	rows, cols    []string
	margin, pitch int
}

func (m heatMap) draw(a screen.Area, kind int) {
	title := screen.Text(theme.Dim, "  "+kinds[kind])
	if kind == m.kind {
		title = screen.Text(theme.Accent|theme.Bold, "▸ "+kinds[kind])
	}
	a.Print(0, 0, title)
	values := table(m.branch.Posterior, kind)
	inks := chart.Heat(values, len(m.rows), len(m.cols))
	top := ui.Reveal(0, m.row, m.row+1, a.H-2, len(m.rows))
	left := ui.Reveal(0, m.col, m.col+1, (a.W-m.margin)/m.pitch, len(m.cols))
	heading := func(chosen bool, ink theme.Ink) theme.Ink {
		if chosen {
			return theme.Accent | theme.Bold | theme.Underline
		}
		return ink
	}
	for col := left; col < len(m.cols); col++ {
		a.Put(m.margin+(col-left)*m.pitch+(m.pitch-screen.Width(m.cols[col]))/2, 1, heading(col == m.col, theme.Plain), m.cols[col])
	}
	for row := top; row < min(len(m.rows), top+a.H-2); row++ {
		y := 2 + row - top
		a.Put(0, y, heading(row == m.row, theme.Proto), m.rows[row])
		for col := left; col < len(m.cols); col++ {
			i := row*len(m.cols) + col
			cell, text := a.Sub(m.margin+(col-left)*m.pitch, y, m.pitch, 1), " · "
			if values[i] >= 0.005 {
				text = notation.Probability(values[i])
			}
			cell.Fill(inks[i], ' ')
			x := (m.pitch-1)/2 - 1
			cell.Put(x, 0, inks[i], text)
			if row == m.row && col == m.col && kind == m.kind {
				cell.Put(x+3, 0, inks[i]|theme.Bold, "‹")
				cell.Restyle(func(ink theme.Ink) theme.Ink { return ink | theme.Bold | theme.Underline | theme.Selected })
			}
			cell.OnClick(func() { m.kind, m.row, m.col = kind, row, col })
		}
	}
}

// drawCell lists the posteriors at the cursor, and what the model itself expects there.
func (l *lattice) drawCell(a screen.Area, it *recon.Iteration, form dataset.Form, branch *recon.Alignment) {
	at := place{l.state.Set, l.state.Language(), l.row, l.col, form.String()}
	reading := "at the start"
	if at.row > 0 {
		reading = "reading " + form[at.row-1]
	}
	written := "nothing written"
	if at.col > 0 {
		written = "after " + notation.Word(branch.Reflex[:at.col])
	}
	a.Print(0, 0, screen.Text(theme.Bold, reading).Add(theme.Dim, ", "+written))
	for kind, name := range kinds {
		p := table(branch.Posterior, kind)[at.row*branch.Posterior.Cols+at.col]
		a.Print(0, 1+kind, screen.Textf(theme.Dim, "%-14s", name).Add(theme.Plain, fmt.Sprintf("%.4f", p)))
	}
	answer := l.query.Ask(l.state.Tasks, at, it, func(context.Context) [2][]recon.Outcome {
		sub, ins := it.Outcomes(at.set, at.language, form, at.row, at.col)
		return [2][]recon.Outcome{sub, ins}
	})
	if answer == nil {
		return
	}
	lists := a.Below(len(kinds) + 2)
	height := min((lists.H+1)/2, 10)
	drawOutcomes(lists.Sub(0, 0, a.W, height-1), "q_sub", "what it becomes", "delete", answer.Value[0])
	drawOutcomes(lists.Sub(0, height, a.W, height-1), "q_ins", "what is added", "end", answer.Value[1])
}

func drawOutcomes(a screen.Area, name, meaning, nothing string, outcomes []recon.Outcome) {
	a.Print(0, 0, screen.Text(theme.Bold, name).Add(theme.Dim, "  "+meaning))
	if len(outcomes) == 0 {
		a.Put(0, 1, theme.Dim, "the start only inserts")
	}
	for i, outcome := range outcomes[:max(min(len(outcomes), a.H-1), 0)] {
		if outcome.Probability < 0.0005 {
			return
		}
		if outcome.Segment == "" {
			a.Put(0, 1+i, theme.Dim, nothing)
		}
		a.Sub(0, 1+i, 7, 1).Print(0, 0, screen.Text(theme.Plain, outcome.Segment))
		a.Print(8, 1+i, append(screen.Textf(theme.Plain, "%.3f ", outcome.Probability), notation.Bar(outcome.Probability, 12, theme.Accent)[0]))
	}
}
