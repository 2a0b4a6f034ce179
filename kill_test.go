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

	"github.com/urwort/urwort/recon/store"
)

var kills = flag.Int("kills", 8, "how often TestKilledRunEndsTheSame kills its run")

func TestKilledRunEndsTheSame(t *testing.T) {
	t.Parallel()
	start := func(dir string) *exec.Cmd {
		if store.Exists(dir) {
			return urwort(t, "resume", dir, "--json")
		}
		return urwort(t, "run", "testdata/small.tsv", "--gold", "Latin", "--prior", "testdata/small-prior.txt",
			"--model", "neural", "--dim", "4", "--iterations", strconv.Itoa(*kills), "--out", dir, "--json")
	}
	finish := func(dir string) []byte {
		if output, err := start(dir).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return readResults(t, dir)
	}
	want := finish(filepath.Join(t.TempDir(), "whole"))
	compare := func(dir string) {
		if got := finish(dir); !bytes.Equal(got, want) {
			t.Fatalf("got\n%s\nwant\n%s", got, want)
		}
	}

	random := rand.New(rand.NewPCG(1, 2))
	dir := filepath.Join(t.TempDir(), "killed")
	for landed := 0; landed < *kills; {
		if killSoon(t, start(dir), random) {
			landed++
		} else {
			compare(dir)
			dir = filepath.Join(t.TempDir(), "killed")
		}
	}
	compare(dir)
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
