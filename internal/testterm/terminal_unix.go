//go:build unix

package testterm

import (
	"io"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"
	"golang.org/x/term"
)

// A Terminal is a pseudo-terminal whose output goes to a transcript.
type Terminal struct {
	Transcript
	TTY *os.File // the program's side

	tb      testing.TB
	master  *os.File
	modes   *term.State
	command *exec.Cmd
	exited  chan struct{}
}

// Open makes a terminal of 100 columns by 30 rows, which lasts as long as the test.
func Open(tb testing.TB) *Terminal {
	tb.Helper()
	t := &Terminal{tb: tb}
	blocking, tty, err := pty.Open()
	t.check(err)
	defer blocking.Close()
	// Only a file that does not block is really closed in the middle of a read.
	syscall.ForkLock.RLock()
	fd, err := syscall.Dup(int(blocking.Fd()))
	syscall.CloseOnExec(fd)
	syscall.ForkLock.RUnlock()
	t.check(err)
	t.check(syscall.SetNonblock(fd, true))
	t.master, t.TTY = os.NewFile(uintptr(fd), "master"), tty
	t.modes, err = term.GetState(int(tty.Fd()))
	t.check(err)
	t.Resize(100, 30)
	go func() { _, _ = io.Copy(t, t.master) }()
	tb.Cleanup(func() {
		t.HangUp()
		tty.Close()
	})
	return t
}

// Start runs a command on a new terminal, with TERM=xterm-256color unless env says otherwise.
func Start(tb testing.TB, command *exec.Cmd, env ...string) *Terminal {
	tb.Helper()
	t := Open(tb)
	command.Env = append(append(command.Environ(), "TERM=xterm-256color"), env...)
	command.Stdin, command.Stdout, command.Stderr = t.TTY, t.TTY, t.TTY
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	t.check(command.Start())
	t.command, t.exited = command, make(chan struct{})
	go func() {
		defer close(t.exited)
		_ = command.Wait() // Status reports it
	}()
	tb.Cleanup(func() {
		t.Signal(os.Kill)
		t.HangUp()
		<-t.exited
	})
	return t
}

func (t *Terminal) check(err error) {
	t.tb.Helper()
	if err != nil {
		t.tb.Fatal(err)
	}
}

// See waits for text that matches a pattern, written since the last Type or Resize.
func (t *Terminal) See(pattern string) []string {
	t.tb.Helper()
	return t.Await(t.tb, pattern)
}

// Type presses keys.
func (t *Terminal) Type(keys string) {
	t.tb.Helper()
	t.Forget()
	_, err := t.master.WriteString(keys)
	t.check(err)
}

// Resize changes the window.
func (t *Terminal) Resize(columns, rows uint16) {
	t.tb.Helper()
	t.Forget()
	t.check(pty.Setsize(t.TTY, &pty.Winsize{Cols: columns, Rows: rows}))
}

// Stall blocks all output, as a connection does that has died unnoticed.
func (t *Terminal) Stall() {
	t.tb.Helper()
	t.check(t.master.SetReadDeadline(time.Now()))
	go func() { _, _ = t.TTY.Write(make([]byte, 1<<20)) }() // fills the buffers, until the hang-up
}

// HangUp takes the terminal away, as a dropped connection does.
func (t *Terminal) HangUp() { t.master.Close() }

// Signal signals the command, if it is still running.
func (t *Terminal) Signal(signal os.Signal) { _ = t.command.Process.Signal(signal) }

// Status waits for the command and returns its exit status.
func (t *Terminal) Status() int {
	t.tb.Helper()
	Eventually(t.tb, func() bool {
		select {
		case <-t.exited:
			return true
		default:
			return false
		}
	}, func() string { return t.command.String() + " to exit" })
	return t.command.ProcessState.ExitCode()
}

// SeeRestored fails unless the terminal comes back to its first screen and modes, with a cursor and no mouse.
func (t *Terminal) SeeRestored() {
	t.tb.Helper()
	Eventually(t.tb, func() bool {
		raw := t.Raw()
		modes, err := term.GetState(int(t.TTY.Fd()))
		return (err != nil || reflect.DeepEqual(modes, t.modes)) && // some systems revoke the terminal when its leader exits
			strings.Contains(raw, "\x1b[?1049l") && strings.Contains(raw, "\x1b[?1002l") && strings.Contains(raw, ansi.ShowCursor)
	}, func() string { return "the terminal to be restored" })
}
