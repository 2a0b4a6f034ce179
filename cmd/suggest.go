package cmd

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/export"
)

type suggestFlags struct {
	findingFlags
	top int
}

// wordsOnScreen is how many of a set's words a line of text cites.
const wordsOnScreen = 3

func newSuggestCommand() *cobra.Command {
	f := suggestFlags{top: 20}
	command := &cobra.Command{
		Use:   "suggest [DIR]",
		Short: "Name the sets whose pinning would teach the most",
		Long: `Name the sets whose proto-forms are most worth supplying, best first; without
DIR, for your newest run. Each has the run's present guess, the doubtful sounds
that knowing it would settle, and its words.

Work them out, list them in a file with the columns id and form, and train again
with --pins FILE. In the explorer, p pins a form.`,
		Example: `  urwort suggest my-run
  urwort suggest my-run --top 10 > to-pin.tsv`,
		RunE: f.run,
	}
	command.Flags().Var(count{&f.top, 1, math.MaxInt32}, "top", "name `N` sets")
	f.register(command)
	return command
}

func (f *suggestFlags) run(command *cobra.Command, args []string) error {
	_, it, err := f.open(command, args)
	if err != nil {
		return err
	}
	table := it.Problem().Table
	suggestions, err := it.Suggest(command.Context(), min(f.top, len(table.Sets)))
	if err != nil {
		return err
	}
	// No column is called form or reconstruction, or --pins would take the guesses for answers.
	sheet := export.Sheet{Header: []string{"id", "gloss", "guess", "confidence", "settles", "words"}}
	var lines [][]string
	for _, s := range suggestions {
		set, found, settles := table.Sets[s.Set], it.Reconstruction(s.Set), strings.Join(s.Segments, " ")
		words := attestedWords(table, set)
		sheet.Rows = append(sheet.Rows, []string{
			set.ID, set.Gloss, found.Form.String(), fmt.Sprintf("%.3f", found.Confidence), settles, strings.Join(words, ", "),
		})
		lines = append(lines, []string{setLabel(set), "*" + spelled(found.Form), fmt.Sprintf("%3.0f%%", 100*found.Confidence), settles, nameSome(words, wordsOnScreen)})
	}
	out := command.OutOrStdout()
	switch {
	case f.asTSV(command):
		return sheet.WriteTSV(out)
	case len(lines) == 0:
		_, err := fmt.Fprintln(out, "No set is worth pinning.")
		return err
	}
	return writeColumns(out, slices.Insert(lines, 0, []string{"set", "guess", "sure", "would settle", "words"}))
}

// attestedWords returns a set's words, each after its language.
func attestedWords(table *dataset.Table, set dataset.Set) (words []string) {
	for language, form := range set.Forms {
		if len(form) > 0 {
			words = append(words, table.Languages[language]+" "+spelled(form))
		}
	}
	return words
}
