//go:build unix

package tui_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"

	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/internal/testterm"
)

// program returns the command line and environment that run urwort on the small table.
func program(t *testing.T) (args, env []string) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	table, err := filepath.Abs(words)
	if err != nil {
		t.Fatal(err)
	}
	return []string{self, table, "--gold", "Latin", "--preset", "paper", "--model", "classical", "--iterations", "2", "--out", "run"},
		[]string{asProgram + "=1", "PATH=" + os.Getenv("PATH"), "HOME=" + t.TempDir(), "TERM=xterm-256color", "LANG=C.UTF-8", "GORACE=atexit_sleep_ms=0"}
}

// A terminal is a private tmux server with one window.
type terminal struct {
	t   *testing.T
	dir string
	env []string
}

func (term terminal) tmux(args ...string) string {
	term.t.Helper()
	command := exec.Command(testenv.Program(term.t, "tmux"), append([]string{"-u", "-f", os.DevNull, "-S", "tmux.socket"}, args...)...)
	command.Dir, command.Env = term.dir, term.env
	out, err := command.CombinedOutput()
	if err != nil {
		term.t.Fatalf("tmux %v: %v\n%s", args, err, out)
	}
	return string(out)
}

// await presses keys, and returns the first screen that is as wanted.
func (term terminal) await(keys, wanted string, is func(screen string) bool) string {
	term.t.Helper()
	for key := range strings.FieldsSeq(keys) {
		term.tmux("send-keys", "--", key)
	}
	var screen string
	testterm.Eventually(term.t, func() bool {
		screen = term.tmux("capture-pane", "-p")
		return is(screen)
	}, func() string { return fmt.Sprintf("%q after %q, in\n%s", wanted, keys, screen) })
	return screen
}

// after presses keys, and waits until the screen shows a text.
func (term terminal) after(keys, text string) {
	term.t.Helper()
	term.await(keys, text, func(screen string) bool { return strings.Contains(screen, text) })
}

// step presses a stepping key, and returns the header once the run has paused again.
func (term terminal) step(key string) string {
	term.t.Helper()
	header := func(screen string) string { line, _, _ := strings.Cut(screen, "\n"); return line }
	before := header(term.tmux("capture-pane", "-p"))
	return header(term.await(key, "new pause", func(screen string) bool {
		return header(screen) != before && strings.Contains(header(screen), "paused")
	}))
}

func TestASessionInARealTerminal(t *testing.T) {
	args, env := program(t)
	term := terminal{t, t.TempDir(), env}
	term.tmux(append([]string{"new-session", "-d", "-x", "100", "-y", "30", "sh", "-c", `echo before; "$@"; echo "status $?"; read line`, "sh"}, args...)...)
	t.Cleanup(func() { term.tmux("kill-server") })

	term.after("", "finished · 4 iterations")
	term.after("+ 9999 Enter", "/10004")
	term.after("Space", "paused")
	// The pause may fall in either half, or while an iteration is being saved.
	if steps := term.step("n") + term.step("n") + term.step("n") + term.step("n"); !strings.Contains(steps, "E-step") || !strings.Contains(steps, "M-step") {
		t.Errorf("half-steps paused at %s", steps)
	}
	if header := term.step("N"); !strings.Contains(header, "M-step") {
		t.Errorf("a whole iteration paused at %s", header)
	}
	term.after("/ 夜 Enter", "‘night 夜’")
	term.after("Escape", "/21 ")
	term.after("s s", "table order")
	term.after("j", "‘eight 八’")
	term.after("{ ]", "viewing iteration 1")
	term.after("} w C-u Okto", "*ɔkto")
	term.after("C-p", "◆")
	term.tmux("resize-window", "-x", "160", "-y", "45")
	term.after("6", "steady since")
	term.after("e Enter", "Exported")
	term.after("q", "status 0")
	term.after("", "before") // the screen that was there has come back

	exported, err := os.ReadFile(filepath.Join(term.dir, "words-reconstructions.tsv"))
	if err != nil || !bytes.Contains(exported, []byte("ɔ k t o")) {
		t.Errorf("the export lacks the pin: %v\n%s", err, exported)
	}
	if modes := term.tmux("display-message", "-p", "#{alternate_on} #{mouse_any_flag} #{cursor_flag}"); modes != "0 0 1\n" {
		t.Errorf("alternate screen, mouse and cursor were left as %q", modes)
	}
}

// A library that asks where the cursor is would wait five seconds for this terminal.
func TestATerminalThatNeverAnswersIsNotWaitedFor(t *testing.T) {
	args, env := program(t)
	command := exec.CommandContext(t.Context(), args[0], args[1:]...)
	command.Dir, command.Env = t.TempDir(), env
	terminal, err := pty.StartWithSize(command, &pty.Winsize{Cols: 80, Rows: 24})
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()
	defer func() { _ = command.Process.Kill(); _ = command.Wait() }()
	var sent []byte
	for buffer := make([]byte, 4096); !bytes.Contains(sent, []byte("Cognates")); {
		n, err := terminal.Read(buffer)
		if err != nil {
			t.Fatalf("%v after %q", err, sent)
		}
		sent = append(sent, buffer[:n]...)
	}
	if bytes.Contains(sent, []byte("\x1b[6n")) {
		t.Error("the program asked where the cursor is")
	}
	if !bytes.Contains(sent, []byte("\x1b[0;1;34m")) {
		t.Errorf("no colour, as if TERM had not been put back: %q", sent)
	}
}
