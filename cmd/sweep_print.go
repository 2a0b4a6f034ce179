package cmd

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/urwort/urwort/cmd/internal/sweep"
	"github.com/urwort/urwort/dataset"
)

// printRunCommands writes one line of shell for each run that is still to do.
// Paths are absolute, since a scheduler may start it anywhere.
func printRunCommands(command *cobra.Command, args []string, runs []*sweep.Run) error {
	here, err := os.Getwd()
	if err != nil {
		return err
	}
	absolute := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return here + string(filepath.Separator) + path // uncleaned, or .. would skip a symbolic link
	}
	program := os.Args[0]
	if filepath.Base(program) != program {
		program = absolute(program)
	}
	start, resume := []string{shellWord(program), "run"}, []string{shellWord(program), "resume"}
	for _, data := range args {
		start = append(start, shellWord(absolute(data)))
	}
	runFlags, resumeFlags := newRunCommand().Flags(), []string{"threads", "device"}
	command.Flags().Visit(func(flag *pflag.Flag) {
		if runFlags.Lookup(flag.Name) == nil || flag.Name == "out" || flag.Name == "seed" || slices.Contains(sweep.Variables(), flag.Name) {
			return
		}
		value := flag.Value.String()
		if _, list := flag.Value.(pflag.SliceValue); list {
			value = value[1 : len(value)-1] // CSV in brackets
		} else if placeholder, _ := pflag.UnquoteUsage(flag); placeholder == "FILE" && value != "" {
			value = absolute(value)
		}
		if start = append(start, shellFlag(flag.Name, value)); slices.Contains(resumeFlags, flag.Name) {
			resume = append(resume, shellFlag(flag.Name, value))
		}
	})
	var lines strings.Builder
	for _, run := range runs {
		var words []string
		switch run.State {
		case sweep.Missing:
			words = slices.Concat(start, sweep.Flags(run.Settings), []string{shellFlag("out", absolute(run.Dir))})
		case sweep.Unfinished:
			words = slices.Concat(resume, []string{shellWord(absolute(run.Dir))})
		default:
			continue
		}
		line := strings.Join(words, " ")
		if strings.ContainsFunc(line, unicode.IsControl) {
			return &dataset.InputError{Cause: fmt.Sprintf("the command %q does not fit on one line", line), Fix: "rename whatever has a line break or another control character"}
		}
		lines.WriteString(line + "\n")
	}
	fmt.Fprintf(command.ErrOrStderr(), "%d of %d runs are still to do\n", strings.Count(lines.String(), "\n"), len(runs))
	_, err = fmt.Fprint(command.OutOrStdout(), lines.String())
	return err
}

func shellFlag(name, value string) string {
	if strings.HasPrefix(value, "-") { // which shellWord would take for a path
		return "--" + shellWord(name+"="+value)
	}
	return "--" + name + "=" + shellWord(value)
}
