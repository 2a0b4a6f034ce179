package cmd

import "github.com/spf13/cobra"

func newRoot() *cobra.Command {
	root := newExploreCommand()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.AddCommand(trainingCommands()...)
	root.AddCommand(readingCommands()...)
	root.AddCommand(cognateCommands()...)
	root.AddCommand(reportCommands()...)
	root.AddCommand(newPredictCommand(), newDevicesCommand())
	root.AddCommand(newVersionCommand(), newCompletionCommand())
	completeValues(root) // once every command and flag is there
	return root
}

// trainingCommands are those that make, continue, show and list runs.
func trainingCommands() []*cobra.Command {
	return []*cobra.Command{
		newRunCommand(),
		newResumeCommand(),
		newSweepCommand(),
		newServeCommand(),
		newOpenCommand(),
		newLsCommand(),
	}
}
