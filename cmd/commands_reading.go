package cmd

import "github.com/spf13/cobra"

// readingCommands are those that inspect a table before training.
func readingCommands() []*cobra.Command {
	return []*cobra.Command{
		newCheckCommand(),
		newProfileCommand(),
	}
}
