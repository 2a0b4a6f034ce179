package cmd

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/cognate"
	"github.com/urwort/urwort/recon/export"
)

type cognatesFlags struct {
	input   inputFlags
	options cognate.Options
	format  export.Format
	out     string
	quiet   bool
}

var wordlistFormats = []export.Format{export.LingPy, export.TSV, export.CSV, export.XLSX, export.CLDF}

func newCognatesCommand() *cobra.Command {
	var f cognatesFlags
	command := &cobra.Command{
		Use:   "cognates WORDLIST",
		Short: "Find the cognate sets of a wordlist",
		Long: `Sort the words of each meaning into cognate sets, and write the list back with
all that it had, a COGID column and a confidence for each judgement. Where forms
mark their morphemes with +, COGIDS has a set for each morpheme too.

Judgements that the list has are kept and learned from, and the rest filled in.
For a table with a row a meaning and a column a language, add --rows meanings.

The ending of PATH chooses the format: .tsv for LingPy and EDICTOR, .csv, .xlsx,
or .zip for CLDF.`,
		Example: `  urwort cognates words.tsv --out judged.tsv
  urwort cognates notebook.xlsx --rows meanings --out judged.xlsx
  urwort cognates my-cldf --overwrite --format cldf --out judged-cldf`,
		Args: cobra.ExactArgs(1),
		RunE: f.run,
	}
	f.input.register(command)
	flags := command.Flags()
	for _, name := range []string{"complete", "min-forms"} { // they choose among sets, and every word is written
		flags.Lookup(name).Hidden = true
	}
	flags.StringVar(&f.out, "out", "-", "the `PATH` to write, or - for standard output")
	choiceFlag(command, &f.format, "format", "what to write, if not what PATH ends in", wordlistFormats)
	flags.BoolVar(&f.options.Overwrite, "overwrite", false, "judge every word, replacing the list's own judgements")
	flags.Uint64Var(&f.options.Seed, "seed", 1, "the `N` that fixes every random choice")
	flags.Var(count{&f.options.Threads, 0, 1024}, "threads", "`N` threads, which never change the result (default all cores)")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "report only warnings")
	return command
}

func (f *cognatesFlags) run(command *cobra.Command, args []string) error {
	format, err := f.destination(command)
	if err != nil {
		return err
	}
	f.input.options.Unjudged = true
	reading, err := f.input.read(args)
	if err != nil {
		return err
	}
	printWarnings(command, reading.Report.Warnings[len(reading.Report.Alarms):]) // the alarms are about missing sets
	if reading.Wordlist.Layout == dataset.LayoutWide && !f.options.Overwrite {
		printWarnings(command, []string{"each row was read as one cognate set; if a row is a meaning whose words may be unrelated, add --rows meanings"})
	}
	bar := newProgressBar(command, "finding cognates", f.quiet)
	f.options.Progress = bar.show
	found, err := cognate.Find(command.Context(), reading, f.options)
	bar.erase()
	if err != nil {
		return err
	}
	printWarnings(command, found.Warnings)
	if err := f.write(command, format, found); err != nil {
		return err
	}
	if !f.quiet {
		f.summarise(command, found)
	}
	return nil
}

// destination returns the format to write, once it is sure that --out can take it.
func (f *cognatesFlags) destination(command *cobra.Command) (export.Format, error) {
	format := f.format
	if format == "" && f.out == "-" {
		format = export.LingPy
	} else if format == "" {
		format, _ = export.FormatOf(f.out)
	}
	if f.out != "" && !slices.Contains(wordlistFormats, format) {
		return "", &dataset.InputError{File: f.out, Cause: "the name does not say which kind of wordlist to write",
			Fix: "end it in .tsv, .csv, .xlsx or .zip, or add --format cldf for a folder"}
	}
	destination := exportFlags{out: f.out}
	return format, destination.checkDestination(command, format)
}

func (f *cognatesFlags) write(command *cobra.Command, format export.Format, found *cognate.Result) error {
	added := slices.Concat(found.IDs, found.Confidences)
	if format == export.CLDF && found.Kept > 0 {
		added = found.Confidences // the list's judgements say more than a column of ids can
	}
	var columns []export.Column
	for _, c := range added {
		columns = append(columns, export.Column{Name: c.Name, Cells: c.Cells})
	}
	if f.out == "-" {
		return export.WriteWordlist(command.OutOrStdout(), format, found.Wordlist, columns...)
	}
	return export.SaveWordlist(f.out, format, found.Wordlist, columns...)
}

func (f *cognatesFlags) summarise(command *cobra.Command, found *cognate.Result) {
	messages := command.ErrOrStderr()
	switch {
	case found.Judged == 0:
		fmt.Fprintln(messages, "Every word has a judgement already; --overwrite judges them again.")
	case found.Kept > 0:
		fmt.Fprintf(messages, "Kept your judgements of %d words, and guessed those of %d more.\n", found.Kept, found.Judged)
	default:
		fmt.Fprintf(messages, "Guessed the cognate sets of %d words. Check those of low confidence first.\n", found.Judged)
	}
	if f.out != "-" {
		fmt.Fprintf(messages, "Wrote %s. To reconstruct: urwort %s\n", f.out, shellWord(f.out))
	}
}

// findCognates returns a reading with guessed sets in place of a raw one.
func findCognates(command *cobra.Command, raw *dataset.Reading, read dataset.Options, opts cognate.Options, quiet bool) (*dataset.Reading, error) {
	bar := newProgressBar(command, "finding cognates", quiet)
	defer bar.erase()
	opts.Progress = bar.show
	return cognate.Guess(command.Context(), raw, read, opts)
}
