package cmd

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
)

func newProfileCommand() *cobra.Command {
	var (
		options    dataset.Options
		out        string
		byLanguage bool
	)
	command := &cobra.Command{
		Use:   "profile DATA",
		Short: "Draft an orthography profile to edit",
		Long: `Draft an orthography profile: a row for each grapheme in DATA's spellings, with the
sound that it is read as now, its frequency and examples.

Correct the IPA column, and add a row for each digraph, such as ng or sh. NULL is
no sound, and ^ and $ are the start and end of a form. Then give the file or the
folder to --profile. A profile that exists is never replaced.`,
		Example: `  urwort profile words.tsv --out orthography.tsv
  urwort profile words.tsv --by-language --out orthography
  urwort check words.tsv --profile orthography`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if byLanguage && out == "" {
				return &dataset.InputError{Cause: "--by-language writes several files", Fix: "name their folder with --out"}
			}
			drafts, err := dataset.DraftProfiles(args[0], options, byLanguage)
			if err != nil {
				return err
			}
			if out == "" {
				_, err = command.OutOrStdout().Write(drafts[0].TSV)
				return err
			}
			if err := saveProfiles(out, drafts, byLanguage); err != nil {
				return err
			}
			fmt.Fprintf(command.ErrOrStderr(), "Edit %s, then read the data with --profile %[1]s\n", shellWord(out))
			return nil
		},
	}
	registerLayoutFlags(command, &options)
	flags := command.Flags()
	flags.StringVar(&out, "out", "", "the `file` to write, or with --by-language the folder (default standard output)")
	flags.BoolVar(&byLanguage, "by-language", false, "draft a profile for each language")
	return command
}

// saveProfiles writes no file if any exists, since a profile is its user's work.
func saveProfiles(out string, drafts []dataset.ProfileDraft, inFolder bool) error {
	paths := []string{out}
	if inFolder {
		paths = nil
		for _, draft := range drafts {
			paths = append(paths, filepath.Join(out, draft.File))
		}
	}
	for _, path := range paths {
		if _, err := os.Lstat(path); err == nil {
			return &dataset.InputError{File: path, Cause: "the file exists, and may have been edited", Fix: "name another with --out, or remove it"}
		}
	}
	for i, path := range paths {
		err := os.MkdirAll(filepath.Dir(path), 0o777)
		if err == nil {
			err = os.WriteFile(path, drafts[i].TSV, 0o666)
		}
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			return &dataset.InputError{File: failure.Path, Cause: "it cannot be written: " + failure.Err.Error(), Fix: "name another place with --out"}
		}
	}
	return nil
}
