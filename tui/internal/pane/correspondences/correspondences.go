// Package correspondences is the pane that tabulates what became of each
// proto-segment in each language, and in which one can be renamed or merged.
package correspondences

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
	"github.com/urwort/urwort/tui/internal/dialog"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Pane is the Correspondences pane. Its cursor is on a cell.
type Pane struct {
	state     *state.State
	listWords func(*state.Subset)
	survey    state.Survey[*sheet]
	sheet     *sheet // nil while there is none on screen
	list      ui.List
	column    int
	first     int // the leftmost column shown
}

// A sheet is the table of correspondences, measured for drawing.
type sheet struct {
	*compare.Table
	forms      *recon.Iteration // at the ancestor that the table is about
	labelWidth int
	columns    []column
}

// A column is a language that has a word in some row.
type column struct{ language, width int }

const mostColumnWidth = 16

// New returns the pane, which calls listWords to show a cell's cases.
func New(s *state.State, listWords func(*state.Subset)) *Pane {
	return &Pane{state: s, listWords: listWords}
}

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Correspondences" }

func tabulate(ctx context.Context, it *recon.Iteration) (*sheet, error) {
	table, err := compare.Correspondences(ctx, it)
	if err != nil {
		return nil, err
	}
	s := &sheet{Table: table, forms: it, labelWidth: len("proto")}
	for _, row := range table.Rows {
		s.labelWidth = max(s.labelWidth, screen.Width(row.String()))
	}
	for language, name := range table.Languages {
		width := 0
		for _, row := range table.Rows {
			width = max(width, describe(row.Cells[language].Regular()).Width())
		}
		if width > 0 {
			s.columns = append(s.columns, column{language, min(max(width, min(screen.Width(name), 10)), mostColumnWidth)})
		}
	}
	return s, nil
}

func describe(cell compare.Cell) (line screen.Line) {
	for i, reflex := range cell {
		if i > 0 {
			line = line.Add(theme.Dim, ", ")
		}
		line = line.Add(theme.Bold, reflex.Sound).Add(theme.Dim, " "+strconv.Itoa(reflex.Count))
	}
	return line
}

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	if p.sheet == nil {
		return nil
	}
	return append(p.list.Actions(""),
		keys.Rename.Do(p.rename),
		keys.Enter.As("its words").Do(p.open),
		keys.Horizontal.As("language").Step(func(step int) { p.column = ui.Clamp(p.column+step, len(p.sheet.columns)) }),
	)
}

func (p *Pane) rename() {
	var inUse []string
	for _, row := range p.sheet.Rows {
		inUse = append(inUse, row.Segment)
	}
	p.state.Session.Dialog = dialog.NewRename(p.state, p.sheet.Rows[p.list.Cursor].Segment, inUse)
}

// open lists the cell's words. One with a reflex that does not recur is an exception.
func (p *Pane) open() {
	row, language := p.sheet.Rows[p.list.Cursor], p.sheet.columns[p.column].language
	cell := row.Cells[language]
	subset := &state.Subset{Title: row.String(), Language: language, Holds: map[int]bool{}}
	for i, reflex := range cell {
		for _, set := range reflex.Sets {
			subset.Holds[set] = i < len(cell.Regular())
		}
	}
	p.state.SetLanguage(language)
	p.listWords(subset)
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s, node := p.state, p.state.Node()
	p.sheet = nil
	if s.Whole().Number == 0 {
		a.Placeholder("Correspondences appear after the first iteration.")
		return ui.Caption{}
	}
	found := p.survey.Ask(s, s.Whole(), func(ctx context.Context, it *recon.Iteration) (*sheet, error) { return tabulate(ctx, it.At(node)) })
	if excuse := found.Excuse("counting the correspondences…"); excuse != "" {
		a.Placeholder(excuse)
		return ui.Caption{}
	}
	if len(found.Value.columns) == 0 {
		a.Placeholder("No set with a form here has two words to compare.")
		return ui.Caption{}
	}
	p.sheet = found.Value
	p.column = ui.Clamp(p.column, len(p.sheet.columns))
	table, more := p.table(a.W-1, mode.Focused)
	table.DrawList(a.Sub(0, 0, a.W, a.H-1), &p.list, len(p.sheet.Rows), mode.Focused)
	a.Print(0, a.H-1, p.detail(a.W))

	caption := ui.Caption{Bottom: ui.Notes(p.list.Place(), more, fmt.Sprint("iteration ", found.Iteration.Number))}
	if !s.Flat() {
		caption.Top = []screen.Line{screen.Text(theme.Dim, "from ").Add(theme.Accent, s.Nodes[node].Name)}
	}
	return caption
}

// table returns the columns to draw, scrolled so that the cursor's is whole.
func (p *Pane) table(width int, focused bool) (shown ui.Table, more string) {
	rows := p.sheet.Rows
	table := ui.Table{
		{Title: "proto", Width: min(p.sheet.labelWidth, width/4), Cell: func(i int) screen.Line {
			segment := "*" + rows[i].Segment
			return screen.Text(theme.Proto|theme.Bold, segment).Add(theme.Plain, rows[i].String()[len(segment):])
		}},
		{Title: "n", Width: 4, Right: true, Cell: func(i int) screen.Line { return screen.Text(theme.Dim, strconv.Itoa(rows[i].Count)) }},
		{Cell: func(int) screen.Line { return nil }},
	}
	fixed := len(table)
	for at, c := range p.sheet.columns {
		table = append(table, ui.Column{Title: p.sheet.Languages[c.language], Width: c.width + 1, Marked: focused && at == p.column, Cell: func(i int) screen.Line {
			if cell := rows[i].Cells[c.language]; len(cell) > 0 {
				return describe(cell.Regular())
			}
			return screen.Text(theme.Border, "–")
		}})
	}
	p.first = min(p.first, p.column)
	for p.first < p.column && slices.Concat(table[:fixed], table[fixed+p.first:fixed+p.column+1]).Width() > width {
		p.first++
	}
	return table.Scroll(fixed, &p.first, width)
}

// detail gives every reflex in the cursor's cell, and an example of each.
func (p *Pane) detail(width int) screen.Line {
	language := p.sheet.columns[p.column].language
	cell := p.sheet.Rows[p.list.Cursor].Cells[language]
	name := screen.Text(theme.Accent, p.sheet.Languages[language]+": ")
	if len(cell) == 0 {
		return name.Add(theme.Dim, "no word has it")
	}
	sets := p.sheet.forms.Problem().Table.Sets
	var reflexes []screen.Line
	for i, reflex := range cell {
		set := reflex.Sets[0]
		example := " " + notation.Starred(p.sheet.forms.Reconstruction(set).Form) + " > " + notation.Word(sets[set].Forms[language])
		reflexes = append(reflexes, describe(cell[i:i+1]).Add(theme.Plain, example))
	}
	return append(name, screen.JoinWithin(width-name.Width(), reflexes...)...)
}
