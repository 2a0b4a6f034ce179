//go:build unix

package server

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/internal/testterm"
)

// openSSH returns the real client, which reads nothing of the user's own. Options
// come before "--", and the remote command after it.
func (l *lab) openSSH(user string, args ...string) *exec.Cmd {
	options, remote, _ := strings.Cut(" "+strings.Join(args, " ")+" ", " -- ")
	all := append(strings.Fields(options), "-F", os.DevNull, "-i", filepath.Join(l.home, user), "-p", strconv.Itoa(l.address.Port))
	for _, option := range []string{
		"UserKnownHostsFile=" + os.DevNull, "GlobalKnownHostsFile=" + os.DevNull, "StrictHostKeyChecking=no",
		"IdentitiesOnly=yes", "IdentityAgent=none", "BatchMode=yes", "LogLevel=ERROR",
	} {
		all = append(all, "-o", option)
	}
	all = append(append(all, "tester@127.0.0.1"), strings.Fields(remote)...)
	return exec.CommandContext(l.t.Context(), testenv.Program(l.t, "ssh"), all...)
}

// expect runs the client without a terminal and checks its exit status and output.
func (l *lab) expect(status int, pattern, user string, args ...string) []string {
	l.t.Helper()
	command := l.openSSH(user, args...)
	output, _ := command.CombinedOutput()
	match := regexp.MustCompile(pattern).FindStringSubmatch(string(output))
	if got := command.ProcessState.ExitCode(); got != status || match == nil {
		l.t.Fatalf("ssh %v: want status %d and %s, got %d and\n%s", args, status, pattern, got, output)
	}
	return match
}

const down, enter = "\x1b[B", "\r"

// choose moves down a list or a form until the cursor is on a line.
func choose(screen *testterm.Terminal, line string) {
	for range 20 {
		screen.Type(down)
		if strings.HasPrefix(screen.See(`▸ ?(\S+) `)[1], line) {
			return
		}
	}
}

func TestStartDetachDropAttachAndRestart(t *testing.T) {
	l := newLab(t).serve()
	screen := testterm.Start(t, l.openSSH("owner"))
	screen.See("small.tsv")
	choose(screen, "small.tsv")
	screen.Type(enter)
	screen.See("Portuguese")
	choose(screen, "Iterations")
	screen.Type("9999")
	screen.See("9999")
	screen.Type(enter)
	screen.See("you control")

	screen.Type("q")
	screen.SeeRestored()
	if status := screen.Status(); status != 0 {
		t.Errorf("detaching gave status %d", status)
	}
	run := l.expect(0, `(?m)^(small-\S+) +running`, "owner", "--", "ls")[1]
	l.awaitProgress(run)

	screen = testterm.Start(t, l.openSSH("owner"))
	screen.See(run + ".*running")
	screen.Type(enter)
	screen.See("you control · 1 watching")
	guest := testterm.Start(t, l.openSSH("guest", "-t", "--", "open", run))
	guest.See("owner controls · 2 watching")
	guest.Type(" ")
	guest.See("owner controls this run")

	screen.Signal(os.Kill)
	guest.See("nobody controls · 1 watching")
	l.awaitProgress(run)
	l.expect(0, `(?m)^s40\t`, "guest", "--", "export", run)
	l.expect(0, `(?m)^\{`, "guest", "--", "export", run, "--format", "json")

	l.stop()
	guest.See("the server is stopping")
	guest.SeeRestored()
	l.serve().expect(0, run+" +stopped", "owner", "--", "ls")
	screen = testterm.Start(t, l.openSSH("owner", "-t", "--", "open", run))
	screen.See("paused")
	screen.Type(" ")
	l.awaitProgress(run)
}

func TestEachViewerHasTheirOwnSizeAndColours(t *testing.T) {
	l := newLab(t).serve()
	basic, indexed := regexp.MustCompile(`\x1b\[(\d+;)*(3[0-7]|9[0-7])(;\d+)*m`), regexp.MustCompile(`[\[;]38;5;`)
	var screens []*testterm.Terminal
	for _, c := range []struct {
		term, options string
		colours       *regexp.Regexp
	}{
		{"xterm-256color", "", indexed},
		{"xterm", "", basic},
		{"xterm-256color", "-o SetEnv=NO_COLOR=1", nil},
	} {
		screen := testterm.Start(t, l.openSSH("owner", c.options, "-t", "--", "open", "--theme", "dark"), "TERM="+c.term)
		screen.See("q quit")
		var found *regexp.Regexp
		for _, kind := range []*regexp.Regexp{basic, indexed} {
			if kind.MatchString(screen.Raw()) {
				found = kind
			}
		}
		if found != c.colours {
			t.Errorf("%s %s: got colours %v, want %v", c.term, c.options, found, c.colours)
		}
		screens = append(screens, screen)
	}
	for i, screen := range screens {
		screen.Resize(uint16(90+10*i), 31)
	}
	for i, screen := range screens {
		screen.See(fmt.Sprintf(`┃ {%d}┃`, 90+10*i-2))
	}
}

func TestRefusals(t *testing.T) {
	l := newLab(t).serve()
	l.expect(255, `Permission denied \(publickey\)`, "stranger", "--", "ls")
	l.expect(255, `Permission denied \(publickey\)`, "owner", "-o PreferredAuthentications=password,keyboard-interactive -o BatchMode=no", "--", "ls")
	l.expect(2, "needs a terminal", "owner")
	l.expect(2, "there is no shell here", "owner", "--", "echo", "hello")
	l.expect(0, "export RUN", "owner", "--", "help")
	l.expect(255, "subsystem request failed", "owner", "-s", "--", "sftp")
	l.expect(255, "forwarding failed", "owner", "-W", l.address.String())
	l.expect(255, "forwarding failed", "owner", "-o ExitOnForwardFailure=yes -R 127.0.0.1:0:"+l.address.String(), "--", "ls")

	outside := filepath.Join(l.home, "private")
	fixture := os.DirFS(filepath.Join(testenv.Root(t), "testdata", "run-v1"))
	must(t, os.CopyFS(outside, fixture))
	must(t, os.CopyFS(filepath.Join(l.config.Dir, "public"), fixture))
	must(t, os.Symlink(outside, filepath.Join(l.config.Dir, "link")))
	l.expect(0, `\Aid\t`, "owner", "--", "export", "public")
	l.expect(0, `\ARUN .*\npublic +finished .*\n\z`, "owner", "--", "ls")
	for _, path := range []string{"../private", outside, "link", "public/../../private"} {
		l.expect(2, `\A.*outside the served folder\n\z`, "owner", "--", "export", path)
	}
	screen := testterm.Start(t, l.openSSH("owner", "-t", "--", "open", "public"))
	screen.See("Cognates")
	screen.Type("e")
	screen.See("Format")
	choose(screen, "File")
	screen.Type("\x15") // clears the line
	screen.Type("link/stolen.tsv")
	screen.See("link/stolen")
	screen.Type(enter)
	screen.See("outside the served folder")

	l.authorize(l.keyLine("stranger")) // needs no restart
	l.expect(0, "public", "stranger", "--", "ls")
	l.expect(255, "Permission denied", "owner", "--", "ls")
}
