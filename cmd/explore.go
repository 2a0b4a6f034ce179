package cmd

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui"
	"github.com/urwort/urwort/tui/local"
	"github.com/urwort/urwort/tui/workspace"
)

// screenFlags are the flags that say how the explorer looks.
type screenFlags struct {
	theme string
	ascii bool
}

func (f *screenFlags) register(command *cobra.Command) {
	f.theme = "auto"
	choiceFlag(command, &f.theme, "theme", "the terminal's background", []string{"auto", "dark", "light"})
	command.Flags().BoolVar(&f.ascii, "ascii", false, "draw borders and charts in ASCII")
}

func hasTerminal() bool {
	return term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
}

// needTerminal fails without a terminal, and suggests another command.
func needTerminal(instead string) error {
	if hasTerminal() && os.Getenv("TERM") != "dumb" {
		return nil
	}
	return &dataset.InputError{Cause: "the explorer needs a terminal", Fix: "use " + instead + ", or 'ssh -t' over SSH"}
}

var (
	errHungUp = errors.New("the terminal hung up")
	errFailed = errors.New("a run failed")
)

// explore runs the explorer on the run that first returns. If the terminal hangs
// up, whatever is training goes on to its end without a screen.
func (f *screenFlags) explore(command *cobra.Command, training store.Options, first func(*local.Workspace) (*workspace.Run, error)) error {
	ctx, stop := outliveTerminal(command.Context())
	defer stop()
	screen, closeScreen := context.WithCancelCause(ctx)
	defer closeScreen(nil)
	watchHangUp(screen, closeScreen)

	saved, _ := runsDir() // without one, runs started from the list go in the working directory
	farewells, faults := map[string]string{}, map[string]error{}
	space := local.New(saved, training, func(run *store.Run) {
		s := run.Snapshot()
		farewells[run.Dir()], faults[run.Dir()] = farewell(run), s.Err
		if s.State == recon.Failed {
			closeScreen(errFailed)
		}
	})
	defer context.AfterFunc(ctx, space.Close)() // even if a dead connection blocks the screen
	shown, err := first(space)
	if err == nil {
		explorer := tui.New(screen, tui.Options{Workspace: space, Run: shown, Theme: f.theme, ASCII: f.ascii})
		program := tea.NewProgram(explorer, append(tui.ProgramOptions(), tea.WithoutSignalHandler())...)
		context.AfterFunc(screen, program.Quit) // tea.WithContext would close its input in the middle of a read
		_, err = program.Run()
		hungUp := errors.Is(context.Cause(screen), errHungUp) || !hasTerminal()
		if screen.Err() != nil || hungUp {
			err = nil
		}
		closeScreen(nil)
		if hungUp {
			space.Finish(ctx)
		}
	}
	space.Close()
	for _, dir := range slices.Sorted(maps.Keys(farewells)) {
		if faults[dir] != nil {
			err = errors.Join(err, fmt.Errorf("%w\n%s", faults[dir], farewells[dir]))
		} else {
			fmt.Fprintln(command.ErrOrStderr(), farewells[dir])
		}
	}
	return err
}

// watchHangUp calls cancel when the terminal goes. It also looks for itself, as a
// disowned process gets no signal.
func watchHangUp(ctx context.Context, cancel context.CancelCauseFunc) {
	hangUp := make(chan os.Signal, 1)
	signal.Notify(hangUp, syscall.SIGHUP) // for good: a shell sends another as it exits
	terminal := int(os.Stdin.Fd())
	go func() {
		defer cancel(errHungUp)
		for tick := time.Tick(time.Second); term.IsTerminal(terminal); {
			select {
			case <-tick:
			case <-hangUp:
				return
			case <-ctx.Done():
				return
			}
		}
	}()
}
