// Package ui holds what the explorer's pages, panes and dialogs are made from.
//
// They draw afresh after every message, on the update loop. While drawing they
// say what a click does and ask for what they lack, so only what is on screen
// is ever computed.
package ui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/workspace"
)

// Controls is anything that takes keys.
type Controls interface {
	// Actions returns the keys that apply now, the most useful first.
	Actions() []keys.Action
}

// A Typist is Controls that sometimes takes text.
type Typist interface {
	// Input returns the field that gets the keys that no action has, or nil.
	Input() *Input
}

// A Page fills the screen above the footer.
type Page interface {
	Controls
	Draw(screen.Area)
}

// A Pane is a framed view.
type Pane interface {
	Controls
	Title() string
	Draw(screen.Area, Mode) Caption
}

// A Dialog is a pane that floats over the page and takes every key.
type Dialog interface {
	Pane

	// Size returns the room it would like inside its frame, given the most it can have.
	Size(w, h int) (int, int)
}

// Mode says how a pane is being shown.
type Mode struct{ Focused, Zoomed bool }

// A Session is what everything on one user's screen shares.
type Session struct {
	Workspace workspace.Workspace
	Tasks     task.Queue
	Meter     task.Meter
	Touches   int // keys and buttons pressed so far

	Page      Page         // nil between two
	Dialog    Dialog       // nil when none is open
	Message   *screen.Span // shown in place of the footer
	Clipboard *string      // on its way to the terminal
}

// Touch notes that the user has pressed a key or a button.
func (s *Session) Touch() {
	s.Touches++
	s.Message = nil
	s.Meter.Input()
}

// Say shows a message until the next key, or for a few seconds.
func (s *Session) Say(text string) {
	message := &screen.Span{Ink: theme.Good, Text: text}
	s.Message = message
	s.Tasks.After(4*time.Second, func() {
		if s.Message == message {
			s.Message = nil
		}
	})
}

// Warn shows a message until the next key.
func (s *Session) Warn(text string) { s.Message = &screen.Span{Ink: theme.Warn, Text: text} }

// Fail shows an error until the next key.
func (s *Session) Fail(err error) {
	s.Message = &screen.Span{Ink: theme.Bad, Text: "✗ " + err.Error()}
}

// Copy puts text on the user's clipboard.
func (s *Session) Copy(text string) {
	s.Clipboard = &text
	s.Tasks.After(300*time.Millisecond, func() { // long enough for a frame to carry it
		if s.Clipboard == &text {
			s.Clipboard = nil
		}
	})
}

// Close closes the dialog.
func (s *Session) Close() { s.Dialog = nil }

// Quit ends the program.
func (s *Session) Quit() { s.Tasks.Emit(tea.Quit) }
