package cmd

import "github.com/spf13/cobra"

// cognateCommands are those that find cognate sets and score results.
func cognateCommands() []*cobra.Command {
	return []*cobra.Command{
		newCognatesCommand(),
		newEvalCommand(),
	}
}
