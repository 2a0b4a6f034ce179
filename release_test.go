package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/urwort/urwort/internal/testenv"
)

// BenchmarkAgainstRelease builds the release that .ci/release names beside the
// present code, and times both in turn on the same work and two threads. Its ratios
// are the present time over the release's.
//
//	go test . -run '^$' -bench AgainstRelease -benchtime 1x -timeout 1h
func BenchmarkAgainstRelease(b *testing.B) {
	release, present := buildRelease(b), build(b, ".")
	family := func(name, prior string, flags ...string) []string {
		flags = append(flags, testenv.Data(b, "families", name, "cognates.tsv"))
		if prior != "" {
			flags = append(flags, "--prior", testenv.Data(b, "families", name, prior))
		}
		return flags
	}
	for _, work := range []struct {
		name string
		args []string
	}{
		{"demo", nil},
		{"romance", family("romance", "prior.txt")},
		{"romance-classical", family("romance", "prior.txt", "--model", "classical")},
		{"sinitic-classical", family("sinitic", "prior.txt", "--model", "classical")},
		{"romance-paper", family("romance", "prior.txt", "--preset", "paper")},
		{"oceanic", family("oceanic", "")},
	} {
		b.Run(work.name, func(b *testing.B) {
			var before, now cost
			for b.Loop() {
				before.add(b, release, work.args)
				now.add(b, present, work.args)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(before.elapsed.Seconds()/float64(b.N), "release-s")
			b.ReportMetric(now.elapsed.Seconds()/float64(b.N), "present-s")
			b.ReportMetric(now.elapsed.Seconds()/before.elapsed.Seconds(), "ratio")
			b.ReportMetric(now.processor.Seconds()/before.processor.Seconds(), "processor-ratio")
			if now.memory > 0 {
				b.ReportMetric(float64(before.memory)/1e6, "release-MB")
				b.ReportMetric(float64(now.memory)/1e6, "present-MB")
			}
		})
	}
}

// A cost is what some runs took: time in all, and the most memory of any.
type cost struct {
	elapsed, processor time.Duration
	memory             int64
}

func (c *cost) add(b *testing.B, program string, args []string) {
	out := filepath.Join(b.TempDir(), "run")
	defer os.RemoveAll(out) // at once, as the release's folders are large
	command := exec.CommandContext(b.Context(), program, slices.Concat([]string{"run", "--threads", "2", "--device", "cpu", "--out", out}, args)...)
	began := time.Now()
	execute(b, command)
	c.elapsed += time.Since(began)
	c.processor += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	c.memory = max(c.memory, peakMemory(command.ProcessState))
}

func buildRelease(b *testing.B) string {
	commit, err := os.ReadFile(filepath.Join(".ci", "release"))
	must(b, err)
	git, source := testenv.Program(b, "git"), b.TempDir()
	execute(b, exec.Command(git, "clone", "--quiet", "--no-checkout", ".", source))
	execute(b, exec.Command(git, "-C", source, "checkout", "--quiet", strings.TrimSpace(string(commit))))
	return build(b, source)
}

func build(b *testing.B, source string) string {
	program := filepath.Join(b.TempDir(), "urwort.exe")
	execute(b, exec.Command("go", "build", "-C", source, "-o", program, "."))
	return program
}
