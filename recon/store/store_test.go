package store

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/recon"
)

// tiny returns the demo's first sets, with a gap and a pin, and a plan that ends
// in neural iterations.
func tiny(tb testing.TB) (*recon.Problem, Notes) {
	tb.Helper()
	reading, prior, err := demo.Read(dataset.Options{Languages: []string{"Italian", "Spanish"}})
	must(tb, err)
	table := reading.Table
	table.Sets = table.Sets[:8]
	table.Sets[1].Forms[0] = nil
	maps.DeleteFunc(reading.Gold.Forms, func(id string, _ dataset.Form) bool {
		return !slices.ContainsFunc(table.Sets, func(set dataset.Set) bool { return set.ID == id })
	})
	settings := recon.DefaultSettings()
	settings.Preset, settings.Iterations, settings.Dim = recon.PresetPaper, 2, 4
	pins := map[string]dataset.Form{table.Sets[0].ID: {"a", "kʷ", "a"}} // kʷ is in no other word
	problem, err := recon.NewProblem(recon.Input{Table: table, Prior: prior[:20], PriorName: "twenty words", Pins: pins}, settings)
	must(tb, err)
	return problem, Notes{Gold: reading.Gold, Segments: dataset.SegmentSpaces}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func create(t *testing.T) *Run {
	t.Helper()
	problem, notes := tiny(t)
	run, err := Create(filepath.Join(t.TempDir(), "run"), problem, notes, Options{})
	must(t, err)
	t.Cleanup(func() { run.Close() })
	return run
}

func open(t *testing.T, dir string) *Run {
	t.Helper()
	run, err := Open(dir, Options{})
	must(t, err)
	t.Cleanup(func() { run.Close() })
	return run
}

// finish trains a run to its end, closes it and returns its results.
func finish(t *testing.T, run *Run) []byte {
	t.Helper()
	must(t, run.Train(t.Context(), nil))
	results := read(t, run.Dir(), ResultsFile) // before Close: they are due once it says finished
	must(t, run.Close())
	return results
}

func read(t *testing.T, elem ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(elem...))
	must(t, err)
	return data
}

func edit(t *testing.T, dir, name string, change func([]byte) []byte) {
	t.Helper()
	must(t, os.WriteFile(filepath.Join(dir, name), change(read(t, dir, name)), 0o666))
}

func flipBit(data []byte) []byte {
	data[len(data)/2] ^= 1
	return data
}

func await(t *testing.T, run *Run, what string, ready func(*recon.Snapshot) bool) *recon.Snapshot {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for s := run.Snapshot(); ; {
		if ready(s) {
			return s
		}
		var err error
		s, err = run.Next(ctx, s)
		if err != nil {
			t.Fatalf("never %s: %+v", what, run.Snapshot())
		}
	}
}

func step(t *testing.T, run *Run) *recon.Snapshot {
	t.Helper()
	must(t, run.Send(recon.Command{Action: recon.StepIteration}))
	return await(t, run, "paused", func(s *recon.Snapshot) bool { return s.State != recon.Running })
}

func wantInputError(t *testing.T, err error, text string) {
	t.Helper()
	if _, ok := errors.AsType[*dataset.InputError](err); !ok || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want an input error with %q", err, text)
	}
}

func TestFolderIsSelfContained(t *testing.T) {
	run := create(t)
	finish(t, run)
	moved := filepath.Join(t.TempDir(), "moved")
	must(t, os.Rename(run.Dir(), moved))
	saved, err := Load(moved)
	must(t, err)
	want, got := run.Snapshot(), saved.Snapshot
	if !reflect.DeepEqual(got.Problem.Input, want.Problem.Input) || !reflect.DeepEqual(got.Problem.Settings, want.Problem.Settings) || !reflect.DeepEqual(saved.Notes, run.Notes) {
		t.Errorf("read %+v %+v\nwant %+v %+v", got.Problem.Input, saved.Notes, want.Problem.Input, run.Notes)
	}
	if got.State != recon.Finished || got.Notice != "" || len(got.Iterations) != len(want.Iterations) {
		t.Fatalf("read %+v", got)
	}
	for n, it := range got.Iterations {
		if !reflect.DeepEqual(it.Forms(), want.Iterations[n].Forms()) || it.LogJoint != want.Iterations[n].LogJoint {
			t.Errorf("iteration %d changed", n)
		}
	}
}

