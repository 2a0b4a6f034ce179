// Package server serves the explorer over SSH, so that runs go on while their
// users come and go. It offers no shell and no forwarding, admits public keys
// only, and keeps its users inside one folder. See docs/ssh.md.
package server

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/internal/host"
)

// The limits that a [Config] has unless it says otherwise.
const (
	DefaultMaxConnections = 64
	DefaultMaxTraining    = 2
	DefaultMaxQueued      = 32
)

// Config describes a server. Dir and AuthorizedKeys are required.
type Config struct {
	Dir            string // the folder of tables and runs
	AuthorizedKeys string // a file in OpenSSH's format, read again at every login
	HostKey        string // made if it is missing; by default .urwort/host_key in Dir

	MaxConnections int // sessions at once
	MaxTraining    int // runs training at once
	MaxQueued      int // runs waiting for their turn
	Training       store.Options
	Log            *slog.Logger // nil for none
}

// A Server serves one folder, once.
type Server struct {
	config      Config
	log         *slog.Logger
	root        *os.Root
	host        *host.Host
	ssh         *ssh.Server
	fingerprint string

	connections, sessions chan struct{} // one element for each that is open
	closing               context.Context
	beginClosing          context.CancelFunc
	stallLimit            time.Duration
	close                 sync.Once
}

// New checks a configuration and prepares a server, which must be closed.
func New(config Config) (*Server, error) {
	if _, err := readAuthorizedKeys(config.AuthorizedKeys); err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(config.Dir)
	if err != nil {
		return nil, &dataset.InputError{File: config.Dir, Cause: "cannot serve this folder: " + cause(err), Fix: "make it, or name another with --dir"}
	}
	config.HostKey = cmp.Or(config.HostKey, filepath.Join(config.Dir, ".urwort", "host_key"))
	config.MaxConnections = cmp.Or(config.MaxConnections, DefaultMaxConnections)
	s := &Server{
		config: config, root: root, log: cmp.Or(config.Log, slog.New(slog.DiscardHandler)), stallLimit: stallLimit,
		// Twice the room for connections, so that one too many can be told why.
		sessions: make(chan struct{}, config.MaxConnections), connections: make(chan struct{}, 2*config.MaxConnections),
	}
	s.ssh, err = wish.NewServer(
		s.withHostKey,
		withTerminals,
		withoutSHA1,
		wish.WithVersion("urwort"),
		wish.WithPublicKeyAuth(s.authorize),
		ssh.WrapConn(s.admitConnection),
		wish.WithMiddleware(s.dispatch, s.admitSession, s.contain), // the last is outermost
	)
	if err != nil {
		root.Close()
		return nil, err
	}
	s.closing, s.beginClosing = context.WithCancel(context.Background())
	s.host = host.New(host.Options{
		Root: root, Secrets: []string{config.HostKey, config.AuthorizedKeys}, RunsDir: ".", Training: config.Training,
		MaxTraining: cmp.Or(config.MaxTraining, DefaultMaxTraining), MaxQueued: cmp.Or(config.MaxQueued, DefaultMaxQueued),
		Report: s.logRun,
	})
	return s, nil
}

// Fingerprint returns the host key's, as ssh shows it on first connecting.
func (s *Server) Fingerprint() string { return s.fingerprint }

// Serve accepts connections until ctx ends, and then closes the listener and the server.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	defer s.Close()
	defer context.AfterFunc(ctx, func() { listener.Close() })()
	if err := s.ssh.Serve(listener); !errors.Is(err, net.ErrClosed) && !errors.Is(err, ssh.ErrServerClosed) {
		return err
	}
	return nil
}

// Close saves every run and ends every session.
func (s *Server) Close() {
	s.close.Do(func() {
		s.beginClosing()
		s.host.Close()
		// Explorers get a moment to restore their users' terminals.
		ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
		defer cancel()
		if s.ssh.Shutdown(ctx) != nil {
			s.ssh.Close()
		}
		s.root.Close()
	})
}

func (s *Server) logRun(run *store.Run) {
	now := run.Snapshot()
	log := s.log.With("run", run.Dir(), "state", now.State, "iteration", len(now.Iterations)-1)
	if now.Err != nil {
		log.Error("run in trouble", "error", now.Err)
	} else if run.Writing() {
		log.Info("run")
	}
}

// cause drops the system call and the path from an error's text.
func cause(err error) string { return cmp.Or(errors.Unwrap(err), err).Error() }
