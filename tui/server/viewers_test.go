package server

import (
	"context"
	"fmt"
	"io"
	"net"
	"runtime"
	"runtime/pprof"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"github.com/urwort/urwort/internal/testterm"
)

// A deafConn is a client's connection, which can stop reading.
type deafConn struct {
	net.Conn
	deaf   atomic.Bool
	closed context.Context
	close  context.CancelFunc
}

func (c *deafConn) Read(p []byte) (int, error) {
	if c.deaf.Load() {
		<-c.closed.Done()
	}
	return c.Conn.Read(p)
}

func (c *deafConn) Close() error {
	c.close()
	return c.Conn.Close()
}

// A timedConn is the server's side, which notes when a write has been stuck.
type timedConn struct {
	net.Conn
	stuck *atomic.Int32
}

func (c timedConn) Write(p []byte) (int, error) {
	timer := time.AfterFunc(500*time.Millisecond, func() { c.stuck.Add(1) })
	n, err := c.Conn.Write(p)
	if !timer.Stop() {
		c.stuck.Add(-1)
	}
	return n, err
}

// smallBuffers makes a client that stops reading block the server after a few frames.
func smallBuffers(stuck *atomic.Int32) func(*Server) {
	return func(s *Server) {
		s.ssh.ConnCallback = func(ctx ssh.Context, conn net.Conn) net.Conn {
			_ = conn.(*net.TCPConn).SetWriteBuffer(4096)
			return s.admitConnection(ctx, timedConn{conn, stuck})
		}
	}
}

func (l *lab) dial(user string) (*gossh.Client, *deafConn) {
	tcp, err := net.DialTCP("tcp", nil, l.address)
	must(l.t, err)
	conn := &deafConn{Conn: tcp}
	conn.closed, conn.close = context.WithCancel(l.t.Context())
	link, channels, requests, err := gossh.NewClientConn(conn, l.address.String(), l.clientConfig(user))
	must(l.t, err)
	l.t.Cleanup(func() { conn.Close() })
	return gossh.NewClient(link, channels, requests), conn
}

func (l *lab) clientConfig(user string) *gossh.ClientConfig {
	return &gossh.ClientConfig{
		Auth:            []gossh.AuthMethod{gossh.PublicKeys(l.signers[user])},
		HostKeyCallback: gossh.FixedHostKey(l.server.ssh.HostSigners[0].PublicKey()),
	}
}

func newSession(t testing.TB, client *gossh.Client) *gossh.Session {
	session, err := client.NewSession()
	must(t, err)
	return session
}

type viewer struct {
	testterm.Transcript
	conn    *deafConn
	session *gossh.Session
	keys    io.Writer
}

func (l *lab) view(user, run string) *viewer { return l.viewAt(user, run, 80, 24) }

func (l *lab) viewAt(user, run string, width, height int) *viewer {
	client, conn := l.dial(user)
	v := &viewer{conn: conn, session: newSession(l.t, client)}
	var err error
	v.keys, err = v.session.StdinPipe()
	must(l.t, err)
	v.session.Stdout, v.session.Stderr = v, v
	must(l.t, v.session.RequestPty("xterm-256color", height, width, nil))
	must(l.t, v.session.Start("open "+run))
	return v
}

func (v *viewer) press(t *testing.T, keys string) {
	v.Forget()
	_, err := io.WriteString(v.keys, keys)
	must(t, err)
}

// stall stops reading, and asks for whole frames until done.
func (v *viewer) stall(t *testing.T, done func() bool) {
	t.Helper()
	v.conn.deaf.Store(true)
	width := 160
	testterm.Eventually(t, func() bool {
		width ^= 1
		_ = v.session.WindowChange(50, width) // fails once the server hangs up
		return done()
	}, func() string { return "the server to notice a viewer that does not read" })
}

func heap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // empties the pools
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

func TestTwentyViewersOneOfThemStalled(t *testing.T) {
	var stuck atomic.Int32
	l := newLab(t).serve(smallBuffers(&stuck))
	idle := runtime.NumGoroutine()
	leave := func(viewers ...*viewer) {
		t.Helper()
		viewers[0].press(t, " ") // a paused run is closed when its last viewer goes
		var all sync.WaitGroup
		for _, v := range viewers {
			if !v.conn.deaf.Load() {
				v.Await(t, "paused")
			}
		}
		for i, v := range viewers {
			if i%2 == 0 {
				v.press(t, "q")
				all.Go(func() { _ = v.session.Wait(); v.conn.Close() })
			} else {
				v.conn.Close()
			}
		}
		all.Wait()
		testterm.Eventually(t, func() bool { return runtime.NumGoroutine() <= idle+1 }, func() string { // Serve may have started since
			var stacks strings.Builder
			_ = pprof.Lookup("goroutine").WriteTo(&stacks, 1)
			return fmt.Sprintf("%d goroutines, among\n%s", idle, &stacks)
		})
	}
	warmUp := l.view("owner", l.train()) // fills whatever is built on first use
	warmUp.Await(t, `(?s)you control.*log p`)
	leave(warmUp)
	before, goroutines := heap(), runtime.NumGoroutine()

	run := l.train()
	viewers := []*viewer{l.view("owner", run)}
	viewers[0].Await(t, "you control")
	for len(viewers) < 20 {
		viewers = append(viewers, l.view("guest", run))
	}
	viewers[19].Await(t, "20 watching")
	viewers[19].stall(t, func() bool { return stuck.Load() > 0 })
	l.awaitProgress(run)
	for i, v := range viewers[:19] {
		v.press(t, fmt.Sprintf("/word%d.", i))
	}
	for i, v := range viewers[:19] {
		v.Await(t, fmt.Sprintf(`word%d\.`, i))
	}
	for _, v := range viewers[:19] {
		v.press(t, "\r")
	}
	for _, v := range viewers[:19] {
		v.Await(t, "q quit")
	}
	during, busy := heap(), runtime.NumGoroutine()
	if stuck.Load() == 0 {
		t.Error("the stalled viewer was not holding up a write")
	}
	leave(viewers...)

	after := heap()
	t.Logf("goroutines %d, %d, %d; heap %.2f, %.2f, %.2f MB", goroutines, busy, runtime.NumGoroutine(), before, during, after)
	if after > before+1 { // the runtime keeps some 0.3 MB for having had the goroutines
		t.Errorf("the heap grew from %.2f to %.2f MB", before, after)
	}
}

func TestStalledViewerIsDroppedInTheEnd(t *testing.T) {
	l := newLab(t).serve(smallBuffers(new(atomic.Int32)), func(s *Server) { s.stallLimit = 2 * time.Second })
	v := l.view("owner", "")
	v.Await(t, "small.tsv")
	v.stall(t, func() bool { return len(l.server.sessions) == 0 })
}

func TestConnectionsAreLimited(t *testing.T) {
	l := newLab(t)
	l.config.MaxConnections = 1
	first := l.serve().view("owner", "")
	first.Await(t, "small.tsv")
	client, _ := l.dial("guest")
	if output, err := newSession(t, client).CombinedOutput("ls"); err == nil || !strings.Contains(string(output), "limit of 1 connections") {
		t.Errorf("got %s, %v", output, err)
	}
	third, err := net.DialTCP("tcp", nil, l.address)
	must(t, err)
	defer third.Close()
	if greeting, _ := third.Read(make([]byte, 1)); greeting != 0 {
		t.Error("a connection past twice the limit was greeted")
	}
	first.conn.Close()
	l.awaitSessions(0)
	must(t, newSession(t, client).Run("ls"))
}
