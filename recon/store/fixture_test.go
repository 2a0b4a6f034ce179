package store

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/recon"
)

// Every later release must open these runs, read the same forms from them and train on.
func TestVersion1Fixtures(t *testing.T) {
	for _, name := range []string{"run-v1", "run-v1-no-prior", "run-v1-paper"} {
		t.Run(name, func(t *testing.T) { checkFixture(t, filepath.Join(testenv.Root(t), "testdata", name)) })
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
	for i, set := range s.Problem.Table.Sets {
		if got := s.Result().Reconstruction(i).Form; !slices.Equal(got, want[set.ID]) {
			t.Errorf("%s is %v, and was saved as %v", set.ID, got, want[set.ID])
		}
	}
	must(t, run.Close())

	// Its last fit and final search, done again from the stored models and
	// optimiser, come to the same likelihood, give or take the processor.
	last := len(s.Iterations) - 1
	must(t, os.Remove(filepath.Join(dir, checkpointName(last))))
	must(t, os.Remove(filepath.Join(dir, checkpointName(last-1))))
	run = open(t, dir)
	must(t, run.Train(t.Context(), nil))
	if got, want := run.Snapshot().Result().LogJoint, s.Result().LogJoint; !(got > 1.02*want && got < 0.98*want) {
		t.Errorf("continued to a log joint of %v, and was saved with %v", got, want)
	}
	must(t, run.Send(recon.Command{Action: recon.Extend, Iterations: 1}))
	if results := finish(t, run); len(run.Snapshot().Iterations) <= last+1 || bytes.Count(results, []byte("\n")) != len(want)+1 {
		t.Errorf("extended to %d iterations and\n%s", len(run.Snapshot().Iterations), results)
	}
}
