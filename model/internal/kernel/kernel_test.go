package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// tolerance bounds a kernel's difference from plain Go, as a fraction of the
// greatest number in its result, or of 1 if that is more.
const tolerance = 2e-6

var dims = []int{1, 3, 10, 15, 16, 17, 25, 33, 50, 64, 100, 131, 200}

type source struct{ *rand.Rand }

// matrix has random numbers, and zeros for padding.
func (r source) matrix(rows, cols, stride int, scale float64) (m Matrix) {
	m.Reset(rows, cols, stride)
	for i := range rows {
		for j := range m.Row(i) {
			m.Row(i)[j] = float32(scale * r.NormFloat64())
		}
	}
	return m
}

func (r source) padded(rows, cols int) Matrix { return r.matrix(rows, cols, Pad(cols), 1) }

// positive has numbers in (0, 1] of many magnitudes.
func (r source) positive(rows, cols int) Matrix {
	m := NewMatrix(rows, cols)
	for k := range m.Data {
		m.Data[k] = float32(math.Exp(-3 * r.ExpFloat64()))
	}
	return m
}

func (r source) indexes(n, from, to int) []int32 {
	indexes := make([]int32, n)
	for k := range indexes {
		indexes[k] = int32(from + r.IntN(to-from))
	}
	return indexes
}

// withPadding makes a comparison cover what a kernel must leave alone.
func withPadding(m Matrix) Matrix {
	m.Cols = m.Stride
	return m
}

func compare(t *testing.T, what string, got, want Matrix) {
	t.Helper()
	greatest := 1.0
	for i := range want.Rows {
		for _, x := range want.Row(i) {
			greatest = max(greatest, math.Abs(float64(x)))
		}
	}
	for i := range want.Rows {
		for j, x := range want.Row(i) {
			if y := got.Row(i)[j]; !(math.Abs(float64(x-y)) <= tolerance*greatest) {
				t.Fatalf("%s: (%d, %d) is %v, want %v", what, i, j, y, x)
			}
		}
	}
}

// twins runs a kernel on the same random numbers in every ISA, at every size.
func twins(t *testing.T, run func(s ISA, r source, size int) []Matrix) {
	t.Helper()
	for _, size := range dims {
		results := func(s ISA) []Matrix { return run(s, source{rand.New(rand.NewPCG(1, uint64(size)))}, size) }
		want := results(Portable)
		for _, s := range Available()[1:] {
			for k, got := range results(s) {
				compare(t, fmt.Sprintf("%v, size %d, result %d", s, size, k), got, want[k])
			}
		}
	}
}

func TestMultiplyMatchesFloat64(t *testing.T) {
	r := source{rand.New(rand.NewPCG(1, 1))}
	for _, cols := range append([]int{5, 12, 24, 40, 70}, dims...) {
		for rows := 1; rows <= 14; rows++ {
			terms, mode := dims[r.IntN(len(dims))], Mode(r.IntN(4))
			a, b, start := r.matrix(rows, terms, terms+1, 1), r.padded(terms, cols), r.padded(rows+1, cols)
			left := func(i, k int) float32 { return a.Row(i)[k] }
			if mode&TransposeA != 0 {
				a, left = r.matrix(terms, rows, rows+2, 1), func(i, k int) float32 { return a.Row(k)[i] }
			}
			want := clone(start)
			for i := range rows {
				for j := range cols {
					sum := float64(mode&Add) * float64(start.Row(i)[j])
					for k := range terms {
						sum += float64(left(i, k)) * float64(b.Row(k)[j])
					}
					want.Row(i)[j] = float32(sum)
				}
			}
			for _, s := range Available() {
				got := clone(start)
				s.Multiply(got.Slice(0, rows), a, b, mode)
				compare(t, fmt.Sprintf("%v, %d×%d×%d, mode %d", s, rows, terms, cols, mode), withPadding(got), withPadding(want))
			}
		}
	}
}

func clone(m Matrix) Matrix {
	m.Data = slices.Clone(m.Data)
	return m
}

func TestAssemblyIsRefusedAShortMatrix(t *testing.T) {
	for _, s := range Available()[1:] {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%v wrote past the end", s)
				}
			}()
			c := NewMatrix(3, Lanes)
			c.Data = c.Data[:len(c.Data)-1]
			s.Multiply(c, NewMatrix(3, 2), NewMatrix(2, Lanes), Set)
		}()
	}
}

func TestElementaryFunctions(t *testing.T) {
	for x := float32(-100); x < 100; x += 0.013 {
		if got, want := sigmoid(x), 1/(1+math.Exp(-float64(x))); math.Abs(float64(got)-want) > 2e-7 {
			t.Fatalf("sigmoid(%v) = %v, want %v", x, got, want)
		}
		if got, want := tanh(x), math.Tanh(float64(x)); math.Abs(float64(got)-want) > 4e-7 {
			t.Fatalf("tanh(%v) = %v, want %v", x, got, want)
		}
		if got, want := power(x/2), math.Exp2(float64(x/2)); math.Abs(float64(got)/want-1) > 3e-7 {
			t.Fatalf("power(%v) = %v, want %v", x/2, got, want)
		}
		p := float32(math.Exp2(float64(x)))
		if got, want := logarithm(p), math.Log(float64(p)); math.Abs(float64(got)-want) > 2e-7*max(1, math.Abs(want)) {
			t.Fatalf("logarithm(%v) = %v, want %v", p, got, want)
		}
	}
}

