package host

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/workspace"
)

// listedExtensions are those of tables, word lists and trees.
var listedExtensions = strings.Fields(".tsv .csv .txt .tab .qlc .xlsx .json .zip .nwk .newick .tre .tree .trees .nex .nexus")

// List implements [workspace.Workspace]: runs, newest first, then tables, then folders.
func (v *Visit) List(folder string) ([]workspace.Entry, error) {
	h := v.host
	if _, err := h.stat(folder); err != nil {
		return nil, err
	}
	folder = path.Clean(folder)
	children, err := fs.ReadDir(h.files, folder)
	if err != nil {
		return nil, err
	}
	var entries []workspace.Entry
	if folder == "." {
		entries = append(entries, workspace.Entry{Kind: workspace.Table, Name: "demo", Path: demoPath, Detail: "built in, model-written"})
	}
	for _, child := range children {
		if entry, shown := h.entry(folder, child.Name()); shown {
			entries = append(entries, entry)
		}
	}
	slices.SortStableFunc(entries, func(a, b workspace.Entry) int {
		if a.Kind == workspace.SavedRun && b.Kind == workspace.SavedRun {
			return b.Modified.Compare(a.Modified)
		}
		return cmp.Compare(b.Kind, a.Kind)
	})
	return append(h.exits(folder), entries...), nil
}

// exits returns the entries that lead out of a folder.
func (h *Host) exits(folder string) (entries []workspace.Entry) {
	local, saved := h.options.Root == nil, slashed(h.options.RunsDir)
	switch {
	case local && folder == saved:
		entries = append(entries, workspace.Entry{Kind: workspace.Folder, Name: "..", Path: "."})
	case local || folder != ".":
		entries = append(entries, workspace.Entry{Kind: workspace.Folder, Name: "..", Path: path.Join(folder, "..")})
	}
	if _, err := h.stat(saved); err == nil && folder == "." && saved != "." {
		entries = append(entries, workspace.Entry{Kind: workspace.Folder, Name: "your saved runs", Path: saved, Detail: h.options.RunsDir})
	}
	return entries
}

func (h *Host) entry(folder, name string) (entry workspace.Entry, shown bool) {
	entry = workspace.Entry{Name: name, Path: path.Join(folder, name)}
	info, err := h.stat(entry.Path)
	if err != nil || hidden(name) {
		return entry, false
	}
	entry.Modified = info.ModTime()
	switch {
	case !info.IsDir():
		entry.Kind, entry.Detail = workspace.Table, size(info.Size())
		return entry, info.Mode().IsRegular() && slices.Contains(listedExtensions, strings.ToLower(path.Ext(name)))
	case h.place.Exists(filepath.FromSlash(entry.Path)):
		run := h.listed(entry.Path, info)
		entry.Kind, entry.Detail = workspace.SavedRun, run.State
		if run.Last > 0 {
			entry.Detail += fmt.Sprintf(", iteration %d of %d", run.Iteration, run.Last)
			entry.Modified = run.Created
		}
	}
	return entry, true
}

func size(bytes int64) string {
	if bytes >= 1e6 {
		return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
	}
	return fmt.Sprintf("%d kB", (bytes+999)/1000)
}

// A Listed is a run found in a folder.
type Listed struct {
	store.Summary
	Path  string
	State string // the summary's, or "queued" or "unreadable"
}

func (h *Host) listed(name string, folder fs.FileInfo) Listed {
	summary, err := h.place.Summarise(filepath.FromSlash(name))
	if err != nil {
		return Listed{Path: name, State: "unreadable"}
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	if slices.Contains(h.queue, h.find(folder)) {
		return Listed{summary, name, "queued"}
	}
	return Listed{summary, name, string(summary.State)}
}

// Runs lists the runs in a folder and the folders below it, oldest first.
func (h *Host) Runs(folder string) (runs []Listed) {
	_ = fs.WalkDir(h.files, slashed(folder), func(name string, entry fs.DirEntry, _ error) error { // what cannot be read has no runs
		if entry == nil || !entry.IsDir() {
			return nil
		}
		info, err := h.stat(name)
		if err != nil || hidden(entry.Name()) && name != slashed(folder) {
			return fs.SkipDir
		}
		if h.place.Exists(filepath.FromSlash(name)) {
			runs = append(runs, h.listed(name, info))
			return fs.SkipDir
		}
		return nil
	})
	slices.SortStableFunc(runs, func(a, b Listed) int { return a.Created.Compare(b.Created) })
	return runs
}
