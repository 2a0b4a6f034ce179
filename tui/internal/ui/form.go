package ui

import (
	"slices"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// A Field is one line of a form: text if it has an Input, a choice if it has
// Choices, and otherwise a box to tick.
type Field struct {
	Label, Help string
	Input       *Input
	Blank       string // what an empty text or choice means
	Choices     []string
	Choice      string
	Ticked      bool
}

// Choose returns a field with its first choice made.
func Choose[T ~string](label, help string, choices ...T) *Field {
	field := &Field{Label: label, Help: help}
	for _, choice := range choices {
		field.Choices = append(field.Choices, string(choice))
	}
	if len(choices) > 0 {
		field.Choice = field.Choices[0]
	}
	return field
}

// Next returns the choice a step away from the current one.
func Next[T comparable](choices []T, current T, step int) T {
	return choices[Cycle(slices.Index(choices, current), step, len(choices))]
}

func (f *Field) change(step int) {
	if len(f.Choices) > 0 {
		f.Choice = Next(f.Choices, f.Choice, step)
	} else {
		f.Ticked = !f.Ticked
	}
}

func (f *Field) draw(a screen.Area, focused bool) {
	switch {
	case f.Input != nil:
		f.Input.Draw(a, focused)
		if f.Input.Text() == "" && !focused {
			a.Print(0, 0, screen.Text(theme.Dim, f.Blank))
		}
		return
	case len(f.Choices) > 0 && f.Choice == "":
		a.Print(0, 0, screen.Text(theme.Dim, "‹ "+f.Blank+" ›"))
	case len(f.Choices) > 0:
		a.Print(0, 0, screen.Text(theme.Dim, "‹ ").Add(theme.Plain, f.Choice).Add(theme.Dim, " ›"))
	case f.Ticked:
		a.Print(0, 0, screen.Text(theme.Dim, "[").Add(theme.Good, "x").Add(theme.Dim, "]"))
	default:
		a.Put(0, 0, theme.Dim, "[ ]")
	}
	a.OnClick(func() { f.change(1) })
}

// A Form is fields, one of which has the focus.
type Form struct {
	Fields []*Field
	list   List
}

// Focused returns the field with the focus.
func (f *Form) Focused() *Field { return f.Fields[Clamp(f.list.Cursor, len(f.Fields))] }

// Input implements [Typist].
func (f *Form) Input() *Input { return f.Focused().Input }

// Actions returns the keys for moving between fields and changing them.
func (f *Form) Actions() []keys.Action {
	move := func(step int) { f.list.Cursor = Cycle(f.list.Cursor, step, len(f.Fields)) }
	actions := []keys.Action{keys.Field.Step(move), keys.Pane.As("").Step(move)}
	field := f.Focused()
	switch {
	case field.Input != nil:
		return actions
	case len(field.Choices) > 0:
		actions = append(actions, keys.Horizontal.As("choose").Step(field.change), keys.Toggle.As("").Step(field.change))
	default:
		actions = append(actions, keys.Toggle.Step(field.change))
	}
	return append(actions, keys.Vertical.As("").Step(move))
}

// Draw draws the fields, a line each.
func (f *Form) Draw(a screen.Area) {
	margin := 0
	for _, field := range f.Fields {
		margin = max(margin, min(screen.Width(field.Label), a.W/2))
	}
	f.list.Draw(a, len(f.Fields), false, func(line screen.Area, row int) {
		ink, focused := theme.Plain, row == f.list.Cursor
		if focused {
			ink = theme.Accent | theme.Bold
		}
		line.Sub(1, 0, margin, 1).Print(0, 0, screen.Text(ink, f.Fields[row].Label))
		f.Fields[row].draw(line.After(margin+3), focused)
	})
}
