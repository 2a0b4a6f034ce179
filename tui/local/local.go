// Package local is the explorer's workspace for one user on this machine, as
// package server is for many over SSH.
package local

import (
	"context"
	"io"
	"path/filepath"

	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/internal/host"
	"github.com/urwort/urwort/tui/workspace"
)

// A Workspace reaches every file that the user can. It must be closed.
type Workspace struct {
	workspace.Workspace

	host  *host.Host
	visit *host.Visit
}

// New returns a workspace that saves new runs under runsDir. It calls report,
// unless that is nil, when a run is opened, changes state or is closed.
func New(runsDir string, training store.Options, report func(*store.Run)) *Workspace {
	h := host.New(host.Options{RunsDir: runsDir, Training: training, Report: report})
	visit := h.Visit(host.User{})
	return &Workspace{Workspace: visit, host: h, visit: visit}
}

// Train takes charge of a new run, starts it and returns it for showing.
func (w *Workspace) Train(run *store.Run) (*workspace.Run, error) { return w.visit.Train(run) }

// Finish lets whatever is training go on without a screen, until it ends or ctx does.
func (w *Workspace) Finish(ctx context.Context) {
	w.visit.End()
	w.host.Wait(ctx)
}

// Close saves and closes every run.
func (w *Workspace) Close() { w.host.Close() }

// WriteRuns writes a table of the runs in and below a folder, oldest first.
func WriteRuns(w io.Writer, dir string) error {
	return host.WriteRuns(w, host.New(host.Options{}).Runs(dir))
}

// NewestRun returns the folder of the last run that WriteRuns would list, or "".
func NewestRun(dir string) string {
	runs := host.New(host.Options{}).Runs(dir)
	if len(runs) == 0 {
		return ""
	}
	return filepath.FromSlash(runs[len(runs)-1].Path)
}
