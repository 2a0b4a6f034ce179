package cmd

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/score"
)

type evalFlags struct {
	column, gold  string
	segments      dataset.Segmentation
	partial, json bool
	cognates      bool
	reflexes      reflexFlags
}

// An attempt is what is to be scored. Its maps are by set ID.
type attempt struct {
	forms, pins map[string]dataset.Form
	gold        dataset.Gold // a saved run's own
}

func newEvalCommand() *cobra.Command {
	var f evalFlags
	command := &cobra.Command{
		Use:   "eval RECONSTRUCTIONS [GOLD]",
		Short: "Score reconstructions or cognate sets against an expert's",
		Long: `Score reconstructions by edit distance, normalised distance, exact matches and
B-cubed F.

RECONSTRUCTIONS is a table of set ids and forms, from any program, or a saved
run, whose pinned sets are left out. GOLD is such a table too or, with --gold,
any data file. A run that was given gold forms needs no GOLD.

A wordlist with cognate ids in place of RECONSTRUCTIONS, or --cognates, scores its
sets by B-cubed precision, recall and F. The expert's ids are in GOLD, whose words
have the same ids, or in the same file's column that --gold names.`,
		Example: `  urwort eval my-run
  urwort eval my-run --reflexes
  urwort eval my-run/reconstructions.tsv gold.tsv --json
  urwort eval guesses.csv words.tsv --column guess --gold Latin
  urwort eval found.tsv expert.tsv
  urwort eval found.tsv --cognates --gold EXPERT`,
		Args: cobra.RangeArgs(1, 2),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.StringVar(&f.column, "column", "reconstruction", "the `column` of reconstructions, or of cognate ids if not COGID")
	flags.StringVar(&f.gold, "gold", "", "the `column` or language of GOLD that holds the gold forms or cognate ids")
	flags.Var(&f.segments, "segments", "how to divide forms: auto, spaces, ipa or paper")
	flags.BoolVar(&f.partial, "partial", false, "leave out what has a gold answer but no other")
	flags.BoolVar(&f.cognates, "cognates", false, "score cognate judgements (default detected)")
	flags.BoolVar(&f.json, "json", false, "write the scores as JSON")
	f.reflexes.register(command)
	return command
}

func (f *evalFlags) run(command *cobra.Command, args []string) error {
	if f.reflexes.wanted {
		return f.reflexes.run(command, args, f.json)
	}
	if f.wantsCognates(command, args[0]) {
		return f.scoreCognates(command, args)
	}
	found, err := f.readAttempt(command, args[0])
	if err != nil {
		return err
	}
	if len(args) == 2 {
		found.gold.Forms, err = f.readGold(args[1])
		if err != nil {
			return err
		}
	} else if len(found.gold.Forms) == 0 || f.gold != "" {
		return &dataset.InputError{Cause: "no gold forms were given", Fix: "name their file too: urwort eval " + shellWord(args[0]) + " GOLD"}
	}
	summary, missing := found.score()
	switch {
	case summary.Sets == 0:
		return &dataset.InputError{File: args[0], Cause: "no unpinned set has both a reconstruction and a gold form", Fix: "check that both use the same ids"}
	case len(missing) > 0 && !f.partial:
		return &dataset.InputError{
			File: args[0], Fix: "add --partial to score the rest",
			Cause: fmt.Sprintf("no reconstruction for %d of the %d gold forms, such as that of %q", len(missing), len(found.gold.Forms), missing[0]),
		}
	case f.json:
		return json.NewEncoder(command.OutOrStdout()).Encode(summary)
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "sets           %d\nedit distance  %.3f\nnormalised     %.3f\nexact          %.1f%%\nB-cubed F      %.3f\n",
		summary.Sets, summary.Distance, summary.Normalised, 100*summary.Exact, summary.BCubed)
	return err
}

// readAttempt reads a table or a run. A run's segmentation becomes the default.
func (f *evalFlags) readAttempt(command *cobra.Command, path string) (attempt, error) {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		forms, err := dataset.ReadColumn(path, f.segments, f.column)
		return attempt{forms: forms}, err
	}
	saved, err := loadRun(command, path)
	if err != nil {
		return attempt{}, err
	}
	if !command.Flags().Changed("segments") {
		f.segments = saved.Segments
	}
	result := saved.Snapshot.Result()
	found := attempt{map[string]dataset.Form{}, result.Pins(), saved.Gold}
	for set, form := range result.Forms() {
		found.forms[saved.Snapshot.Problem.Table.Sets[set].ID] = form
	}
	return found, nil
}

func (f *evalFlags) readGold(path string) (map[string]dataset.Form, error) {
	if f.gold == "" {
		return dataset.ReadColumn(path, f.segments, "gold")
	}
	reading, err := dataset.Read(path, dataset.Options{Gold: f.gold, Segments: f.segments, OneLanguage: true})
	if err == nil {
		return reading.Gold.Forms, nil
	}
	forms, plainErr := dataset.ReadColumn(path, f.segments, f.gold) // a table without daughters
	if plainErr != nil {
		return nil, err
	}
	return forms, nil
}

// score also returns the IDs of the gold forms that have no reconstruction.
func (a attempt) score() (summary score.Summary, missing []string) {
	var (
		table dataset.Table
		forms []dataset.Form
	)
	for _, id := range slices.Sorted(maps.Keys(a.gold.Forms)) {
		form, ok := a.forms[id]
		if !ok {
			missing = append(missing, id)
			continue
		}
		table.Sets = append(table.Sets, dataset.Set{ID: id, Forms: []dataset.Form{a.gold.Forms[id]}})
		forms = append(forms, slices.Clone(form))
	}
	table.Respell(forms...) // g for ɡ is no error
	return score.Compare(&table, forms, a.gold, a.pins), missing
}
