package server

import (
	"context"
	"io"
	"net"
	"runtime/debug"
	"time"

	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"
)

const (
	loginLimit = 2 * time.Minute // from connecting to starting a session, a passphrase included
	stallLimit = 2 * time.Minute // for a client to take what it is sent
)

type loginTimerKey struct{}

func (s *Server) admitConnection(ctx ssh.Context, conn net.Conn) net.Conn {
	select {
	case s.connections <- struct{}{}:
	default:
		return nil
	}
	timer := time.AfterFunc(loginLimit, func() { conn.Close() })
	ctx.SetValue(loginTimerKey{}, timer)
	context.AfterFunc(ctx, func() {
		timer.Stop()
		<-s.connections
	})
	return conn
}

// contain keeps a session's panic from the others.
func (s *Server) contain(next ssh.Handler) ssh.Handler {
	return func(sess ssh.Session) {
		defer func() {
			if cause := recover(); cause != nil {
				s.log.Error("session crashed", "error", cause, "stack", string(debug.Stack()))
				wish.Fatalln(sess, "urwort: this session crashed; runs are not affected")
			}
		}()
		next(sess)
	}
}

// A session is an SSH session with what its handlers need to know.
type session struct {
	ssh.Session
	ctx        context.Context // ends with the session, its connection or the server
	terminal   *terminal       // nil if the client asked for none
	stallLimit time.Duration
}

func (s *Server) admitSession(next ssh.Handler) ssh.Handler {
	return func(raw ssh.Session) {
		if timer, ok := raw.Context().Value(loginTimerKey{}).(*time.Timer); ok {
			timer.Stop()
		}
		ctx, cancel := context.WithCancel(s.closing)
		defer cancel()
		defer context.AfterFunc(raw.Context(), cancel)()
		sess := &session{Session: raw, ctx: ctx, terminal: terminalOf(raw), stallLimit: s.stallLimit}
		if sess.terminal != nil {
			defer context.AfterFunc(sess.terminal.open, cancel)()
		}
		select {
		case s.sessions <- struct{}{}:
			defer func() { <-s.sessions }()
			next(sess)
		default:
			wish.Fatalf(sess, "urwort: the server is at its limit of %d connections; try again later\n", cap(s.sessions))
		}
	}
}

// Write hangs up on a client that has stopped reading, which frees its place.
func (s *session) Write(p []byte) (int, error) {
	defer time.AfterFunc(s.stallLimit, func() {
		if conn, ok := s.Context().Value(ssh.ContextKeyConn).(io.Closer); ok {
			conn.Close()
		}
	}).Stop()
	return s.Session.Write(p)
}
