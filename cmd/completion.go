package cmd

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/store"
)

func newCompletionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "completion SHELL",
		Short: "Print a completion script for bash, zsh, fish or powershell",
		Long: `Print a script that completes urwort's commands, flags and flag values in bash,
zsh, fish or powershell. Bash also needs its bash-completion package.`,
		Example: `  source <(urwort completion bash)
  urwort completion zsh > "${fpath[1]}/_urwort"
  urwort completion fish > ~/.config/fish/completions/urwort.fish
  urwort completion powershell | Out-String | Invoke-Expression`,
		ValidArgs: []string{"bash", "zsh", "fish", "powershell"},
		Args:      cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs),
		RunE: func(command *cobra.Command, args []string) error {
			root, out := command.Root(), command.OutOrStdout()
			switch args[0] {
			case "bash":
				return root.GenBashCompletionV2(out, true)
			case "zsh":
				return root.GenZshCompletion(out)
			case "fish":
				return root.GenFishCompletion(out, true)
			}
			return root.GenPowerShellCompletionWithDesc(out)
		},
	}
}

// completeValues says what to offer for every flag that has not said so itself.
// Left alone, a shell offers file names for numbers too.
func completeValues(command *cobra.Command) {
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, said := command.GetFlagCompletionFunc(flag.Name); said || flag.NoOptDefVal != "" {
			return
		}
		var complete cobra.CompletionFunc
		placeholder, _ := pflag.UnquoteUsage(flag)
		placeholder = strings.ToLower(placeholder)
		switch {
		case placeholder == "file" || placeholder == "path" || placeholder == "node=source":
			return
		case placeholder == "dir" || placeholder == "folder":
			complete = completeFolders
		case flag.Name == "segments":
			complete = cobra.FixedCompletions(segmentationNames(), cobra.ShellCompDirectiveNoFileComp)
		case flag.Name == "gold" || flag.Name == "languages" || flag.Name == "ignore":
			complete = completeLanguages
		case flag.Name == "node":
			complete = completeAncestors
		default:
			complete = cobra.NoFileCompletions
		}
		_ = command.RegisterFlagCompletionFunc(flag.Name, complete) // the flag exists and has none
	})
	for _, sub := range command.Commands() {
		completeValues(sub)
	}
}

func completeFolders(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

func segmentationNames() (names []string) {
	for s := dataset.SegmentAuto; s <= dataset.SegmentPaper; s++ {
		names = append(names, s.String())
	}
	return names
}

// completeAncestors offers the inner nodes of the run already named.
func completeAncestors(_ *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	dir, err := namedRun(args)
	if err != nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	if saved, err := store.Load(dir); err == nil {
		names = saved.Snapshot.Problem.Tree.Ancestors()
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// completeLanguages offers the languages of the table or the run already named.
func completeLanguages(_ *cobra.Command, args []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	if len(args) == 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	if saved, err := store.Load(args[0]); err == nil {
		names = slices.Clone(saved.Snapshot.Problem.Table.Languages)
	} else if reading, err := dataset.Read(args[0], dataset.Options{}); err == nil {
		names = reading.Report.Candidates
	}
	earlier := typed[:strings.LastIndex(typed, ",")+1]
	for i, name := range names {
		names[i] = earlier + name
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
