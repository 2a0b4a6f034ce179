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
		for _, value := range flagValues(flag, absolute) {
			start = append(start, shellFlag(flag.Name, value))
			if slices.Contains(resumeFlags, flag.Name) {
				resume = append(resume, shellFlag(flag.Name, value))
			}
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

// A pathValue is a flag's value that has paths among other things.
type pathValue interface {
	// values returns what to give the flag, once each, to set it so again.
	values(absolute func(path string) string) []string
}

// flagValues returns what gives a flag its present value from any folder.
func flagValues(flag *pflag.Flag, absolute func(string) string) []string {
	value := flag.Value.String()
	switch typed := flag.Value.(type) {
	case pathValue:
		return typed.values(absolute)
	case pflag.SliceValue:
		return []string{value[1 : len(value)-1]} // CSV in brackets
	}
	placeholder, _ := pflag.UnquoteUsage(flag)
	if value != "" && slices.Contains([]string{"file", "path"}, strings.ToLower(placeholder)) {
		value = absolute(value)
	}
	return []string{value}
}

func shellFlag(name, value string) string {
	if strings.HasPrefix(value, "-") { // which shellWord would take for a path
		return "--" + shellWord(name+"="+value)
	}
	return "--" + name + "=" + shellWord(value)
}
