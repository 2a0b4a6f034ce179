package cmd

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
)

func newCheckCommand() *cobra.Command {
	var (
		input           inputFlags
		table, all      bool
		prior, pinsFile string
	)
	command := &cobra.Command{
		Use:   "check [DATA]",
		Short: "Show how a file is read",
		Long: `Show how a file is read: its format, languages, coverage, inventories and rare
segments, and everything that was dropped or chosen between, with line numbers.

DATA is a wide table or a LingPy wordlist in TSV, CSV or xlsx, or a CLDF Wordlist
as a folder, a metadata file or a zip archive. Without it, the demo is checked.`,
		Example: `  urwort check cognates.xlsx --gold Latin
  urwort check wordlist.tsv --min-forms 2 --all
  urwort check cognates.tsv --prior latin.txt --pins pins.tsv
  urwort check cldf/ --languages French,Italian --complete --print > table.tsv`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if table && (all || prior != "" || pinsFile != "") {
				return &dataset.InputError{Cause: "--print writes the table instead of the report", Fix: "leave out --all, --prior and --pins"}
			}
			reading, err := input.readQuietly(args)
			if err != nil {
				return err
			}
			out := command.OutOrStdout()
			if table {
				printWarnings(command, reading.Report.Warnings)
				return dataset.WriteTSV(out, reading.Table, reading.Gold)
			}
			report := reading.Report.String()
			if full := reading.Report.Full(); all {
				report = full
			} else if full != report {
				report += "  (--all lists every case)\n"
			}
			extras, err := checkPriorAndPins(reading.Table, prior, pinsFile, input.options.Segments)
			if err != nil {
				return err
			}
			_, err = io.WriteString(out, report+extras)
			return err
		},
	}
	input.register(command)
	flags := command.Flags()
	flags.BoolVar(&table, "print", false, "write the table as read: id and one column a language, segments spaced")
	flags.BoolVar(&all, "all", false, "list every case, not only the first of each kind")
	flags.StringVar(&prior, "prior", "", "also check a `file` of proto-language words")
	flags.StringVar(&pinsFile, "pins", "", "also check a `file` of set ids and their proto-forms")
	return command
}

// checkPriorAndPins describes the files that are named.
func checkPriorAndPins(table *dataset.Table, prior, pins string, seg dataset.Segmentation) (string, error) {
	var b strings.Builder
	if prior != "" {
		words, err := dataset.ReadWords(prior, seg)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&b, "\nPrior\n%s", describeForms(table, words))
	}
	if pins != "" {
		byID, err := dataset.ReadPins(pins, seg)
		if err != nil {
			return "", err
		}
		var forms []dataset.Form
		for _, set := range table.Sets {
			if form, ok := byID[set.ID]; ok {
				forms = append(forms, form)
				delete(byID, set.ID)
			}
		}
		fmt.Fprintf(&b, "\nPins\n%s", describeForms(table, forms))
		if len(byID) > 0 {
			fmt.Fprintf(&b, "  ids of no set in the table: %s\n", strings.Join(slices.Sorted(maps.Keys(byID)), ", "))
		}
	}
	return b.String(), nil
}

// describeForms shows what betrays proto-forms written in another convention
// than the table's: segments that no daughter has.
func describeForms(table *dataset.Table, forms []dataset.Form) string {
	table.Respell(forms...)
	unattested := map[string]bool{}
	for _, form := range forms {
		for _, segment := range form {
			unattested[segment] = true
		}
	}
	text := fmt.Sprintf("  forms: %d\n  segments: %d\n", len(forms), len(unattested))
	if len(forms) > 0 {
		text += fmt.Sprintf("  first: %s\n  last: %s\n", forms[0], forms[len(forms)-1])
	}
	for _, set := range table.Sets {
		for _, form := range set.Forms {
			for _, segment := range form {
				delete(unattested, segment)
			}
		}
	}
	if len(unattested) > 0 {
		text += fmt.Sprintf("  segments in no daughter: %s\n", strings.Join(slices.Sorted(maps.Keys(unattested)), " "))
	}
	return text
}
