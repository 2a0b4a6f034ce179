package cmd

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/recon/compare"
	"github.com/urwort/urwort/recon/export"
)

type affixesFlags struct{ languageFlags }

func newAffixesCommand() *cobra.Command {
	var f affixesFlags
	command := &cobra.Command{
		Use:   "affixes [DIR]",
		Short: "List each language's recurring affixes",
		Long: `List what each daughter has added to the inherited stem in two words or more,
commonest first; without DIR, for your newest run. RED is reduplication.

These are no part of the reconstructions, nor of the sound laws.`,
		Example: `  urwort affixes my-run
  urwort affixes my-run --languages French`,
		RunE: f.run,
	}
	f.register(command)
	return command
}

func (f *affixesFlags) run(command *cobra.Command, args []string) error {
	it, languages, err := f.load(command, args)
	if err != nil {
		return err
	}
	affixes, err := compare.Affixes(command.Context(), it)
	if err != nil {
		return err
	}
	for language := range affixes {
		if !slices.Contains(languages, language) {
			affixes[language] = nil
		}
	}
	sheet, out := export.AffixSheet(it, affixes), command.OutOrStdout()
	switch {
	case f.asTSV(command):
		return sheet.WriteTSV(out)
	case len(sheet.Rows) == 0:
		_, err := fmt.Fprintln(out, "No affix recurs.")
		return err
	}
	return writeColumns(out, slices.Insert(sheet.Rows, 0, sheet.Header))
}
