package server

import (
	"context"
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui"
	"github.com/urwort/urwort/tui/internal/host"
)

// framesPerSecond is half of Bubble Tea's default, as each session wakes that often even when idle.
const framesPerSecond = 30

// explore gives a session its own explorer, on the list or on a run.
func (s *Server) explore(sess *session, user host.User, run, theme string, ascii bool) (err error) {
	if sess.terminal == nil || sess.terminal.name == "dumb" {
		return &dataset.InputError{Cause: "the explorer needs a terminal", Fix: "use 'ssh -t', or the commands ls and export"}
	}
	ctx, cancel := context.WithCancel(sess.ctx)
	defer cancel()
	visit := s.host.Visit(user)
	defer visit.End()
	paced := pacedWorkspace{visit, func() int { return len(s.sessions) }}
	options := tui.Options{Workspace: paced, Renderer: renderer(sess), Theme: theme, ASCII: ascii}
	if run != "" {
		options.Run, err = paced.Open(ctx, run)
		if err != nil {
			return err
		}
	}
	program := tea.NewProgram(tui.New(ctx, options), append(tui.ProgramOptions(),
		tea.WithFPS(framesPerSecond), tea.WithContext(ctx),
		tea.WithoutSignalHandler(), tea.WithInput(sess), tea.WithOutput(sess), tea.WithEnvironment(sess.Environ()))...)
	go sess.terminal.followSize(ctx, program)
	_, err = program.Run()
	switch {
	case errors.Is(err, tea.ErrProgramPanic):
		return errors.New("this screen crashed; runs are not affected")
	case s.closing.Err() != nil:
		return errors.New("the server is stopping; runs are saved, and can be continued once it is back")
	case ctx.Err() != nil:
		return errors.New("the connection dropped")
	default:
		return err
	}
}

// renderer has the colours of the client's terminal. Wish's own would hold the
// first frame back to ask the terminal for its background.
func renderer(sess *session) *lipgloss.Renderer {
	r := lipgloss.NewRenderer(sess)
	r.SetColorProfile(termenv.NewOutput(sess, termenv.WithEnvironment(environment(sess.Environ())), termenv.WithUnsafe()).EnvColorProfile())
	return r
}

// An environment is the client's variables.
type environment []string

func (e environment) Environ() []string { return e }

func (e environment) Getenv(name string) string {
	for _, variable := range slices.Backward(e) {
		if value, found := strings.CutPrefix(variable, name+"="); found {
			return value
		}
	}
	return ""
}
