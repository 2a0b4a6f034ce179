package recon

import (
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"testing"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/internal/testenv"
)

func romance(b *testing.B, prior string) Input {
	b.Helper()
	return Input{
		Table: must(dataset.Read(testenv.Data(b, "bench", "romance", "cognates.tsv"), dataset.Options{})).Table,
		Prior: must(dataset.ReadWords(testenv.Data(b, "bench", "romance", prior), dataset.SegmentSpaces)),
	}
}

func demoInput(b *testing.B) Input {
	b.Helper()
	reading, prior, err := demo.Load()
	if err != nil {
		b.Fatal(err)
	}
	return Input{Table: reading.Table, Prior: prior}
}

func presetSettings(preset Preset) Settings {
	s := DefaultSettings()
	s.Preset = preset
	return s
}

// benchmarkRun times whole runs, and reports the most memory that Go held.
func benchmarkRun(b *testing.B, input Input, preset Preset, options Options) {
	debug.FreeOSMemory()
	done, peak := make(chan struct{}), make(chan uint64)
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for most := uint64(0); ; {
			metrics.Read(samples)
			most = max(most, samples[0].Value.Uint64()-samples[1].Value.Uint64())
			select {
			case <-done:
				peak <- most
				return
			case <-time.After(20 * time.Millisecond):
			}
		}
	}()
	for b.Loop() {
		train(b, input, presetSettings(preset), options)
	}
	close(done)
	b.ReportMetric(float64(<-peak)/1e6, "peak-MB")
}

func BenchmarkRun(b *testing.B) {
	for _, threads := range []int{2, 1} {
		options := Options{Threads: threads, Device: "cpu"}
		b.Run(fmt.Sprint("paper/threads=", threads), func(b *testing.B) { benchmarkRun(b, romance(b, "prior-paper.txt"), PresetPaper, options) })
		b.Run(fmt.Sprint("best/threads=", threads), func(b *testing.B) { benchmarkRun(b, romance(b, "prior.txt"), PresetBest, options) })
	}
}

func BenchmarkOceanicTree(b *testing.B) {
	reading := must(dataset.Read(testenv.Data(b, "families", "oceanic", "cognates.tsv"), dataset.Options{}))
	fitted := must(tree.Read(os.DirFS(testenv.Data(b, "families", "oceanic")), "tree.nwk", tree.Languages(reading)))
	input, options := Input{Table: reading.Table, Tree: fitted.Root}, Options{Threads: 2, Device: "cpu"}
	b.Run("none", func(b *testing.B) { benchmarkRun(b, input, PresetBest, options) })
	input.Prior = must(dataset.ReadWords(testenv.Data(b, "families", "oceanic", "prior.txt"), dataset.SegmentSpaces))
	b.Run("list", func(b *testing.B) { benchmarkRun(b, input, PresetBest, options) })
}

func BenchmarkPortable(b *testing.B) {
	benchmarkRun(b, romance(b, "prior-paper.txt"), PresetPaper, Options{Device: "portable"})
}

// multiplied repeats a table's sets and its languages.
func multiplied(input Input, sets, languages int) Input {
	table := &dataset.Table{}
	for i := range languages * len(input.Table.Languages) {
		table.Languages = append(table.Languages, fmt.Sprint("L", i))
	}
	for i, set := range slices.Repeat(input.Table.Sets, sets) {
		table.Sets = append(table.Sets, dataset.Set{ID: fmt.Sprint(i), Forms: slices.Repeat(set.Forms, languages)})
	}
	input.Table = table
	return input
}

// BenchmarkTenTimes repeats a table's sets or its languages. Each has a run at the
// first size to be read beside it.
func BenchmarkTenTimes(b *testing.B) {
	options := Options{Device: "cpu"}
	for _, times := range []int{1, 10} {
		b.Run(fmt.Sprint("romance-sets=", times), func(b *testing.B) {
			benchmarkRun(b, multiplied(romance(b, "prior.txt"), times, 1), PresetBest, options)
		})
		b.Run(fmt.Sprint("demo-languages=", times), func(b *testing.B) {
			benchmarkRun(b, multiplied(demoInput(b), 1, times), PresetBest, options)
		})
	}
}

// BenchmarkStop stops runs at moments spread over a classical and a neural
// iteration, and reports the longest wait.
func BenchmarkStop(b *testing.B) {
	for _, preset := range Presets() {
		b.Run(string(preset), func(b *testing.B) {
			settings := presetSettings(preset)
			settings.Iterations = 2
			done := train(b, romance(b, "prior.txt"), settings, Options{})
			var longest time.Duration
			for i := 0; b.Loop(); i++ {
				next := 1 + i%(len(done.Iterations)-1)
				e := must(Start(b.Context(), done.Problem, Options{History: done.Iterations[:next]}))
				time.Sleep(done.Iterations[next].Elapsed * time.Duration(i%11) / 11)
				asked := time.Now()
				e.Close()
				longest = max(longest, time.Since(asked))
			}
			b.ReportMetric(longest.Seconds()*1000, "longest-ms")
		})
	}
}
