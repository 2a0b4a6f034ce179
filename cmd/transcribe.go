package cmd

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/espeak"
)

func newTranscribeCommand() *cobra.Command {
	var (
		voices []string
		file   espeak.File
	)
	command := &cobra.Command{
		Use:   "transcribe [FILE] --voice VOICE",
		Short: "Turn spellings into IPA with espeak-ng",
		Long: `Turn spellings into IPA with espeak-ng, which must be installed, and write them
as TSV. FILE, or standard input, is a list of words with one voice, or a table
with a voice for each column of spellings; its other columns are copied.

'espeak-ng --voices' lists the voices. Warnings name the words that espeak-ng read
as numbers or as another language, or did not write in IPA: correct those yourself.`,
		Example: `  urwort transcribe latin.txt --voice la > prior.txt
  urwort transcribe spellings.csv --voice French=fr,Italian=it,Latin=la > cognates.tsv
  echo chien | urwort transcribe --voice fr`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			byColumn, err := parseVoices(voices)
			if err != nil {
				return err
			}
			file.Name, file.Content = "standard input", command.InOrStdin()
			if len(args) == 1 && args[0] != "-" {
				content, err := os.Open(args[0])
				if err != nil {
					return &dataset.InputError{Cause: err.Error(), Fix: "check the path"}
				}
				defer content.Close()
				file.Name, file.Content = args[0], content
			}
			warnings, err := espeak.TranscribeAndCheck(command.Context(), command.OutOrStdout(), file, byColumn)
			printWarnings(command, warnings)
			return err
		},
	}
	command.Flags().StringSliceVar(&voices, "voice", nil, "a `voice` such as fr, or one for each column, as French=fr,Italian=it")
	command.Flags().StringVar(&file.Encoding, "encoding", "", "the code page `name` of a file that is not Unicode, such as windows-1250")
	return command
}

// parseVoices returns voices by column, or a list's one voice under "".
func parseVoices(values []string) (map[string]string, error) {
	const fix = "use --voice fr for a list of words, or --voice French=fr,Italian=it for a table"
	if len(values) == 0 {
		return nil, &dataset.InputError{Cause: "no voice is given", Fix: fix}
	}
	voices := map[string]string{}
	for _, value := range values {
		column, voice, named := strings.Cut(strings.ToLower(value), "=")
		if !named {
			column, voice = "", column
		}
		column = strings.TrimSpace(column)
		if _, repeated := voices[column]; repeated || column == "" && len(values) > 1 {
			return nil, &dataset.InputError{Cause: fmt.Sprintf("--voice %q does not name a column of its own", value), Fix: fix}
		}
		voices[column] = strings.TrimSpace(voice)
	}
	return voices, nil
}
