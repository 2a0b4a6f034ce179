package store

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/recon"
)

// everything returns a problem and notes with no field left empty.
func everything(t *testing.T) (*recon.Problem, Notes) {
	pa, fa := dataset.Form{"p", "a"}, dataset.Form{"f", "a"}
	root, err := tree.Parse("(C,(B,A)East)Top;")
	must(t, err)
	input := recon.Input{
		Table: &dataset.Table{Name: "all", Languages: []string{"A", "B", "C"}, Sets: []dataset.Set{
			{ID: "1", Gloss: "one", Forms: []dataset.Form{pa, fa, fa}, Breaks: [][]int{nil, {1}, nil}},
			{ID: "2", Forms: []dataset.Form{nil, fa, pa}},
		}},
		Prior: []dataset.Form{pa}, PriorName: "one word", Pins: map[string]dataset.Form{"2": pa}, Inventory: []string{"p", "f", "a"},
		Tree: root, TreeInferred: true, SetsGuessed: true,
		Ancestors: map[string]recon.Ancestor{"East": {Prior: []dataset.Form{fa}, Pins: map[string]dataset.Form{"1": fa}}},
	}
	gold := dataset.Gold{Language: "P", Forms: map[string]dataset.Form{"1": pa}}
	notes := Notes{
		Gold: gold, Segments: dataset.SegmentSpaces, NodeGold: map[string]dataset.Gold{"East": gold},
		Wordlist: &dataset.Wordlist{Name: "all", Words: []dataset.Word{{ID: "7", Text: "pa", Segments: pa}}},
	}
	for _, value := range []reflect.Value{reflect.ValueOf(input), reflect.ValueOf(input.Table.Sets[0]), reflect.ValueOf(notes)} {
		for field, content := range value.Fields() {
			if content.IsZero() {
				t.Fatalf("%s.%s is new: store it, and give it a value here", value.Type(), field.Name)
			}
		}
	}
	problem, err := recon.NewProblem(input, recon.DefaultSettings())
	must(t, err)
	return problem, notes
}

func TestEveryPartOfTheInputIsSaved(t *testing.T) {
	problem, notes := everything(t)
	run, err := Create(t.TempDir(), problem, notes, Options{})
	must(t, err)
	must(t, run.Close())
	saved, err := Load(run.Dir())
	must(t, err)
	if got := saved.Snapshot.Problem.Input; !reflect.DeepEqual(got, problem.Input) || !reflect.DeepEqual(saved.Notes, notes) {
		t.Errorf("read %+v %+v\nwant %+v %+v", got, saved.Notes, problem.Input, notes)
	}

	edit(t, run.Dir(), wordlistFile, flipBit)
	saved, err = Load(run.Dir())
	must(t, err)
	if saved.Wordlist != nil || !strings.Contains(saved.Snapshot.Notice, wordlistFile+" is damaged") {
		t.Errorf("a damaged wordlist gave %v and the notice %q", saved.Wordlist, saved.Snapshot.Notice)
	}
}

func TestFormat1IsMarkedOnlyWhenItGetsNewerFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "run")
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join(testenv.Root(t), "testdata", "run-v1"))))
	isFormat1 := func(name string) bool { return bytes.Contains(read(t, dir, name), []byte(`"format": 1,`)) }

	run := open(t, dir)
	before := run.Snapshot()
	must(t, run.Send(recon.Command{Action: recon.Pin, ID: before.Problem.Table.Sets[3].ID, Form: dataset.Form{"a"}}))
	if !before.Problem.Tree.IsFlat() || !isFormat1(manifestFile) || !isFormat1(pinsFile) {
		t.Error("opening and pinning gave the run a tree or another format")
	}
	must(t, run.Send(recon.Command{Action: recon.Extend, Iterations: 1}))
	finish(t, run)
	after := open(t, dir).Snapshot()
	if isFormat1(manifestFile) || after.Notice != "" || len(after.Iterations) <= len(before.Iterations) {
		t.Errorf("continued to %d iterations, with the notice %q and\n%s", len(after.Iterations), after.Notice, read(t, dir, manifestFile))
	}
}

