// Package app is the explorer's root model.
package app

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/urwort/urwort/tui/workspace"
)

// Options mirror those of package tui.
type Options struct {
	Workspace workspace.Workspace
	Run       *workspace.Run
	Renderer  *lipgloss.Renderer
	Theme     string
	ASCII     bool
}

type model struct{}

// New returns the root model.
func New(context.Context, Options) tea.Model { return model{} }

func (model) Init() tea.Cmd { return nil }
func (model) View() string  { return "urwort: q quits" }

func (m model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyMsg); ok && (key.String() == "q" || key.Type == tea.KeyCtrlC) {
		return m, tea.Quit
	}
	return m, nil
}
