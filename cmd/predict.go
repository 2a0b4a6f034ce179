package cmd

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/atomicfile"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/recon/score"
	"github.com/urwort/urwort/recon/store"
)

type predictFlags struct {
	input  inputFlags
	device deviceFlags
	out    string
	wanted []string
}

func newPredictCommand() *cobra.Command {
	var f predictFlags
	command := &cobra.Command{
		Use:   "predict DIR DATA",
		Short: "Reconstruct new sets and predict missing words with a trained run",
		Long: `Reconstruct the sets in DATA with the models of the run in DIR, which learn
nothing from them. DATA may have any of the run's languages, even one alone.

The table written has the columns of reconstructions.tsv, and a column
predicted_LANGUAGE with the expected form wherever that daughter's is missing.
confidence_LANGUAGE is the probability that it is exactly right, and
alternatives_LANGUAGE has the likeliest other forms. To see the expected form of
one that is present, leave it out with --ignore.`,
		Example: `  urwort predict my-run new.tsv
  urwort predict my-run new.tsv --ignore French --out predictions.tsv
  urwort predict my-run cognates.tsv --for French`,
		Args: cobra.ExactArgs(2),
		RunE: f.run,
	}
	command.Flags().StringVar(&f.out, "out", "-", "the `FILE` to write, or - for standard output")
	command.Flags().StringSliceVar(&f.wanted, "for", nil, "predict the missing words of only these languages, as `A,B`")
	f.input.register(command)
	f.device.register(command)
	return command
}

func (f *predictFlags) run(command *cobra.Command, args []string) error {
	if err := f.checkDestination(args[1]); err != nil {
		return err
	}
	saved, err := loadRun(command, args[0])
	if err != nil {
		return err
	}
	trained := saved.Snapshot.Result()
	languages, err := f.wantedLanguages(trained.Problem().Table)
	if err != nil {
		return err
	}
	reading, err := f.read(command, args[1:], saved)
	if err != nil {
		return err
	}
	options := recon.Options{Threads: f.device.options.Threads, Device: f.device.options.Device}
	predicted, err := trained.Predict(command.Context(), reading.Table, options)
	if err != nil {
		return err
	}
	if predicted.Notice != "" {
		printWarnings(command, []string{predicted.Notice})
	}
	result := predicted.Result()
	if gold := score.Compare(reading.Table, result.Forms(), reading.Gold, nil); gold.Sets > 0 {
		fmt.Fprintln(command.ErrOrStderr(), againstGold(gold))
	}
	guesses, err := f.guessColumns(command.Context(), trained.Problem().Table, arranged(reading.Table, trained.Problem().Table.Languages), languages)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error {
		return export.Write(w, export.TSV, export.Result{Iteration: result, Gold: reading.Gold, Extra: guesses})
	}
	if f.out == "-" {
		return write(command.OutOrStdout())
	}
	return atomicfile.Write(f.out, write)
}

func (f *predictFlags) checkDestination(data string) error {
	out, _ := os.Stat(f.out)
	in, _ := os.Stat(data)
	switch {
	case f.out == "" || out != nil && out.IsDir():
		return &dataset.InputError{File: f.out, Cause: "--out is not a file", Fix: "name one, or - for standard output"}
	case os.SameFile(in, out):
		return &dataset.InputError{File: f.out, Cause: "--out would replace DATA", Fix: "give the predictions another name"}
	}
	return notOwned(f.out)
}

// read reads the new table as the run's own was read, unless flags say otherwise.
func (f *predictFlags) read(command *cobra.Command, args []string, saved *store.Saved) (*dataset.Reading, error) {
	options := &f.input.options
	options.OneLanguage = true
	if !command.Flags().Changed("segments") {
		options.Segments = saved.Segments
	}
	trained := saved.Snapshot.Problem.Table
	reading, err := f.input.read(args)
	gold := saved.Gold.Language
	if err == nil && options.Gold == "" && slices.Contains(reading.Table.Languages, gold) && !slices.Contains(trained.Languages, gold) {
		options.Gold = gold
		reading, err = f.input.read(args)
	}
	if err != nil {
		return nil, err
	}
	printWarnings(command, reading.Report.Warnings)
	var forms []dataset.Form
	for _, set := range reading.Table.Sets {
		forms = append(forms, set.Forms...)
	}
	trained.Respell(forms...)
	return reading, nil
}
