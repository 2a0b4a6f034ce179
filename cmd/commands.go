package cmd

import "github.com/spf13/cobra"

func newRoot() *cobra.Command {
	root := newExploreCommand()
	root.SilenceErrors, root.SilenceUsage = true, true
	addGroup(root, "Prepare data",
		newCheckCommand(), newCognatesCommand(), newProfileCommand(), newTranscribeCommand(), newDataCommand())
	addGroup(root, "Train and explore",
		newRunCommand(), newResumeCommand(), newOpenCommand(), newLsCommand(), newSweepCommand(), newServeCommand())
	addGroup(root, "Use a run",
		newLawsCommand(), newCorrespondencesCommand(), newDoubtsCommand(), newAffixesCommand(), newSuggestCommand(),
		newPredictCommand(), newExportCommand(), newEvalCommand())
	root.AddCommand(newDevicesCommand(), newVersionCommand(), newCompletionCommand())
	completeValues(root) // once every command and flag is there
	return root
}

// addGroup adds commands that the help lists under one heading.
func addGroup(root *cobra.Command, heading string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: heading, Title: heading + ":"})
	for _, command := range commands {
		command.GroupID = heading
	}
	root.AddCommand(commands...)
}
