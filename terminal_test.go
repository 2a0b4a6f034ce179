//go:build unix

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"github.com/urwort/urwort/internal/testterm"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

// small returns the arguments of a run whose iterations take a few milliseconds each.
func small(iterations string, more ...string) []string {
	return slices.Concat(more, []string{"testdata/small.tsv", "--gold", "Latin", "--preset", "paper", "--model", "classical", "--iterations", iterations})
}

const endless = "10000"

func TestExplorerStartsOnTheDemoAndRestoresTheTerminal(t *testing.T) {
	t.Parallel()
	screen := testterm.Start(t, urwort(t))
	for _, pane := range []string{"Iterations", "Cognates", "Proposals", "Alignment", "space pause"} {
		screen.See(pane)
	}
	screen.Type(" ")
	screen.See("paused")
	screen.Type("q")
	dir := screen.See(`urwort resume (\S+)\s`)[1]
	screen.SeeRestored()
	if status := screen.Status(); status != 0 {
		t.Errorf("exit status %d", status)
	}
	readResults(t, dir)
}

func TestInterruptsSaveAndExit(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		command []string
		signal  os.Signal // or else Ctrl-C
		status  int
	}{
		"explorer, Ctrl-C":  {nil, nil, 0},
		"explorer, SIGTERM": {nil, syscall.SIGTERM, 0},
		"run, Ctrl-C":       {[]string{"run"}, nil, 1},
		"run, SIGTERM":      {[]string{"run"}, syscall.SIGTERM, 1},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			screen := testterm.Start(t, urwort(t, small(endless, append(c.command, "--out", dir)...)...))
			screen.See(`\d/10002 .* left`)
			if c.signal == nil {
				screen.Type("\x03")
			} else {
				screen.Signal(c.signal)
			}
			screen.See(`saved up to iteration [1-9]`)
			if c.command == nil {
				screen.SeeRestored()
			}
			if status := screen.Status(); status != c.status {
				t.Errorf("exit status %d", status)
			}
			readResults(t, dir)
		})
	}
}

func TestRunFinishesAfterAHangUp(t *testing.T) {
	t.Parallel()
	whole := t.TempDir()
	must(t, urwort(t, small("20", "run", "--out", whole)...).Run())
	for _, command := range [][]string{nil, {"run"}} {
		dir := t.TempDir()
		screen := testterm.Start(t, urwort(t, small("20", append(command, "--out", dir)...)...))
		screen.See(`\d/22`)
		screen.HangUp()
		if status := screen.Status(); status != 0 || !bytes.Equal(readResults(t, dir), readResults(t, whole)) {
			t.Errorf("%v: exit status %d, and\n%s", command, status, readResults(t, dir))
		}
	}
}

func TestOpenPicksUpAHungUpRun(t *testing.T) {
	t.Parallel()
	state := t.TempDir()
	first := testterm.Start(t, urwort(t, small(endless)...), "XDG_STATE_HOME="+state)
	first.See("Cognates")
	first.HangUp()

	second := testterm.Start(t, urwort(t, "open"), "XDG_STATE_HOME="+state)
	second.See(`following process \d+`)
	dirs, err := filepath.Glob(filepath.Join(state, "urwort", "runs", "*"))
	must(t, err)
	testterm.AwaitProgress(t, dirs[0])
	if output, err := urwort(t, "resume", dirs[0]).CombinedOutput(); err == nil || !bytes.Contains(output, []byte("in use by process")) {
		t.Errorf("a second writer: %v, %s", err, output)
	}

	first.Signal(syscall.SIGTERM)
	first.Status()
	second.See("paused")
	second.Type(" ")
	testterm.AwaitProgress(t, dirs[0])
}

func TestDeadConnectionNeitherStopsNorHoldsARun(t *testing.T) {
	t.Parallel()
	for _, command := range [][]string{nil, {"run"}} {
		dir := t.TempDir()
		screen := testterm.Start(t, urwort(t, small(endless, append(command, "--out", dir)...)...))
		screen.See(`\d/10002`)
		screen.Stall()
		testterm.AwaitProgress(t, dir)
		screen.Signal(syscall.SIGTERM)
		testterm.Eventually(t, func() bool {
			now, _ := store.Summarise(dir)
			return now.State == recon.Stopped
		}, func() string { return "the run to be let go" })
		readResults(t, dir)
	}
}
