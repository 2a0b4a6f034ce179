package cmd

import "github.com/spf13/cobra"

// reportCommands are those that write out a run's findings or fetch and prepare data.
func reportCommands() []*cobra.Command {
	return []*cobra.Command{
		newExportCommand(),
		newLawsCommand(),
		newCorrespondencesCommand(),
		newAffixesCommand(),
		newDoubtsCommand(),
		newSuggestCommand(),
		newDataCommand(),
		newTranscribeCommand(),
	}
}