func TestStepAndStepBack(t *testing.T) {
	for _, scale := range []float64{1, 300} { // the second saturates the gates
		twins(t, func(s ISA, r source, dim int) []Matrix {
			const count, parents, segments, first = 7, 3, 5, 11
			gates := func(rows int, scale float64) Matrix { return r.matrix(rows, 4*dim, GateStride(dim), scale) }
			cells := Cells{
				Parent: r.indexes(count, first, first+parents), FirstParent: first,
				Segment: r.indexes(count, 0, segments), Before: r.padded(parents, dim),
			}
			table, carried := gates(segments, scale), gates(parents, scale)
			h, c, plainH, plainC := NewMatrix(count, dim), NewMatrix(count, dim), NewMatrix(count, dim), NewMatrix(count, dim)
			s.Step(&cells, plainH, plainC, table, carried)
			cells.Saved = NewMatrix(count, SavedStride(dim))
			s.Step(&cells, h, c, table, carried)
			dTable, dCarried, dBefore := gates(segments, 1), gates(parents, 1), r.padded(parents, dim)
			s.StepBack(&cells, r.padded(count, dim), r.padded(count, dim), dTable, dCarried, dBefore)
			return []Matrix{h, c, plainH, plainC, withPadding(dTable), withPadding(dCarried), withPadding(dBefore)}
		})
	}
}

func TestGatherAndExpColumns(t *testing.T) {
	twins(t, func(s ISA, r source, outcomes int) []Matrix {
		const lanes = 3 * Lanes
		m := NewMatrix(Pad(outcomes), lanes)
		a, b := r.matrix(9, outcomes, Pad(outcomes), 20), r.matrix(5, outcomes, Pad(outcomes)+Lanes, 20)
		s.Gather(m, a, b, r.indexes(lanes, 0, a.Rows), r.indexes(lanes, 0, b.Rows))
		m = m.Slice(0, outcomes).Columns(0, lanes-5)
		gathered := clone(m)
		s.ExpColumns(m)
		logs := clone(m) // to compare the small results too
		for k, x := range logs.Data {
			logs.Data[k] = float32(math.Log(float64(x)))
		}
		return []Matrix{gathered, m, logs}
	})
}

func TestTranspose(t *testing.T) {
	r := source{rand.New(rand.NewPCG(1, 1))}
	for _, s := range Available() {
		var got Matrix
		for k, rows := range dims {
			m := r.padded(rows, dims[(k+5)%len(dims)])
			want := NewMatrix(m.Cols, m.Rows)
			for i := range m.Rows {
				for j, x := range m.Row(i) {
					want.Row(j)[i] = x
				}
			}
			s.Transpose(&got, m)
			compare(t, s.String(), withPadding(got), withPadding(want))
		}
	}
}

func TestScatter(t *testing.T) {
	twins(t, func(s ISA, r source, cols int) []Matrix {
		dst := r.padded(4, cols)
		s.Scatter(dst, r.indexes(9, 0, 4), r.padded(9, cols), r.padded(9, cols), r.padded(9, cols), 0.5)
		return []Matrix{withPadding(dst)}
	})
}

func TestLogDot(t *testing.T) {
	twins(t, func(s ISA, r source, n int) []Matrix {
		sum := s.LogDot(r.positive(1, n).Data, r.positive(1, n).Data)
		return []Matrix{{[]float32{float32(sum)}, 1, 1, 1}}
	})
}

func TestAddLogMixture(t *testing.T) {
	twins(t, func(s ISA, r source, n int) []Matrix {
		logs, table := r.padded(1, n), r.positive(5, n)
		s.AddLogMixture(logs.Data, &table, []Term{{4, 0.5}, {0, 0.25}, {2, 3}}[:1+n%3], 0.01)
		return []Matrix{logs}
	})
}

func TestAdvance(t *testing.T) {
	twins(t, func(s ISA, r source, cols int) []Matrix {
		const outcomes = 7
		var heads [2]Head
		for k := range heads {
			heads[k] = Head{r.positive(outcomes, 2*Lanes), r.positive(cols, 2*Lanes)}
			for i := range heads[k].Totals.Data {
				heads[k].Totals.Data[i]++
			}
		}
		columns, state := make([]Column, cols), r.positive(cols, Lanes)
		for j := range columns {
			columns[j] = Column{r.Int32N(outcomes), r.Float32(), r.Float32(), r.Float32(), r.Float32()}
		}
		s.Advance(state.Data, columns, &heads[0], &heads[1], Lanes, 3)
		return []Matrix{state}
	})
}

func TestAddScaledAndAdam(t *testing.T) {
	twins(t, func(s ISA, r source, n int) []Matrix {
		weights, mean, square, gradient := r.padded(2, n), r.padded(2, n), r.positive(2, n), r.padded(2, n)
		s.AddScaled(gradient.Data, r.padded(2, n).Data, -0.3)
		s.Adam(weights.Data, mean.Data, square.Data, gradient.Data, AdamRates{0.1, 0.01, 7, 0.02, 0.5})
		return []Matrix{withPadding(weights), mean, square, gradient}
	})
}
