package cmd

import (
	"os"
	"path/filepath"
	"runtime"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/local"
)

// runsDir returns the folder of the runs that were given no --out.
func runsDir() (string, error) {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) && runtime.GOOS == "windows" {
		state = os.Getenv("LocalAppData")
	}
	if !filepath.IsAbs(state) {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", &dataset.InputError{Cause: "there is no home directory to keep runs in", Fix: "name a folder, or set XDG_STATE_HOME"}
		}
		state = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(state, "urwort", "runs"), nil
}

// namedRun returns the folder that args name, or else that of the user's newest
// run: one whose connection dropped never saw where it was saved.
func namedRun(args []string) (string, error) {
	if len(args) > 0 {
		return args[0], nil
	}
	parent, err := runsDir()
	if err != nil {
		return "", err
	}
	newest := local.NewestRun(parent)
	if newest == "" {
		return "", &dataset.InputError{File: parent, Cause: "no runs are saved here", Fix: "name a run's folder"}
	}
	return newest, nil
}
