package main

import (
	"bufio"
	"bytes"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

var kills = flag.Int("kills", 9, "how often TestKilledRunEndsTheSame kills its runs, in all")

func TestKilledRunEndsTheSame(t *testing.T) {
	t.Parallel()
	kinds := []killedRun{
		{name: "flat", flags: []string{"--tree", "flat", "--prior", "testdata/small-prior.txt", "--model", "neural", "--dim", "4"}},
		{name: "tree", flags: []string{"--tree", demo.Tree}},
		{name: "corrected", flags: []string{"--tree", demo.Tree, "--prior", "testdata/small-prior.txt"}, corrections: []recon.Correction{
			{Kind: recon.TakeOut, ID: "s2", Language: "French"},
			{Kind: recon.Move, ID: "s3", Language: "French", To: "s2"},
			{Kind: recon.Rename, From: "l", To: "n"},
		}},
	}
	for i, kind := range kinds {
		t.Run(kind.name, func(t *testing.T) {
			t.Parallel()
			kind.check(t, (*kills+i)/len(kinds))
		})
	}
}

// A killedRun is a kind of run to kill.
type killedRun struct {
	name        string
	flags       []string
	corrections []recon.Correction // made once it has finished, before it trains on
}

const killedIterations = 6

// check kills runs so many times, and compares each that ends with one left alone.
func (k killedRun) check(t *testing.T, kills int) {
	start := k.startingPoint(t)
	fresh := func() string {
		dir := filepath.Join(t.TempDir(), "run")
		must(t, os.CopyFS(dir, os.DirFS(start)))
		return dir
	}
	finish := func(dir string) []byte {
		execute(t, k.train(t, dir))
		return readResults(t, dir)
	}
	want := finish(fresh())
	random := rand.New(rand.NewPCG(1, 2))
	for kills > 0 {
		dir := fresh()
		for kills > 0 {
			if !killSoon(t, k.train(t, dir), random) {
				break
			}
			kills--
		}
		if got := finish(dir); !bytes.Equal(got, want) {
			t.Fatalf("got\n%s\nwant\n%s", got, want)
		}
	}
}

// train starts the run in dir, or continues it.
func (k killedRun) train(t *testing.T, dir string) *exec.Cmd {
	if store.Exists(dir) {
		return urwort(t, "resume", dir, "--json")
	}
	args := []string{"run", "testdata/small.tsv", "--gold", "Latin", "--iterations", strconv.Itoa(killedIterations), "--out", dir, "--json"}
	return urwort(t, append(args, k.flags...)...)
}

// startingPoint returns an empty folder or, for a corrected run, one that has its
// corrections and more iterations to do.
func (k killedRun) startingPoint(t *testing.T) string {
	dir := t.TempDir()
	if k.corrections == nil {
		return dir
	}
	execute(t, k.train(t, dir))
	run, err := store.Open(dir, store.Options{})
	must(t, err)
	defer run.Close()
	last := len(k.corrections) - 1
	for _, correction := range k.corrections[:last] {
		must(t, run.Send(recon.Command{Action: recon.Correct, Correction: correction}))
	}
	must(t, run.Send(recon.Command{Action: recon.Extend, Iterations: killedIterations}))
	must(t, run.Send(recon.Command{Action: recon.StepIteration}))
	for s := run.Snapshot(); s.State == recon.Running; {
		s, err = run.Next(t.Context(), s)
		must(t, err)
	}
	// No checkpoint has this one, so each resumed run must find it in the folder.
	must(t, run.Send(recon.Command{Action: recon.Correct, Correction: k.corrections[last]}))
	return dir
}

// killSoon kills a command at a random moment of its start or of one of its first
// iterations, and reports whether it was still running.
func killSoon(t *testing.T, command *exec.Cmd, random *rand.Rand) bool {
	var messages bytes.Buffer
	command.Stderr = &messages
	stdout, err := command.StdoutPipe()
	must(t, err)
	must(t, command.Start())
	events, pace := bufio.NewScanner(stdout), 30*time.Millisecond
	for range random.IntN(4) {
		began := time.Now()
		events.Scan()
		pace = time.Since(began) + time.Millisecond
	}
	time.Sleep(time.Duration(random.Int64N(int64(pace))))
	_ = command.Process.Kill() // it may have finished
	err = command.Wait()
	if bytes.Contains(messages.Bytes(), []byte("urwort: ")) {
		t.Fatalf("after a kill:\n%s", &messages)
	}
	return err != nil
}

func readResults(t *testing.T, dir string) []byte {
	t.Helper()
	results, err := os.ReadFile(filepath.Join(dir, store.ResultsFile))
	must(t, err)
	return results
}
