package cmd

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/local"
)

func newLsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "ls [DIR]",
		Short: "List saved runs",
		Long:  "List the runs under DIR, oldest first, with their sizes; without DIR, those saved with no --out.",
		Example: `  urwort ls
  urwort ls .`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			dir, err := runsDir()
			if len(args) > 0 {
				dir, err = args[0], nil
				if info, err := os.Stat(dir); err != nil || !info.IsDir() {
					return &dataset.InputError{File: dir, Cause: "there is no such folder"}
				}
			}
			if err != nil {
				return err
			}
			return local.WriteRuns(command.OutOrStdout(), dir)
		},
	}
}
