package cmd

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/local"
	"github.com/urwort/urwort/tui/workspace"
)

func newOpenCommand() *cobra.Command {
	var device deviceFlags
	var screen screenFlags
	command := &cobra.Command{
		Use:   "open [DIR]",
		Short: "Explore a saved run, and continue it from there",
		Long: `Explore every iteration of a saved run; without DIR, your newest run.

If another process is still training the run, the screen follows it. Otherwise it
opens paused, and nothing in the folder changes until you run, step or pin.`,
		Example: `  urwort open
  urwort open my-run`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			dir, err := namedRun(args)
			if err != nil {
				return err
			}
			if _, err := store.Summarise(dir); err != nil {
				return err
			}
			if err := needTerminal("'urwort resume' or 'urwort export' without one"); err != nil {
				return err
			}
			return screen.explore(command, device.options, func(space *local.Workspace) (*workspace.Run, error) {
				return space.Open(command.Context(), filepath.ToSlash(dir))
			})
		},
	}
	device.register(command)
	screen.register(command)
	return command
}
