package server

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/ssh"

	"github.com/urwort/urwort/internal/latest"
)

const maxWidth, maxHeight = 1000, 500 // of a screen, whatever the client claims

// A terminal is the client's, as its pty request and window changes describe it.
type terminal struct {
	name string // as in TERM
	size latest.Value[tea.WindowSizeMsg]
	open context.Context // ends when the client closes the session
}

// terminalKey finds a session's terminal in the context of its connection.
type terminalKey struct{ ssh.Session }

// terminalOf returns nil if the session has no terminal.
func terminalOf(sess ssh.Session) *terminal {
	t, _ := sess.Context().Value(terminalKey{sess}).(*terminal)
	return t
}

// withTerminals is the option that reads window changes from the pty request on.
// An unread one blocks the session, and a client may send one before its command.
func withTerminals(server *ssh.Server) error {
	if err := ssh.EmulatePty()(server); err != nil {
		return err
	}
	emulate := server.PtyHandler
	server.PtyHandler = func(ctx ssh.Context, sess ssh.Session, pty ssh.Pty) (func() error, error) {
		release, err := emulate(ctx, sess, pty)
		if err != nil {
			return nil, err
		}
		open, closed := context.WithCancel(ctx)
		t := &terminal{name: pty.Term, open: open}
		_, windows, _ := sess.Pty()
		t.resize(<-windows) // the request's own size comes first
		go func() {
			defer closed()
			for window := range windows {
				t.resize(window)
			}
		}()
		ctx.SetValue(terminalKey{sess}, t)
		return release, nil
	}
	return nil
}

func (t *terminal) resize(window ssh.Window) {
	if window.Width <= 0 || window.Height <= 0 {
		window.Width, window.Height = 80, 24
	}
	t.size.Store(tea.WindowSizeMsg{Width: min(window.Width, maxWidth), Height: min(window.Height, maxHeight)})
}

// followSize tells a program the terminal's size, now and at every change, until ctx ends.
func (t *terminal) followSize(ctx context.Context, program *tea.Program) {
	size := t.size.Load()
	for {
		program.Send(size)
		next, err := t.size.Next(ctx, size)
		if err != nil {
			return
		}
		size = next
	}
}
