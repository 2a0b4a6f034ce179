// Package tui is the explorer: a Bubble Tea program that shows a run while it
// trains, and why each form was reconstructed.
package tui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/urwort/urwort/tui/internal/app"
	"github.com/urwort/urwort/tui/internal/noquery"
	"github.com/urwort/urwort/tui/workspace"
)

func init() { noquery.Restore() }

// Options configure one user's explorer.
type Options struct {
	Workspace workspace.Workspace
	Run       *workspace.Run // shown at once; nil starts on the list of tables and runs

	// Renderer says which colours the terminal has; nil means standard output's.
	// It is never made to query the terminal.
	Renderer *lipgloss.Renderer
	Theme    string // "dark" or "light"; anything else asks the terminal, without waiting for it
	ASCII    bool   // draw borders and charts in ASCII
}

// New returns an explorer, to be run with [ProgramOptions]. It shares no state
// with any other, and its background work ends with ctx.
func New(ctx context.Context, options Options) tea.Model {
	if options.Renderer == nil {
		options.Renderer = lipgloss.DefaultRenderer()
	}
	return app.New(ctx, app.Options(options))
}

// ProgramOptions returns what the explorer needs of its program: the whole
// screen and the mouse.
func ProgramOptions() []tea.ProgramOption {
	return []tea.ProgramOption{tea.WithAltScreen(), tea.WithMouseCellMotion()}
}