func TestADamagedIterationInFormat1NeverPanics(t *testing.T) {
	dir := filepath.Join(testenv.Root(t), "testdata", "run-v1-no-prior")
	saved, err := Load(dir)
	must(t, err)
	_, body, _ := bytes.Cut(read(t, dir, checkpointName(1)), []byte("\n"))
	random, refused := rand.New(rand.NewPCG(1, 1)), 0
	const tries = 1000
	for range tries {
		damaged := slices.Clone(body)
		damaged[random.IntN(len(damaged))] ^= 1 << random.IntN(8)
		it, err := saved.Snapshot.Problem.UnmarshalIteration(damaged)
		if err != nil {
			refused++
			continue
		}
		for set := range it.Forms() {
			it.Candidates(set)
			it.Sample(set)
		}
	}
	if refused == 0 || refused == tries {
		t.Errorf("it refused %d of %d, where some damage shows and some only changes a number", refused, tries)
	}
}

func TestSizeCountsOnlyTheRunsOwnFiles(t *testing.T) {
	run := create(t)
	must(t, run.Close())
	want := 0
	for _, name := range []string{manifestFile, inputFile, lockFile, ResultsFile, checkpointName(0)} {
		want += len(read(t, run.Dir(), name))
	}
	must(t, os.WriteFile(filepath.Join(run.Dir(), "notes.txt"), []byte("mine"), 0o666))
	if summary, err := Summarise(run.Dir()); err != nil || summary.Size != int64(want) {
		t.Errorf("got %d, %v; want %d", summary.Size, err, want)
	}
}

func TestCorrectionsReachTheResultsAndOutliveTheProcess(t *testing.T) {
	run := create(t)
	before := finish(t, run)
	run = open(t, run.Dir())
	takeOut := recon.Correction{Kind: recon.TakeOut, ID: run.Snapshot().Problem.Table.Sets[2].ID, Language: "Spanish"}
	must(t, run.Send(recon.Command{Action: recon.Correct, Correction: takeOut}))

	// Nothing has been closed, as after a kill.
	saved, err := Load(run.Dir())
	must(t, err)
	if got := saved.Snapshot.Corrections; !slices.Equal(got, []recon.Correction{takeOut}) || bytes.Equal(read(t, run.Dir(), ResultsFile), before) {
		t.Errorf("the corrections are %v, and the results\n%s", got, read(t, run.Dir(), ResultsFile))
	}
	must(t, run.Send(recon.Command{Action: recon.Extend, Iterations: 1}))
	finish(t, run)

	// An undo holds, though the last iteration was trained with the correction.
	run = open(t, run.Dir())
	must(t, run.Send(recon.Command{Action: recon.Undo}))
	must(t, run.Close())
	run = open(t, run.Dir())
	must(t, run.Claim())
	if got := run.Snapshot().Corrections; len(got) > 0 {
		t.Errorf("after an undo the corrections are %v", got)
	}
	must(t, run.Close())

	edit(t, run.Dir(), correctionsFile, flipBit)
	if s := open(t, run.Dir()).Snapshot(); len(s.Corrections) != 1 || !strings.Contains(s.Notice, correctionsFile+" is damaged") {
		t.Errorf("corrections %v, notice %q", s.Corrections, s.Notice)
	}
}

func TestARunKeepsTheDeviceThatItChose(t *testing.T) {
	for chosen, isPortable := range map[string]bool{"portable": true, "one that is gone": false} {
		run := create(t)
		usual := run.Snapshot().Device
		run.mu.Lock()
		must(t, run.saveDevice(chosen))
		run.mu.Unlock()
		must(t, run.Close())
		run = open(t, run.Dir())
		must(t, run.Claim())
		if got := run.Snapshot().Device; isPortable && !strings.Contains(got, "portable") || !isPortable && got != usual {
			t.Errorf("having chosen %s, it runs on %s", chosen, got)
		}
	}
}
