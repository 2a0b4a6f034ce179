package opencl

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/cpu"
	"github.com/urwort/urwort/model/internal/kernel"
)

// family is like Romance under the paper's settings.
var family = trialSize{segments: 45, dim: 50, context: -1, branches: 4, sets: 2000, proposals: 100, longest: 12, weight: 1}

// Sets are scored as many at a time as the engine does.
const scoredSets = 256

// BenchmarkDevice times a GPU, or failing that any OpenCL device, beside the processor.
func BenchmarkDevice(b *testing.B) {
	threads := runtime.GOMAXPROCS(0)
	device, err := Open(b.Context(), testDevice(b), threads)
	check(b, err)
	defer device.Close()
	fmt.Println("device:", device.Name())
	for _, dim := range []int{50, 200} {
		size := family
		size.dim = dim
		t := trialOf(b, size)
		for k, end := range []backend.Backend{device, cpu.New(kernel.Best(), threads)} {
			name := fmt.Sprintf("dim=%d/%s", dim, []string{"opencl", "cpu"}[k])
			b.Run("score/"+name, func(b *testing.B) {
				perPair(b, scoredSets*size.proposals*size.branches, func() error { return end.Score(b.Context(), t.networks, t.queries[:scoredSets]) })
			})
			for _, batch := range []int{64, size.sets} {
				b.Run(fmt.Sprintf("train/batch=%d/%s", batch, name), func(b *testing.B) {
					n, gradient := t.networks[0], backend.NewNetwork(t.networks[0].Shape)
					trainer, err := end.Load(b.Context(), n.Shape, t.examples)
					check(b, err)
					defer trainer.Close()
					perPair(b, batch, func() error {
						_, err := trainer.Gradient(b.Context(), n, t.batch[:batch], gradient)
						return err
					})
				})
			}
		}
	}
}

func perPair(b *testing.B, pairs int, call func() error) {
	b.Helper()
	check(b, call()) // buffers grow on the first call
	for b.Loop() {
		check(b, call())
	}
	b.ReportMetric(float64(b.N*pairs)/b.Elapsed().Seconds(), "pairs/s")
}

// BenchmarkCancellation reports the longest wait for a cancelled call.
func BenchmarkCancellation(b *testing.B) {
	device, err := Open(b.Context(), testDevice(b), runtime.GOMAXPROCS(0))
	check(b, err)
	defer device.Close()
	t := trialOf(b, family)
	var longest, after time.Duration
	for b.Loop() {
		after = (after + 7*time.Millisecond) % (50 * time.Millisecond)
		ctx, cancel := context.WithTimeout(b.Context(), after)
		start := time.Now()
		if device.Score(ctx, t.networks, t.queries) != nil {
			longest = max(longest, time.Since(start)-after)
		}
		cancel()
	}
	b.ReportMetric(float64(longest.Microseconds())/1000, "ms-longest-wait")
}
