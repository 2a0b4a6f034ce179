package tui_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"sync"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/tui"
	"github.com/urwort/urwort/tui/workspace"
)

const (
	screensFolder = "../testdata/screens/"
	words         = screensFolder + "words.tsv"
)

// desk is a workspace with one table, and runs that train on it when they are opened.
type desk struct {
	mu       sync.Mutex
	started  []workspace.Request
	exported map[string]int // iteration numbers by path
}

func (*desk) List(string) ([]workspace.Entry, error) {
	return []workspace.Entry{
		{Kind: workspace.SavedRun, Name: "other", Path: "other", Detail: "finished"},
		{Kind: workspace.SavedRun, Name: "broken\x1b[31m", Path: "broken"},
		{Kind: workspace.Table, Name: "words.tsv", Path: words, Detail: "1 kB"},
		{Kind: workspace.Table, Name: "latin.txt", Path: "latin.txt"},
	}, nil
}

func (*desk) Read(path string, options dataset.Options) (*dataset.Reading, error) {
	return dataset.Read(path, options)
}

func (*desk) Devices() []string { return []string{"auto", "portable"} }

func (d *desk) Start(ctx context.Context, request workspace.Request) (*workspace.Run, error) {
	if request.Prior != "" {
		return nil, errors.New(request.Prior + " is empty")
	}
	d.mu.Lock()
	d.started = append(d.started, request)
	d.mu.Unlock()
	return d.Open(ctx, "new")
}

func (*desk) Open(ctx context.Context, path string) (*workspace.Run, error) {
	if path == "broken" {
		return nil, errors.New("its checkpoint is damaged")
	}
	reading, err := dataset.Read(words, dataset.Options{Gold: "Latin"})
	if err != nil {
		return nil, err
	}
	return startRun(ctx, recon.Input{Table: reading.Table}, reading.Gold)
}

func (*desk) Load(ctx context.Context, _ string) (*recon.Snapshot, error) {
	reading, err := dataset.Read(words, dataset.Options{Gold: "Latin", Languages: []string{"French", "Spanish"}})
	if err != nil {
		return nil, err
	}
	problem, err := recon.NewProblem(recon.Input{Table: reading.Table}, quick(2))
	if err != nil {
		return nil, err
	}
	return recon.Train(ctx, problem, recon.Options{Device: "portable"})
}

func (d *desk) Export(path string, _ export.Format, result export.Result, replace bool) (string, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if _, taken := d.exported[path]; taken && !replace {
		return "", fmt.Errorf("%s: %w", path, fs.ErrExist)
	}
	d.exported[path] = result.Iteration.Number
	return path, nil
}

// quick settings give four iterations, and results that the best preset's tuning never moves.
func quick(seed uint64) recon.Settings {
	settings := recon.DefaultSettings()
	settings.Preset, settings.Model, settings.Iterations, settings.Seed = recon.PresetPaper, recon.ModelClassical, 2, seed
	return settings
}

// startRun returns a run that is paused at its start.
func startRun(ctx context.Context, input recon.Input, gold dataset.Gold) (*workspace.Run, error) {
	problem, err := recon.NewProblem(input, quick(1))
	if err != nil {
		return nil, err
	}
	engine, err := recon.Start(ctx, problem, recon.Options{Paused: true, Threads: 1, Device: "portable"})
	if err != nil {
		return nil, err
	}
	return &workspace.Run{Source: engine, Gold: gold, Title: "words", Folder: "saved"}, nil
}

// onWords returns options that open on the table, paused at its start.
func onWords(t failer) tui.Options {
	t.Helper()
	d := &desk{exported: map[string]int{}}
	run, err := d.Open(t.Context(), "words")
	if err != nil {
		t.Fatalf("%v", err)
	}
	return tui.Options{Workspace: d, Run: run, Theme: "dark"}
}

// finished returns a user who has trained the run to its end and selected a word.
func finished(t failer, options tui.Options, width, height int, word string) *user {
	t.Helper()
	return newUser(t, options, width, height).settle().press(" ").sees("finished").press("/", word, "enter", "esc")
}
