package cmd

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/local"
	"github.com/urwort/urwort/tui/workspace"
)

func newExploreCommand() *cobra.Command {
	var training trainingFlags
	var screen screenFlags
	command := &cobra.Command{
		Use:   "urwort [DATA]",
		Short: "Reconstruct proto-words from cognates",
		Long: `Urwort reconstructs the words of an ancestral language from their cognates in its
daughters, and shows why it chose each one.

With no command it trains on DATA, or on the embedded demo, under a live screen.
Every iteration is saved. If the connection drops, the run finishes without the
screen, and 'urwort open' picks it up.`,
		Example: `  urwort
  urwort cognates.tsv --prior words.txt --out my-run
  urwort cognates.xlsx --gold Latin --languages French,Italian,Spanish`,
		SuggestionsMinimumDistance: 2,
		Args: func(command *cobra.Command, args []string) error {
			if err := mistypedCommand(command, args); err != nil {
				return err
			}
			return cobra.MaximumNArgs(1)(command, args)
		},
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) > 0 && store.Exists(args[0]) {
				return &dataset.InputError{File: args[0], Cause: "this is a saved run, not a table", Fix: "use 'urwort open'"}
			}
			problem, notes, err := training.prepare(command, args)
			if err != nil {
				return err
			}
			if err := needTerminal("'urwort run' to train without one"); err != nil {
				return err
			}
			return screen.explore(command, training.device.options, func(space *local.Workspace) (*workspace.Run, error) {
				run, err := training.save(problem, notes)
				if err != nil {
					return nil, err
				}
				return space.Train(run)
			})
		},
	}
	training.register(command)
	screen.register(command)
	return command
}

// mistypedCommand fails if the first argument is no file but is nearly a command.
func mistypedCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 || args[0] == "" {
		return nil
	}
	_, missing := os.Stat(args[0])
	if near := root.SuggestionsFor(args[0]); missing != nil && len(near) > 0 {
		return fmt.Errorf("%q is neither a file nor a command (did you mean %q?)", args[0], near[0])
	}
	return nil
}
