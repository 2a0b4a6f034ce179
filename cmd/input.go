package cmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
)

// inputFlags are the flags that say how to read DATA.
type inputFlags struct {
	options dataset.Options
}

func (f *inputFlags) register(command *cobra.Command) {
	flags, o := command.Flags(), &f.options
	flags.StringVar(&o.Gold, "gold", "", "the `column` of the proto-language, for scoring only")
	flags.StringSliceVar(&o.Languages, "languages", nil, "the daughters to use, as `A,B,C` (default all)")
	flags.BoolVar(&o.Complete, "complete", false, "keep only the sets with a form in every language")
	flags.IntVar(&o.MinForms, "min-forms", 1, "keep only the sets with forms in at least `N` daughters")
	flags.Var(&o.Segments, "segments", "how to divide forms: auto, spaces, ipa or paper")
	flags.StringVar(&o.IDColumn, "id-column", "", "the `column` of set ids (default detected)")
	flags.StringVar(&o.GlossColumn, "gloss-column", "", "the `column` of glosses (default detected)")
	flags.StringVar(&o.FormColumn, "form-column", "", "a wordlist's `column` of forms (default detected)")
	flags.StringVar(&o.CognateColumn, "cognate-column", "", "a wordlist's `column` of cognate ids (default detected)")
	flags.StringSliceVar(&o.Ignore, "ignore", nil, "columns or languages to leave out, as `A,B,C`")
	flags.StringVar(&o.Sheet, "sheet", "", "the `name` of a workbook's sheet (default the first with data)")
	flags.StringVar(&o.Encoding, "encoding", "", "the code page `name` of a file that is not Unicode, such as windows-1250")
}

// read reads the file that args name, or the demo if they are empty, and prints
// the warnings.
func (f *inputFlags) read(command *cobra.Command, args []string) (*dataset.Reading, error) {
	reading, err := f.readQuietly(args)
	if err != nil {
		return nil, err
	}
	printWarnings(command, reading.Report.Warnings)
	return reading, nil
}

func (f *inputFlags) readQuietly(args []string) (*dataset.Reading, error) {
	if f.options.MinForms < 0 {
		return nil, &dataset.InputError{Cause: fmt.Sprintf("--min-forms is %d", f.options.MinForms), Fix: "give a number of daughters, such as 2"}
	}
	if len(args) == 0 {
		reading, _, err := demo.Read(f.options)
		return reading, err
	}
	return dataset.Read(args[0], f.options)
}

func printWarnings(command *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(command.ErrOrStderr(), "urwort: warning:", warning)
	}
}
