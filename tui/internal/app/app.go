// Package app is the explorer's root model. It passes input to the page or
// dialog in front and turns what they draw into a frame; it knows no pane.
package app

import (
	"context"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"github.com/urwort/urwort/tui/internal/explorer"
	"github.com/urwort/urwort/tui/internal/launcher"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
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

type model struct {
	options  Options
	session  *ui.Session
	launcher *launcher.Page
	theme    *theme.Theme
	probe    probe

	width, height int
	screen        screen.Screen
	frame         string
}

// New returns the root model.
func New(ctx context.Context, options Options) tea.Model {
	m := &model{options: options, session: &ui.Session{Workspace: options.Workspace, Tasks: task.NewQueue(ctx)}}
	m.launcher = launcher.New(m.session, m.explore)
	return m
}

func (m *model) explore(run *workspace.Run) {
	m.session.Page = explorer.New(m.session, run, func() { m.list(run.Folder) })
}

func (m *model) list(left string) {
	m.launcher.Show(left)
	m.session.Page = m.launcher
}

func (m *model) setBackground(background theme.Background) {
	m.theme = theme.New(m.options.Renderer.ColorProfile(), background, m.options.ASCII)
}

func (m *model) Init() tea.Cmd {
	background := map[string]theme.Background{"dark": theme.Dark, "light": theme.Light}[m.options.Theme]
	m.setBackground(background)
	m.probe.wanted = background == theme.Unknown
	if m.options.Run != nil {
		m.explore(m.options.Run)
	} else {
		m.list("")
	}
	return m.session.Tasks.Drain()
}

// Update draws the frame as well, since drawing is what asks for background work.
func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case task.Done:
		msg()
	case tea.WindowSizeMsg:
		m.width, m.height = min(msg.Width, mostWidth), min(msg.Height, mostHeight)
	case tea.KeyMsg:
		m.keys(msg)
	case tea.MouseMsg:
		m.mouse(msg)
	}
	if m.width > 0 && m.height > 0 {
		m.draw()
		if _, resized := msg.(tea.WindowSizeMsg); resized || !m.session.Meter.Holding() {
			m.publish()
			if resized { // wait for the panes to fill in at the new size
				m.session.Meter.Hold(m.session.Tasks)
			}
		}
	}
	return m, m.session.Tasks.Drain()
}

func (m *model) publish() {
	lines := m.screen.Lines(m.theme)
	// Requests to the terminal are appended to the last line, so that only Bubble Tea ever writes to it.
	lines[len(lines)-1] += m.probe.request(m.session.Tasks)
	if text := m.session.Clipboard; text != nil {
		lines[len(lines)-1] += ansi.SetSystemClipboard(*text)
	}
	m.session.Meter.Frame(lines)
	m.frame = strings.Join(lines, "\n")
}

func (m *model) View() string { return m.frame }
