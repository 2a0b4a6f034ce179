package cmd

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/recon/store"
)

type exportFlags struct {
	format    export.Format
	out       string
	iteration int
}

func newExportCommand() *cobra.Command {
	var f exportFlags
	command := &cobra.Command{
		Use:   "export [DIR]",
		Short: "Write a run as a table, a wordlist or a report",
		Long: `Write a saved run for another program or a colleague; without DIR, your newest run.

  tsv, csv, xlsx  one row a set: form, confidence, alternatives and daughters
  json            the same, with alignments and settings
  lingpy          an aligned wordlist for LingPy and EDICTOR
  cldf            a CLDF Wordlist: a folder, or an archive if PATH ends in .zip
  html            one page with charts, forms, alignments and sound laws

Without --format, the ending of PATH decides. The run may still be training.`,
		Example: `  urwort export my-run --out report.html
  urwort export my-run --format cldf --out my-cldf
  urwort export my-run --iteration 1 | cut -f 1,3`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.run,
	}
	choiceFlag(command, &f.format, "format", "what to write", export.Formats())
	command.Flags().StringVar(&f.out, "out", "-", "the `PATH` to write, or - for standard output")
	command.Flags().IntVar(&f.iteration, "iteration", 0, "write iteration `N` (default the latest)")
	return command
}

func (f *exportFlags) run(command *cobra.Command, args []string) error {
	format, err := f.chooseFormat()
	if err != nil {
		return err
	}
	if err := f.checkDestination(command, format); err != nil {
		return err
	}
	dir, err := namedRun(args)
	if err != nil {
		return err
	}
	saved, err := loadRun(command, dir)
	if err != nil {
		return err
	}
	result := export.Result{Snapshot: saved.Snapshot, Gold: saved.Gold}
	if iterations := saved.Snapshot.Iterations; command.Flags().Changed("iteration") {
		if f.iteration < 0 || f.iteration >= len(iterations) {
			return &dataset.InputError{File: dir, Cause: fmt.Sprint("the run has no iteration ", f.iteration), Fix: fmt.Sprint("use 0 to ", len(iterations)-1)}
		}
		result.Iteration = iterations[f.iteration]
	}
	if f.out == "-" {
		return export.Write(command.OutOrStdout(), format, result)
	}
	if err := export.Save(f.out, format, result); err != nil {
		return err
	}
	fmt.Fprintf(command.ErrOrStderr(), "Wrote %d sets to %s\n", len(saved.Snapshot.Problem.Table.Sets), f.out)
	return nil
}

// loadRun reads a saved run, and warns if it is damaged or unfinished.
func loadRun(command *cobra.Command, dir string) (*store.Saved, error) {
	saved, err := store.Load(dir)
	if err != nil {
		return nil, err
	}
	if notice := saved.Snapshot.Notice; notice != "" {
		printWarnings(command, []string{notice})
	}
	if last := saved.Snapshot.Result(); last.Planned() > 0 {
		printWarnings(command, []string{fmt.Sprintf("the run is unfinished, at iteration %d of %d", last.Number, last.Number+last.Planned())})
	}
	return saved, nil
}

func (f *exportFlags) chooseFormat() (export.Format, error) {
	if f.format != "" {
		return f.format, nil
	}
	switch name := strings.ToLower(f.out); {
	case name == "-":
		return export.TSV, nil
	case strings.HasSuffix(name, export.LingPy.Extension()):
		return export.LingPy, nil
	case strings.HasSuffix(name, ".zip"):
		return export.CLDF, nil
	default:
		for _, format := range export.Formats() {
			if strings.HasSuffix(name, format.Extension()) {
				return format, nil
			}
		}
	}
	return "", &dataset.InputError{
		File: f.out, Cause: "the name does not say which format to write",
		Fix: "add --format with one of " + strings.Join(choiceNames(export.Formats()), ", "),
	}
}

func (f *exportFlags) checkDestination(command *cobra.Command, format export.Format) error {
	switch f.out {
	case "":
		return &dataset.InputError{Cause: "--out is empty", Fix: "name a file, or - for standard output"}
	case "-":
		file, isFile := command.OutOrStdout().(*os.File)
		if (format == export.XLSX || format == export.CLDF) && isFile && term.IsTerminal(int(file.Fd())) {
			return &dataset.InputError{Cause: string(format) + " cannot be shown in a terminal", Fix: "add --out export" + format.Extension()}
		}
		return nil
	}
	return notOwned(f.out)
}

// notOwned fails if writing a file would harm a saved run.
func notOwned(path string) error {
	if store.Owns(path) {
		return &dataset.InputError{File: path, Cause: "this belongs to a saved run", Fix: "give the export another name"}
	}
	return nil
}
