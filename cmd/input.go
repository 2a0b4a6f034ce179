package cmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
)

// inputFlags are the flags that say how to read DATA.
type inputFlags struct {
	options    dataset.Options
	profile    string
	keepStress bool
}

func (f *inputFlags) register(command *cobra.Command) {
	flags, o := command.Flags(), &f.options
	registerLayoutFlags(command, o)
	flags.StringVar(&o.Gold, "gold", "", "the `column` of the proto-language, for scoring only")
	flags.BoolVar(&o.Complete, "complete", false, "keep only the sets with a form in every language")
	flags.IntVar(&o.MinForms, "min-forms", 1, "keep only the sets with forms in at least `N` daughters")
	flags.Var(&o.Segments, "segments", "how to divide forms: auto, spaces, ipa or paper")
	flags.StringVar(&o.CognateColumn, "cognate-column", "", "a wordlist's `column` of cognate ids (default detected)")
	flags.StringVar(&f.profile, "profile", "", "read spellings by an orthography profile: a `file`, or a folder of one a language")
	flags.BoolVar(&f.keepStress, "keep-stress", false, "keep stress marks, each on its vowel")
	flags.BoolVar(&o.KeepLoans, "keep-loans", false, "keep the words that are marked as loans")
	flags.BoolVar(&o.DropDoubtful, "drop-doubtful", false, "leave out the cognate judgements that are marked as doubtful")
	flags.BoolVar(&o.WholeWords, "whole-words", false, "keep the parts of words that an alignment puts in brackets")
	flags.StringVar(&o.Analysis, "analysis", "", "the `name` of the analysis to take from a CLDF CognateTable, or all (default detected)")
	flags.StringVar(&o.CountFrom, "count-from", "", "the `number` of a word's first morpheme in CLDF slices: 0 or 1 (default detected)")
	flags.StringVar(&o.Apostrophe, "apostrophe", "", "`what` an apostrophe writes: glottal or stress (default detected)")
	flags.StringVar(&o.Clicks, "clicks", "", "`whether` | || ! and = write clicks: yes or no (default detected)")
	for flag, words := range map[string][]string{
		"rows": {"sets", "meanings"}, "count-from": {"0", "1"}, "apostrophe": {"glottal", "stress"}, "clicks": {"yes", "no"},
	} {
		// This fails only for an unknown flag.
		_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
	}
}

// registerLayoutFlags adds the flags that say where in a file its words are.
func registerLayoutFlags(command *cobra.Command, o *dataset.Options) {
	flags := command.Flags()
	flags.StringSliceVar(&o.Languages, "languages", nil, "the daughters to use, as `A,B,C` (default all)")
	flags.StringVar(&o.IDColumn, "id-column", "", "the `column` of set ids (default detected)")
	flags.StringVar(&o.GlossColumn, "gloss-column", "", "the `column` of glosses (default detected)")
	flags.StringVar(&o.FormColumn, "form-column", "", "a wordlist's `column` of forms (default detected)")
	flags.StringSliceVar(&o.Ignore, "ignore", nil, "columns or languages to leave out, as `A,B,C`")
	flags.StringVar(&o.Sheet, "sheet", "", "the `name` of a workbook's sheet (default the first with data)")
	flags.StringVar(&o.Encoding, "encoding", "", "the code page `name` of a file that is not Unicode, such as windows-1250")
	flags.StringVar(&o.Rows, "rows", "", "`what` a row of a wide table is: sets or meanings (default sets)")
}

// read reads the file that args name, or the demo if they are empty. The caller prints its warnings.
func (f *inputFlags) read(args []string) (*dataset.Reading, error) {
	if f.options.MinForms < 0 {
		return nil, &dataset.InputError{Cause: fmt.Sprintf("--min-forms is %d", f.options.MinForms), Fix: "give a number of daughters, such as 2"}
	}
	if f.keepStress {
		f.options.Segments = f.options.Segments.WithStress(true)
	}
	if f.profile != "" {
		profiles, err := dataset.ReadProfiles(f.profile)
		if err != nil {
			return nil, err
		}
		f.options.Profiles = profiles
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
