package cli

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/store"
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

// A keptRun is a run found in a folder.
type keptRun struct {
	dir string
	store.Summary
}

// keptRuns lists the readable runs in a folder, oldest first.
func keptRuns(parent string) (runs []keptRun) {
	entries, _ := os.ReadDir(parent) // a folder not yet made has no runs
	for _, entry := range entries {
		dir := filepath.Join(parent, entry.Name())
		if summary, err := store.Summarise(dir); err == nil {
			runs = append(runs, keptRun{dir, summary})
		}
	}
	slices.SortStableFunc(runs, func(a, b keptRun) int { return a.Created.Compare(b.Created) })
	return runs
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
	runs := keptRuns(parent)
	if runs == nil {
		return "", &dataset.InputError{File: parent, Cause: "no runs are saved here", Fix: "name a run's folder"}
	}
	return runs[len(runs)-1].dir, nil
}
