package cmd

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
	"github.com/urwort/urwort/recon/export"
)

type correspondencesFlags struct {
	languageFlags
	segment, node string
}

func newCorrespondencesCommand() *cobra.Command {
	var f correspondencesFlags
	command := &cobra.Command{
		Use:   "correspondences [DIR]",
		Short: "Print the table of sound correspondences",
		Long: `Print what became of each proto-segment in each daughter, with counts and
examples; without DIR, for your newest run.

A segment has a row for each context in which some language treats it differently.
Contexts are written as in 'urwort laws', and the first that fits takes the case.
Text shows each language's recurring reflexes, and with --segment all; TSV has all.`,
		Example: `  urwort correspondences my-run
  urwort correspondences my-run --segment k --languages French,Italian
  urwort correspondences my-run > correspondences.tsv`,
		RunE: f.run,
	}
	command.Flags().StringVar(&f.segment, "segment", "", "only the rows of this proto-`sound`")
	command.Flags().StringVar(&f.node, "node", "", "the `ancestor` whose segments to trace (default the root)")
	f.register(command)
	return command
}

func (f *correspondencesFlags) run(command *cobra.Command, args []string) error {
	it, languages, err := f.load(command, args)
	if err != nil {
		return err
	}
	node, err := findAncestor(it.Problem(), f.node)
	if err != nil {
		return err
	}
	noteGuessedAncestor(command, it.Problem(), node)
	it = it.At(node)
	table, err := compare.Correspondences(command.Context(), it)
	if err != nil {
		return err
	}
	if f.segment != "" {
		sound := phone.Describe(f.segment)
		table.Rows = slices.DeleteFunc(table.Rows, func(row compare.Row) bool { return phone.Describe(row.Segment) != sound })
		if len(table.Rows) == 0 {
			return &dataset.InputError{Cause: fmt.Sprintf("no reconstruction has the segment %q", f.segment), Fix: "leave out --segment to see those that they have"}
		}
	}
	if len(f.languages) == 0 {
		languages = slices.DeleteFunc(languages, func(language int) bool { return !descends(it.Problem(), language, node) })
	}
	table = table.Of(languages)
	if f.asTSV(command) {
		return export.CorrespondenceSheet(it, table).WriteTSV(command.OutOrStdout())
	}
	return f.writeText(command.OutOrStdout(), it, table, cmp.Or(outputWidth(command), 120))
}

// descends reports whether a node is an ancestor, or lies below it.
func descends(problem *recon.Problem, node, ancestor int) bool {
	nodes := problem.Nodes()
	for node >= 0 && node != ancestor {
		node = nodes[node].Parent
	}
	return node == ancestor
}

// writeText prints the table in blocks of as many languages as fit the width.
func (f *correspondencesFlags) writeText(w io.Writer, it *recon.Iteration, table *compare.Table, width int) error {
	column := func(heading string, cell func(compare.Row) string) []string {
		cells := []string{heading}
		for _, row := range table.Rows {
			cells = append(cells, cell(row))
		}
		return cells
	}
	labels := column("", compare.Row.String)
	block := [][]string{
		labels,
		column("cases", func(row compare.Row) string { return strconv.Itoa(row.Count) }),
		column("as in", func(row compare.Row) string { return "*" + spelled(it.Reconstruction(row.Sets[0]).Form) }),
	}
	for language, name := range table.Languages {
		cells := column(name, func(row compare.Row) string {
			if f.segment != "" {
				return row.Cells[language].String()
			}
			return row.Cells[language].Regular().String()
		})
		if language > 0 && blockWidth(block)+blockWidth([][]string{cells}) > width {
			if err := writeColumns(w, append(transpose(block), nil)); err != nil {
				return err
			}
			block = [][]string{labels}
		}
		block = append(block, cells)
	}
	return writeColumns(w, transpose(block))
}

func blockWidth(columns [][]string) (width int) {
	for _, cells := range columns {
		widest := 0
		for _, cell := range cells {
			widest = max(widest, ansi.StringWidth(cell))
		}
		width += widest + 2
	}
	return width
}

func transpose(columns [][]string) [][]string {
	rows := make([][]string, len(columns[0]))
	for _, cells := range columns {
		for i, cell := range cells {
			rows[i] = append(rows[i], cell)
		}
	}
	return rows
}
