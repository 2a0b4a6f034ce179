// Package cmd is the command line: one file a command.
package cmd

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
)

// Exit statuses, which scripts depend on.
const (
	exitOK      = 0
	exitFailure = 1
	exitUsage   = 2
)

// Main runs the command that args name and returns its exit status.
func Main(args []string) int {
	root := newRoot()
	root.SetArgs(args)
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	command, err := root.ExecuteC()
	if err == nil {
		return exitOK
	}
	if !started { // cobra refused the flags or arguments
		err = &dataset.InputError{Cause: err.Error(), Fix: "see '" + command.CommandPath() + " --help'"}
	}
	fmt.Fprintln(os.Stderr, "urwort:", err)
	if _, bad := errors.AsType[*dataset.InputError](err); bad {
		return exitUsage
	}
	return exitFailure
}
