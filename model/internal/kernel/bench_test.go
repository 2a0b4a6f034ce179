package kernel

import (
	"math/rand/v2"
	"testing"
	"time"
)

// The paper's LSTM, on a level of a trie.
const benchDim, benchCells = 50, 48

// A product is c = a·b, with rows × terms × cols multiply-adds.
type product struct {
	rows, terms, cols int
	mode              Mode
}

// BenchmarkLSTMMatrix measures the recurrent product, as in scoring.
func BenchmarkLSTMMatrix(b *testing.B) {
	againstPeak(b, product{benchCells, benchDim, 4 * benchDim, Set})
}

// BenchmarkFamilyProducts measures the products that train a family's network:
// those of one level of a chunk of pairs, forward and back.
func BenchmarkFamilyProducts(b *testing.B) {
	const dim, cells, logits = benchDim, 32, 128
	againstPeak(b,
		product{cells, dim, 4 * dim, Set}, product{cells, 4 * dim, dim, Add}, product{dim, cells, 4 * dim, Add | TransposeA},
		product{cells, dim, logits, Set}, product{cells, logits, dim, Set}, product{dim, cells, logits, Add | TransposeA},
	)
}

// againstPeak measures products against a loop of nothing but multiply-adds. Only
// useful arithmetic counts, not that on padding. The two alternate and each keeps
// its best time, so a busy machine disturbs neither.
func againstPeak(b *testing.B, products ...product) {
	const repeats, rounds = 20, 20000
	r, operations := source{rand.New(rand.NewPCG(1, 1))}, 0
	operands := make([][3]Matrix, len(products))
	for k, p := range products {
		operands[k] = [3]Matrix{r.padded(p.rows, p.cols), r.padded(p.rows, p.terms), r.padded(p.terms, p.cols)}
		if p.mode&TransposeA != 0 {
			operands[k][1] = r.padded(p.terms, p.rows)
		}
		operations += 2 * repeats * p.rows * p.terms * p.cols
	}
	for _, s := range Available() {
		b.Run(s.String(), func(b *testing.B) {
			best, peak := time.Hour, time.Hour
			for b.Loop() {
				start := time.Now()
				for range repeats {
					for k, m := range operands {
						s.Multiply(m[0], m[1], m[2], products[k].mode)
					}
				}
				best = min(best, time.Since(start))
				if s != Portable {
					start = time.Now()
					s.peak(&peakArgs{rounds})
					peak = min(peak, time.Since(start))
				}
			}
			rate := float64(operations) / float64(best)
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
