package cmd

import "github.com/spf13/cobra"

func newRoot() *cobra.Command {
	root := newExploreCommand()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.AddCommand(newCheckCommand())
	root.AddCommand(newDevicesCommand())
	root.AddCommand(newTranscribeCommand())
	root.AddCommand(newDataCommand())
	root.AddCommand(newRunCommand())
	root.AddCommand(newResumeCommand())
	root.AddCommand(newExportCommand())
	root.AddCommand(newEvalCommand())
	root.AddCommand(newLawsCommand())
	root.AddCommand(newSweepCommand())
	root.AddCommand(newVersionCommand())
	root.AddCommand(newCompletionCommand())
	defer completeValues(root) // once every command and flag is there
	root.AddCommand(newOpenCommand())
	root.AddCommand(newLsCommand())
	root.AddCommand(newPredictCommand())
	root.AddCommand(newServeCommand())
	return root
}
