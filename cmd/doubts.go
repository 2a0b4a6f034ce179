package cmd

import (
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
	"github.com/urwort/urwort/recon/export"
)

type doubtsFlags struct {
	languageFlags
	top int
}

// doubtsOnScreen is how many doubts a person is shown unless they ask for more.
const doubtsOnScreen = 30

func newDoubtsCommand() *cobra.Command {
	var f doubtsFlags
	command := &cobra.Command{
		Use:   "doubts [DIR]",
		Short: "List the words that may be loans or wrong cognates",
		Long: `List the words that may not descend from their set's reconstruction, likeliest
first; without DIR, those of your newest run.

Each has the model's probability that it does not, and the correspondences that it
breaks: "*k > ʔ (41 of 43), not t" says that the language has ʔ for *k in 41 of its
43 other cases, and that this word has t.`,
		Example: `  urwort doubts my-run
  urwort doubts my-run --languages French --top 5
  urwort doubts my-run > doubts.tsv`,
		RunE: f.run,
	}
	command.Flags().Var(count{&f.top, 1, math.MaxInt32}, "top", fmt.Sprintf("only the first `N` (default %d as text, all as tsv)", doubtsOnScreen))
	f.register(command)
	return command
}

func (f *doubtsFlags) run(command *cobra.Command, args []string) error {
	it, languages, err := f.load(command, args)
	if err != nil {
		return err
	}
	doubts, err := compare.Doubts(command.Context(), it)
	if err != nil {
		return err
	}
	doubts = slices.DeleteFunc(doubts, func(d compare.Doubt) bool { return !slices.Contains(languages, d.Language) })
	all, top := len(doubts), f.top
	if top == 0 && !f.asTSV(command) {
		top = doubtsOnScreen
	}
	if top > 0 {
		doubts = doubts[:min(top, all)]
	}
	out := command.OutOrStdout()
	switch {
	case f.asTSV(command):
		return export.DoubtSheet(it, doubts).WriteTSV(out)
	case all == 0:
		_, err = fmt.Fprintln(out, "No word is in doubt.")
		return err
	}
	if err := writeColumns(out, doubtRows(it, doubts)); err != nil {
		return err
	}
	if len(doubts) < all {
		_, err = fmt.Fprintf(out, "\nThese are the first %d of %d; --top shows more.\n", len(doubts), all)
	}
	return err
}

func doubtRows(it *recon.Iteration, doubts []compare.Doubt) [][]string {
	table := it.Problem().Table
	rows := [][]string{{"doubt", "set", "language", "word", "breaks"}}
	for _, d := range doubts {
		set := table.Sets[d.Set]
		d.Breaks = d.Breaks[:min(len(d.Breaks), 1)] // the TSV has them all
		descent := "*" + spelled(it.Reconstruction(d.Set).Form) + " > " + spelled(set.Forms[d.Language])
		rows = append(rows, []string{fmt.Sprintf("%4.0f%%", 100*d.Probability), setLabel(set), table.Languages[d.Language], descent, d.Reason()})
	}
	return rows
}
