package kernel

import (
	"math/rand/v2"
	"testing"
	"time"
)

// The paper's LSTM, on a level of a trie.
const benchDim, benchCells = 50, 48

// BenchmarkLSTMMatrix measures the recurrent product against a loop of nothing
// but multiply-adds. Only useful arithmetic counts, not that on padding. The two
// alternate and each keeps its best time, so a busy machine disturbs neither.
func BenchmarkLSTMMatrix(b *testing.B) {
	const repeats, rounds = 20, 20000
	r := source{rand.New(rand.NewPCG(1, 1))}
	h, weights := r.padded(benchCells, benchDim), r.matrix(benchDim, 4*benchDim, GateStride(benchDim), 1)
	out := r.matrix(benchCells, 4*benchDim, GateStride(benchDim), 1)
	for _, s := range Available() {
		b.Run(s.String(), func(b *testing.B) {
			product, peak := time.Hour, time.Hour
			for b.Loop() {
				start := time.Now()
				for range repeats {
					s.Multiply(out, h, weights, Set)
				}
				product = min(product, time.Since(start))
				if s != Portable {
					start = time.Now()
					s.peak(&peakArgs{rounds})
					peak = min(peak, time.Since(start))
				}
			}
			rate := 2 * repeats * benchCells * benchDim * 4 * benchDim / float64(product)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(rate, "GFLOP/s")
			if s != Portable {
				rows, vectors := s.tile()
				peakRate := float64(2*rounds*rows*vectors*s.lanes()) / float64(peak)
				b.ReportMetric(peakRate, "peak-GFLOP/s")
				b.ReportMetric(100*rate/peakRate, "%-of-peak")
			}
		})
	}
}

func BenchmarkGates(b *testing.B) {
	r := source{rand.New(rand.NewPCG(1, 1))}
	cells := Cells{Parent: r.indexes(benchCells, 0, benchCells), Segment: r.indexes(benchCells, 0, benchCells), Before: r.padded(benchCells, benchDim)}
	gates, h, c := r.matrix(benchCells, 4*benchDim, GateStride(benchDim), 1), NewMatrix(benchCells, benchDim), NewMatrix(benchCells, benchDim)
	for _, s := range Available() {
		b.Run(s.String(), func(b *testing.B) {
			for b.Loop() {
				s.Step(&cells, h, c, gates, gates)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*benchCells), "ns/cell")
		})
	}
}
