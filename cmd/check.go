package cmd

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
)

type checkFlags struct {
	input                  inputFlags
	family                 treeFlags
	print, all             bool
	prior, pins, inventory string
}

func newCheckCommand() *cobra.Command {
	var f checkFlags
	command := &cobra.Command{
		Use:   "check [DATA]",
		Short: "Show how a file is read",
		Long: `Show how a file is read: its format, languages, coverage, inventories, likely
typos and rare segments, and everything that was dropped or chosen between, with
line numbers.

DATA is a wide table or a LingPy wordlist in TSV, CSV or xlsx, or a CLDF Wordlist
as a folder, a metadata file or a zip archive. Without it, the demo is checked.`,
		Example: `  urwort check cognates.xlsx --gold Latin
  urwort check wordlist.tsv --min-forms 2 --all
  urwort check cognates.tsv --prior latin.txt --pins pins.tsv --tree family.nwk
  urwort check notebook.xlsx --rows meanings --profile orthography.tsv
  urwort check cldf/ --languages French,Italian --complete --print > table.tsv`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.run,
	}
	f.input.register(command)
	f.family.register(command)
	flags := command.Flags()
	flags.BoolVar(&f.print, "print", false, "write the table as read: id and one column a language, segments spaced")
	flags.BoolVar(&f.all, "all", false, "list every case, not only the first of each kind")
	flags.StringVar(&f.prior, "prior", "", "also check a `file` of proto-language words")
	flags.StringVar(&f.pins, "pins", "", "also check a `file` of set ids and their proto-forms")
	flags.StringVar(&f.inventory, "inventory", "", "also check a `file` of the proto-language's sounds")
	return command
}

func (f *checkFlags) run(command *cobra.Command, args []string) error {
	if f.print && (f.all || f.prior != "" || f.pins != "" || f.inventory != "" || f.family.given()) {
		return &dataset.InputError{Cause: "--print writes the table instead of the report", Fix: "leave out --all, --prior, --pins, --inventory and --tree"}
	}
	f.input.options.Unjudged = true
	reading, err := f.input.read(args)
	if err != nil {
		return err
	}
	out, judged := command.OutOrStdout(), len(reading.Table.Sets) > 0
	if f.print {
		printWarnings(command, reading.Report.Warnings)
		if !judged {
			return dataset.WriteWords(out, reading.Wordlist)
		}
		return dataset.WriteTSV(out, reading.Table, reading.Gold)
	}
	report := reading.Report.String()
	if full := reading.Report.Full(); f.all {
		report = full
	} else if full != report {
		report += "  (--all lists every case)\n"
	}
	known, err := f.describeKnown(reading.Table)
	if err != nil {
		return err
	}
	report += known
	if judged || f.family.given() && f.family.choice != tree.ChooseInfer { // a tree is inferred from sets
		family, err := f.family.describe(reading, len(args) == 0)
		if err != nil {
			return err
		}
		report += family
	}
	if !judged {
		report += "\nThe words are in no cognate sets yet. 'urwort cognates' finds them, or --cognate-column\nnames a column that has them.\n"
	}
	// The top of a long report has scrolled away by now.
	for _, alarm := range reading.Report.Alarms {
		report += "\nWARNING: " + alarm + "\n"
	}
	_, err = io.WriteString(out, report)
	return err
}

// describeKnown describes the files of proto-forms and sounds that are named.
func (f *checkFlags) describeKnown(table *dataset.Table) (string, error) {
	var b strings.Builder
	seg := f.input.options.Segments
	if f.prior != "" {
		words, err := dataset.ReadWords(f.prior, seg)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&b, "\nPrior\n%s", describeForms(table, words))
	}
	if f.pins != "" {
		byID, err := dataset.ReadPins(f.pins, seg)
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
	if f.inventory != "" {
		sounds, err := dataset.ReadInventory(f.inventory, seg)
		if err != nil {
			return "", err
		}
		table.Respell(sounds)
		fmt.Fprintf(&b, "\nInventory\n  segments: %d\n  %s\n%s", len(sounds), dataset.Form(sounds), describeUnattested(table, sounds))
	}
	return b.String(), nil
}

func describeForms(table *dataset.Table, forms []dataset.Form) string {
	table.Respell(forms...)
	segments := slices.Compact(slices.Sorted(slices.Values(slices.Concat(forms...))))
	text := fmt.Sprintf("  forms: %d\n  segments: %d\n", len(forms), len(segments))
	if len(forms) > 0 {
		text += fmt.Sprintf("  first: %s\n  last: %s\n", forms[0], forms[len(forms)-1])
	}
	return text + describeUnattested(table, segments)
}

// describeUnattested lists the segments that no daughter has, which are a sign of
// proto-forms written in another convention than the table's.
func describeUnattested(table *dataset.Table, segments []string) string {
	attested := map[string]bool{}
	for _, set := range table.Sets {
		for _, segment := range slices.Concat(set.Forms...) {
			attested[segment] = true
		}
	}
	unattested := slices.DeleteFunc(slices.Clone(segments), func(segment string) bool { return attested[segment] })
	if len(unattested) == 0 || len(attested) == 0 {
		return ""
	}
	return fmt.Sprintf("  segments in no daughter: %s\n", strings.Join(unattested, " "))
}
