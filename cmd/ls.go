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
			if len(args) > 0 {
				if info, err := os.Stat(args[0]); err != nil || !info.IsDir() {
					return &dataset.InputError{File: args[0], Cause: "there is no such folder"}
				}
				return local.WriteRuns(command.OutOrStdout(), args[0])
			}
			dir, err := runsDir()
			if err != nil {
				return err
			}
			return local.WriteRuns(command.OutOrStdout(), dir)
		},
	}
}
