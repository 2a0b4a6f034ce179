//go:build unix

package cmd

import (
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testterm"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/local"
	"github.com/urwort/urwort/tui/workspace"
)

func twoSisters(t *testing.T) *recon.Problem {
	t.Helper()
	forms := []dataset.Form{{"m", "a"}, {"m", "e"}}
	table := &dataset.Table{Languages: []string{"A", "B"}, Sets: []dataset.Set{{ID: "1", Forms: forms}, {ID: "2", Forms: forms}}}
	problem, err := recon.NewProblem(recon.Input{Table: table}, recon.DefaultSettings())
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestEnginePanicRestoresTheTerminalAndKeepsTheCheckpoints(t *testing.T) {
	screen := testterm.Open(t)
	// Left for the collector to close: Bubble Tea may still be asking its size when it returns.
	tty, err := os.OpenFile(screen.TTY.Name(), os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	stdin, stdout := os.Stdin, os.Stdout
	os.Stdin, os.Stdout = tty, tty
	defer func() { os.Stdin, os.Stdout = stdin, stdout }()

	problem := twoSisters(t)
	run, err := store.Create(t.TempDir(), problem, store.Notes{}, store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	problem.Nodes()[problem.Root()].Children[0] = -1 // the engine will index the nodes by it

	// The screen would trip over the same fault, so it shows a sound copy.
	sound, err := recon.Start(t.Context(), twoSisters(t), recon.Options{Paused: true})
	if err != nil {
		t.Fatal(err)
	}
	defer sound.Close()
	command := new(cobra.Command)
	command.SetContext(t.Context())
	err = new(screenFlags).explore(command, store.Options{}, func(space *local.Workspace) (*workspace.Run, error) {
		_, err := space.Train(run)
		return &workspace.Run{Source: sound}, err
	})
	if err == nil || !strings.Contains(err.Error(), "the engine crashed") || !strings.Contains(err.Error(), "urwort resume") {
		t.Errorf("got %v", err)
	}
	screen.SeeRestored()
	reopened, err := store.Open(run.Dir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer reopened.Close()
	if err := reopened.Claim(); err != nil || reopened.Snapshot().Notice != "" {
		t.Errorf("reopened with %v, notice %q", err, reopened.Snapshot().Notice)
	}
}
