//go:build unix

package server

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/host"
	"github.com/urwort/urwort/tui/workspace"
)

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkTwentyViewers trains the demo's table on two threads, alone and then with
// twenty explorers at 160x45, and reports the ratios of the times. The clients run in
// the same process, so their work counts against the server.
func BenchmarkTwentyViewers(b *testing.B) {
	l := newLab(b)
	l.config.Training.Threads = 2
	reading, _, err := demo.Load()
	must(b, err)
	table, err := os.Create(filepath.Join(l.config.Dir, "demo.tsv"))
	must(b, err)
	must(b, dataset.WriteTSV(table, reading.Table, dataset.Gold{}))
	must(b, table.Close())
	l.serve()

	var alone, watched timing
	for b.Loop() {
		alone.add(l.timeRun(b, 0))
		watched.add(l.timeRun(b, 20))
	}
	b.ReportMetric(alone.elapsed.Seconds()/float64(b.N), "s-alone")
	b.ReportMetric(watched.elapsed.Seconds()/alone.elapsed.Seconds(), "x-elapsed")
	b.ReportMetric(watched.processor.Seconds()/alone.processor.Seconds(), "x-processor")
}

type timing struct{ elapsed, processor time.Duration }

func (t *timing) add(other timing) {
	t.elapsed += other.elapsed
	t.processor += other.processor
}

// timeRun holds a new run until its viewers have their first screens, and times the rest.
func (l *lab) timeRun(b *testing.B, viewers int) timing {
	visit := l.server.host.Visit(host.User{Name: "owner"})
	defer visit.End()
	run, err := visit.Start(b.Context(), workspace.Request{Path: "demo.tsv", Settings: recon.DefaultSettings()})
	must(b, err)
	await := func(state recon.State) {
		snapshot := run.Source.Snapshot()
		for snapshot.State != state {
			must(b, snapshot.Err)
			snapshot, err = run.Source.Next(b.Context(), snapshot)
			must(b, err)
		}
	}
	must(b, run.Source.Send(recon.Command{Action: recon.Pause}))
	await(recon.Paused)
	var last *viewer
	for range viewers {
		last = l.viewAt("guest", run.Folder, 160, 45)
		defer last.conn.Close()
		last.Await(b, "paused")
	}
	if last != nil {
		last.Await(b, fmt.Sprint(viewers+1, " watching"))
		time.Sleep(time.Second) // the others redraw their count of viewers
	}
	start, used := time.Now(), processorTime(b)
	must(b, run.Source.Send(recon.Command{Action: recon.Run}))
	await(recon.Finished)
	return timing{time.Since(start), processorTime(b) - used}
}
