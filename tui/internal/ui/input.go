package ui

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// An Input is a line of text being edited.
type Input struct{ editor textinput.Model }

// NewInput returns a field with the cursor after its text.
func NewInput(text string) *Input {
	editor := textinput.New()
	editor.CharLimit = 1024
	editor.KeyMap.Paste.Unbind() // it would read the server's clipboard
	editor.Cursor.SetMode(cursor.CursorStatic)
	editor.Focus()
	editor.SetValue(text)
	return &Input{editor}
}

// Text returns what has been typed.
func (in *Input) Text() string { return in.editor.Value() }

// SetText replaces the text and puts the cursor after it.
func (in *Input) SetText(text string) {
	in.editor.SetValue(text)
	in.editor.CursorEnd()
}

// Key edits the text.
func (in *Input) Key(key tea.KeyMsg) { in.editor, _ = in.editor.Update(key) }

// Insert types text at the cursor.
func (in *Input) Insert(text string) {
	in.Key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
}

// Draw draws the text, scrolled so that the cursor shows if it has the focus.
func (in *Input) Draw(a screen.Area, focused bool) {
	if !focused {
		a.Print(0, 0, screen.Text(theme.Plain, in.Text()))
		return
	}
	at := screen.Width(string([]rune(in.Text())[:in.editor.Position()]))
	shift := max(at+1-a.W, 0)
	end := a.Put(-shift, 0, theme.Plain, in.Text())
	if at-shift >= end {
		a.Put(end, 0, theme.Accent, "█")
		return
	}
	a.Sub(at-shift, 0, 1, 1).Restyle(func(theme.Ink) theme.Ink { return theme.Accent | theme.Selected | theme.Underline })
}
