package cmd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/recon/store"
)

type exportFlags struct {
	iterationFlags
	format    export.Format
	out, node string
}

func newExportCommand() *cobra.Command {
	var f exportFlags
	command := &cobra.Command{
		Use:   "export [DIR]",
		Short: "Write a run as a table, a wordlist or a report",
		Long: `Write a saved run for another program or a colleague; without DIR, your newest run.

  tsv, csv  one row a set: form, confidence, alternatives and daughters
  xlsx      the same, with sheets of correspondences, doubts and affixes
  json      the same rows, with alignments, inner forms and settings
  lingpy    your wordlist with the reconstructions added, for LingPy and EDICTOR
  cldf      the same as a CLDF Wordlist: a folder, or an archive if PATH ends in .zip
  html      one page with charts, tree, forms, correspondences and sound laws

Without --format, the ending of PATH decides. The run may still be training.`,
		Example: `  urwort export my-run --out report.html
  urwort export my-run --format cldf --out my-cldf
  urwort export my-run --node Ibero-Romance
  urwort export my-run --iteration 1 | cut -f 1,3`,
		RunE: f.run,
	}
	choiceFlag(command, &f.format, "format", "what to write", export.Formats())
	command.Flags().StringVar(&f.out, "out", "-", "the `PATH` to write, or - for standard output")
	command.Flags().StringVar(&f.node, "node", "", "write the forms of this `ancestor` in the run's tree")
	f.register(command)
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
	saved, it, err := f.open(command, args)
	if err != nil {
		return err
	}
	node, err := findAncestor(it.Problem(), f.node)
	if err != nil {
		return err
	}
	noteGuessedAncestor(command, it.Problem(), node)
	result := export.Result{Snapshot: saved.Snapshot, Iteration: it, Gold: saved.Gold, Node: f.node, Wordlist: saved.Wordlist}
	if node != it.Problem().Root() {
		result.Gold = saved.NodeGold[it.Problem().Nodes()[node].Name]
	}
	if f.out == "-" {
		return export.WriteContext(command.Context(), command.OutOrStdout(), format, result)
	}
	if err := export.SaveContext(command.Context(), f.out, format, result); err != nil {
		return err
	}
	sets := it.Forms()
	if node != it.Problem().Root() {
		sets = slices.DeleteFunc(it.At(node).Forms(), func(form dataset.Form) bool { return len(form) == 0 })
	}
	fmt.Fprintf(command.ErrOrStderr(), "Wrote %d sets to %s\n", len(sets), f.out)
	return nil
}

func (f *exportFlags) chooseFormat() (export.Format, error) {
	if f.format != "" {
		return f.format, nil
	}
	if f.out == "-" {
		return export.TSV, nil
	}
	if format, ok := export.FormatOf(f.out); ok {
		return format, nil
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
		if (format == export.XLSX || format == export.CLDF) && outputWidth(command) > 0 {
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
