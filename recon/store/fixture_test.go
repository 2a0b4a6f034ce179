package store

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/recon"
)

var keepFixtures = flag.Bool("fixtures", false, "keep TestFreshRuns' runs in testdata, unless it has them already")

// Every later release must open these runs, read the same forms from them and train on.
func TestFixtures(t *testing.T) {
	fixtures, err := filepath.Glob(filepath.Join(testenv.Root(t), "testdata", "run-v*"))
	if err != nil || len(fixtures) < 3 {
		t.Fatalf("found %v, %v", fixtures, err)
	}
	for _, fixture := range fixtures {
		t.Run(filepath.Base(fixture), func(t *testing.T) { checkFixture(t, fixture) })
	}
}

// TestFreshRuns holds this release's own runs to the same check.
func TestFreshRuns(t *testing.T) {
	for _, name := range []string{"run-v2", "run-v2-tree", "run-v2-corrected", "run-v2-paper"} {
		t.Run(name, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), name)
			makeFixture(t, dir)
			checkFixture(t, dir)
			if kept := filepath.Join(testenv.Root(t), "testdata", name); *keepFixtures && !Exists(kept) {
				must(t, os.CopyFS(kept, os.DirFS(dir)))
			}
		})
	}
}

// makeFixture trains the kind of run that the folder's name ends in.
func makeFixture(t *testing.T, dir string) {
	const sets = 8
	text, err := os.ReadFile(filepath.Join(testenv.Root(t), "testdata", "small.tsv"))
	must(t, err)
	table := filepath.Join(t.TempDir(), "small.tsv")
	must(t, os.WriteFile(table, bytes.Join(bytes.SplitAfter(text, []byte("\n"))[:1+sets], nil), 0o666))
	reading, err := dataset.Read(table, dataset.Options{Gold: "Latin"})
	must(t, err)
	_, prior, err := demo.Load()
	must(t, err)

	id := func(set int) string { return reading.Table.Sets[set].ID }
	input := recon.Input{Table: reading.Table, Prior: prior[:20], Tree: tree.Flat(reading.Table.Languages)}
	settings := recon.DefaultSettings()
	settings.Iterations, settings.Dim = 3, 4
	switch {
	case isKind(dir, "tree"):
		input.Prior, input.Tree = nil, demo.FitTree(reading)
		input.Ancestors = map[string]recon.Ancestor{"Ibero-Romance": {Pins: map[string]dataset.Form{id(1): {"t", "ɛ", "r", "a"}}}}
	case isKind(dir, "paper"):
		settings.Preset = recon.PresetPaper
	default:
		settings.Model = recon.ModelNeural
	}
	problem, err := recon.NewProblem(input, settings)
	must(t, err)
	run, err := Create(dir, problem, Notes{Gold: reading.Gold, Wordlist: reading.Wordlist}, Options{Device: "portable"})
	must(t, err)
	must(t, run.Send(recon.Command{Action: recon.Pin, ID: id(0), Form: reading.Gold.Forms[id(0)]}))
	step(t, run)
	if isKind(dir, "corrected") {
		must(t, run.Send(recon.Command{Action: recon.Correct, Correction: recon.Correction{Kind: recon.MarkLoan, ID: id(2), Language: "French"}}))
		must(t, run.Send(recon.Command{Action: recon.Correct, Correction: recon.Correction{Kind: recon.Rename, From: "l", To: "n"}}))
	}
	finish(t, run)
	must(t, os.Remove(filepath.Join(dir, lockFile))) // it names this machine
}

func isKind(fixture, kind string) bool { return strings.HasSuffix(fixture, "-"+kind) }

// checkSameScores compares the saved forms' scores. On a tree a score depends on the
// inner forms too, so it passes over the few sets that have drawn others.
func checkSameScores(t *testing.T, continued, saved *recon.Iteration) {
	problem, compared := saved.Problem(), 0
	for set, form := range saved.Forms() {
		same := true
		for node := len(problem.Table.Languages); node < problem.Root(); node++ {
			same = same && slices.Equal(continued.At(node).Sample(set), saved.At(node).Sample(set))
		}
		if !same {
			continue
		}
		compared++
		got, want := continued.Explain(set, form).LogJoint, saved.Explain(set, form).LogJoint
		if !(got > 1.005*want && got < 0.995*want) {
			t.Errorf("continued, it scores %v at %v, and was saved with %v", form, got, want)
		}
	}
	if sets := len(problem.Table.Sets); 2*compared <= sets {
		t.Errorf("continued, only %d of %d sets have the saved inner forms", compared, sets)
	}
}

func checkFixture(t *testing.T, fixture string) {
	dir := filepath.Join(t.TempDir(), "run")
	must(t, os.CopyFS(dir, os.DirFS(fixture)))
	want, err := dataset.ReadColumn(filepath.Join(dir, ResultsFile), dataset.SegmentSpaces, "reconstruction")
	must(t, err)

	run := open(t, dir)
	s := run.Snapshot()
	if s.State != recon.Finished || s.Notice != "" || len(s.Pins) != 1 || len(run.Gold.Forms) == 0 || len(want) != len(s.Problem.Table.Sets) {
		t.Fatalf("opened as %+v", s)
	}
	if s.Problem.Tree.IsFlat() == isKind(fixture, "tree") || (len(s.Corrections) > 0) != isKind(fixture, "corrected") {
		t.Errorf("opened with the tree %s and the corrections %v", s.Problem.Tree.Newick(), s.Corrections)
	}
	for i, set := range s.Problem.Table.Sets {
		if got := s.Result().Reconstruction(i).Form; !slices.Equal(got, want[set.ID]) {
			t.Errorf("%s is %v, and was saved as %v", set.ID, got, want[set.ID])
		}
	}
	must(t, run.Close())

	// Its last fit, done again from the stored models and optimiser, scores the saved
	// forms the same, give or take the processor. A later sampler may draw others.
	last := len(s.Iterations) - 1
	must(t, os.Remove(filepath.Join(dir, checkpointName(last))))
	must(t, os.Remove(filepath.Join(dir, checkpointName(last-1))))
	run = open(t, dir)
	must(t, run.Train(t.Context(), nil))
	checkSameScores(t, run.Snapshot().Result(), s.Result())
	must(t, run.Send(recon.Command{Action: recon.Extend, Iterations: 1}))
	results := finish(t, run)
	if len(run.Snapshot().Iterations) <= last+1 || bytes.Count(results, []byte("\n")) != len(want)+1 {
		t.Errorf("extended to %d iterations and\n%s", len(run.Snapshot().Iterations), results)
	}
}