func TestReopeningAfterEveryIterationChangesNothing(t *testing.T) {
	want := finish(t, create(t))
	run := create(t)
	for step(t, run).State != recon.Finished {
		must(t, run.Close())
		run = open(t, run.Dir())
	}
	if got := finish(t, run); !bytes.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestDamagedLastCheckpointFallsBack(t *testing.T) {
	other := create(t)
	want := finish(t, other)
	last := other.Snapshot().Progress.Last
	for name, damage := range map[string]func([]byte) []byte{
		"one bit":           flipBit,
		"cut short":         func(data []byte) []byte { return data[:len(data)/2] },
		"empty":             func([]byte) []byte { return nil },
		"from another run":  func([]byte) []byte { return read(t, other.Dir(), checkpointName(last)) },
		"an earlier number": nil,
	} {
		t.Run(name, func(t *testing.T) {
			run := create(t)
			finish(t, run)
			if damage == nil {
				damage = func([]byte) []byte { return read(t, run.Dir(), checkpointName(1)) }
			}
			edit(t, run.Dir(), checkpointName(last), damage)
			must(t, os.Remove(filepath.Join(run.Dir(), ResultsFile)))
			if summary, err := Summarise(run.Dir()); err != nil || summary.Iteration != last-1 || summary.State != recon.Stopped {
				t.Errorf("summary %+v, %v", summary, err)
			}
			run = open(t, run.Dir())
			if s := run.Snapshot(); len(s.Iterations) != last || !strings.Contains(s.Notice, "falls back") {
				t.Errorf("%d iterations, notice %q", len(s.Iterations), s.Notice)
			}
			if !bytes.Equal(finish(t, run), want) {
				t.Error("the results differ")
			}
			read(t, run.Dir(), checkpointName(last)+".damaged")
		})
	}
}

func TestDamageInTheMiddleLosesNothingElse(t *testing.T) {
	whole := create(t)
	want := finish(t, whole)
	run := create(t)
	for range 5 {
		step(t, run)
	}
	must(t, run.Close())
	edit(t, run.Dir(), checkpointName(0), flipBit)
	edit(t, run.Dir(), checkpointName(2), flipBit)
	must(t, os.Remove(filepath.Join(run.Dir(), checkpointName(3))))
	run = open(t, run.Dir())
	s := run.Snapshot()
	if len(s.Iterations) != 6 || !strings.Contains(s.Notice, "2, 3") {
		t.Fatalf("%d iterations, notice %q", len(s.Iterations), s.Notice)
	}
	for n, shown := range []int{0, 1, 1, 1, 4, 5} {
		if it := s.Iterations[n]; it.Number != n || !reflect.DeepEqual(it.Forms(), whole.Snapshot().Iterations[shown].Forms()) {
			t.Errorf("iteration %d does not show iteration %d", n, shown)
		}
	}
	if !bytes.Equal(finish(t, run), want) {
		t.Error("the results differ")
	}
}

func TestRunWithNoCheckpointStartsAgain(t *testing.T) {
	run := create(t)
	want := finish(t, run)
	must(t, os.RemoveAll(filepath.Join(run.Dir(), iterationsDir)))
	if !bytes.Equal(finish(t, open(t, run.Dir())), want) {
		t.Error("the results differ")
	}
	if notice := open(t, run.Dir()).Snapshot().Notice; notice != "" {
		t.Errorf("notice %q", notice)
	}
}

func TestUnusableFoldersAreRefusedByName(t *testing.T) {
	replace := func(from, to string) func([]byte) []byte {
		return func(data []byte) []byte { return bytes.Replace(data, []byte(from), []byte(to), 1) }
	}
	for _, c := range []struct {
		file   string
		change func([]byte) []byte
		want   string
	}{
		{manifestFile, replace(`"format": 2`, `"format": 7`), "run.json: the run is in format 7"},
		{manifestFile, func([]byte) []byte { return []byte(`{"format": 3, "sha256": [], "all": "new"}`) }, "format 3"},
		{manifestFile, replace(`"seed": 1`, `"seed": 2`), "run.json: the file is damaged or was edited"},
		{inputFile, replace("water", "wafer"), "input.json: the file is damaged"},
		{inputFile, func([]byte) []byte { return nil }, "input.json: the file is damaged"},
	} {
		run := create(t)
		must(t, run.Close())
		edit(t, run.Dir(), c.file, c.change)
		_, err := Load(run.Dir())
		wantInputError(t, err, c.want)
	}
	for _, dir := range []string{t.TempDir(), filepath.Join(t.TempDir(), "absent"), "store_test.go", ""} {
		_, err := Open(dir, Options{})
		wantInputError(t, err, "not a saved run")
	}
}

func TestCreateReplacesNothing(t *testing.T) {
	run := create(t)
	problem, notes := tiny(t)
	if _, err := Create(run.Dir(), problem, notes, Options{}); !errors.Is(err, fs.ErrExist) {
		t.Errorf("over a run: %v", err)
	}
	must(t, run.Close())

	// What a kill leaves before the manifest is written may be used again.
	for _, name := range []string{manifestFile, iterationsDir, ResultsFile} {
		_, err := Create(run.Dir(), problem, notes, Options{})
		wantInputError(t, err, "choose another folder")
		must(t, os.RemoveAll(filepath.Join(run.Dir(), name)))
	}
	again, err := Create(run.Dir(), problem, notes, Options{})
	must(t, err)
	must(t, again.Close())

	parent := t.TempDir()
	_, err = Create(filepath.Join(parent, "run"), problem, notes, Options{Threads: -1})
	wantInputError(t, err, "--threads")
	for range 3 {
		run, err := Place{}.CreateUnder(parent, problem, notes, Options{})
		must(t, err)
		must(t, run.Close())
	}
	if entries, _ := os.ReadDir(parent); len(entries) != 3 {
		t.Errorf("a refused run and three at once left %v", entries)
	}
}

func TestSecondOpenerFollowsAndThenTakesOver(t *testing.T) {
	want := finish(t, create(t))
	writer := create(t)
	follower := open(t, writer.Dir())
	if err := follower.Send(recon.Command{Action: recon.Run}); !errors.Is(err, ErrLocked) || !strings.Contains(err.Error(), "process ") {
		t.Errorf("a second writer got %v", err)
	}
	step(t, writer)
	step(t, writer)
	await(t, follower, "followed", func(s *recon.Snapshot) bool { return len(s.Iterations) == 3 && strings.Contains(s.Notice, "following") })
	if summary, err := Summarise(writer.Dir()); err != nil || summary.State != recon.Paused || summary.Iteration != 2 {
		t.Errorf("summary %+v, %v", summary, err)
	}
	step(t, writer) // one that the follower may not have seen yet
	must(t, writer.Close())
	if !bytes.Equal(finish(t, follower), want) {
		t.Error("the results differ")
	}
}

func TestPinsAreKeptApartFromTheFirstOnes(t *testing.T) {
	run := create(t)
	sets := run.Snapshot().Problem.Table.Sets
	must(t, run.Send(recon.Command{Action: recon.Unpin, ID: sets[0].ID}))
	must(t, run.Close())
	run = open(t, run.Dir())
	if s := run.Snapshot(); len(s.Pins) != 0 || len(s.Problem.Pins) != 1 {
		t.Fatalf("pins %v, first pins %v", s.Pins, s.Problem.Pins)
	}
	if results := finish(t, run); bytes.Contains(results, []byte("\tyes\t")) {
		t.Errorf("the pin came back:\n%s", results)
	}

	run = open(t, run.Dir())
	must(t, run.Send(recon.Command{Action: recon.Pin, ID: sets[2].ID, Form: dataset.Form{"ʘ", "a"}}))
	if results := read(t, run.Dir(), ResultsFile); !bytes.Contains(results, []byte("\tʘ a\t")) {
		t.Errorf("a pin on the finished run is not in\n%s", results)
	}
	must(t, run.Close())

	edit(t, run.Dir(), pinsFile, flipBit)
	run = open(t, run.Dir())
	if s := run.Snapshot(); len(s.Pins) != 0 || !strings.Contains(s.Notice, "pins.json is damaged") {
		t.Errorf("pins %v, notice %q", s.Pins, s.Notice)
	}
	must(t, run.Claim())
	read(t, run.Dir(), pinsFile+".damaged")
}

func TestFailedSavePausesAndCanBeRetried(t *testing.T) {
	want := finish(t, create(t))
	run := create(t)
	obstacle := filepath.Join(run.Dir(), checkpointName(2))
	must(t, os.MkdirAll(filepath.Join(obstacle, "in the way"), 0o777))
	err := run.Train(t.Context(), nil)
	if s := run.Snapshot(); s.State != recon.Paused || len(s.Iterations) != 2 || err == nil || !strings.Contains(err.Error(), "000002.ckpt") {
		t.Fatalf("%s after %d iterations: %v", s.State, len(s.Iterations), err)
	}
	must(t, os.RemoveAll(obstacle))
	if !bytes.Equal(finish(t, run), want) {
		t.Error("the results differ")
	}
	if entries, _ := os.ReadDir(filepath.Dir(obstacle)); len(entries) != len(run.Snapshot().Iterations) {
		t.Errorf("left behind: %v", entries)
	}
}

func TestOwns(t *testing.T) {
	run := create(t)
	for name, want := range map[string]bool{"run.json": true, "iterations/new": true, "Pins.JSON": true, "report.html": false, "../run.json": false} {
		if got := Owns(filepath.Join(run.Dir(), name)); got != want {
			t.Errorf("Owns(%s) = %t", name, got)
		}
	}
}

// Whatever a checkpoint holds, the run opens with the iterations that are sound.
func FuzzCheckpoint(f *testing.F) {
	problem, notes := tiny(f)
	run, err := Create(f.TempDir(), problem, notes, Options{})
	must(f, err)
	must(f, run.Close())
	first, err := os.ReadFile(filepath.Join(run.Dir(), checkpointName(0)))
	must(f, err)
	f.Add(first)
	f.Add([]byte("{}\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		must(t, os.WriteFile(filepath.Join(run.Dir(), checkpointName(1)), data, 0o666))
		saved, err := Load(run.Dir())
		must(t, err)
		if s := saved.Snapshot; len(s.Iterations) != 1 || s.Notice == "" {
			t.Errorf("%d iterations, notice %q", len(s.Iterations), s.Notice)
		}
	})
}

// BenchmarkDemo times the saving and opening of a default run on the demo.
func BenchmarkDemo(b *testing.B) {
	reading, prior, err := demo.Load()
	must(b, err)
	problem, err := recon.NewProblem(recon.Input{Table: reading.Table, Prior: prior}, recon.DefaultSettings())
	must(b, err)
	run, err := Create(b.TempDir(), problem, Notes{}, Options{})
	must(b, err)
	defer run.Close()
	must(b, run.Train(b.Context(), nil))
	iterations := run.Snapshot().Iterations
	b.Run("save the last iteration", func(b *testing.B) {
		for b.Loop() {
			must(b, run.history.SaveIteration(iterations[len(iterations)-1]))
		}
	})
	b.Run("load", func(b *testing.B) {
		for b.Loop() {
			_, err := Load(run.Dir())
			must(b, err)
		}
		b.ReportMetric(float64(len(iterations)), "iterations")
	})
}
