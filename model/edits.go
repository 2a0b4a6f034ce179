package model

import "slices"

// Edits holds one number for each edit that can occur while x becomes y: its
// probability when an [EditModel] fills it (the paper's δ), or its posterior
// when a [Lattice] does (δ′).
//
// Row 0 is the start-of-word symbol, which only inserts, and row i > 0 is
// x[i-1]. Column j is the state in which y[:j] has been written. Sub and Del
// are zero in row 0; Sub and Ins are zero in the last column.
type Edits struct {
	Rows, Cols int       // len(x)+1 and len(y)+1
	Sub        []float64 // x[i-1] becomes y[j], at index i*Cols+j
	Del        []float64 // x[i-1] is deleted
	Ins        []float64 // y[j] is inserted after x[i-1]
	End        []float64 // insertion after x[i-1] ends

	Margins Margins // none unless set after the tables are filled
}

// Margins let a reflex y have material that does not come from x, so that
//
//	p(y | x) = Σ Prefix[a] · p(y[a:b] | x) · Suffix[b] + Unrelated
//
// In the zero value all of y comes from x. As posteriors, Prefix and Suffix say
// where the stem begins and ends.
type Margins struct {
	Prefix    []float64 // y[:a] was added before the stem
	Suffix    []float64 // y[b:] was added after it
	Unrelated float64   // y does not descend from x at all
}

// Before returns the weight of a stem that begins at a.
func (m *Margins) Before(a int) float64 { return marginAt(m.Prefix, a, 0) }

// After returns the weight of a stem that ends at b, in a word of n segments.
func (m *Margins) After(b, n int) float64 { return marginAt(m.Suffix, b, n) }

func marginAt(weights []float64, at, edge int) float64 {
	switch {
	case weights != nil:
		return weights[at]
	case at == edge:
		return 1
	}
	return 0
}

// Reset sizes the tables for words of n and m segments and zeroes them, reusing
// their memory.
func (e *Edits) Reset(n, m int) {
	e.Rows, e.Cols, e.Margins = n+1, m+1, Margins{}
	size := e.Rows * e.Cols
	e.Sub, e.Del, e.Ins, e.End = zeroed(e.Sub, size), zeroed(e.Del, size), zeroed(e.Ins, size), zeroed(e.End, size)
}

func zeroed(table []float64, size int) []float64 {
	table = slices.Grow(table[:0], size)[:size]
	clear(table)
	return table
}

// An EditModel is the sound change of one branch. It is immutable and safe for
// concurrent use.
type EditModel interface {
	// Fill resets e and writes the probability of every edit between x and y.
	Fill(e *Edits, x, y Word)

	// Outcomes returns the paper's q_sub and q_ins in row i of x after prefix
	// has been written. Both are indexed by Segment and sum to 1, with deletion
	// and the end of insertion at Boundary. In row 0, sub is all zero.
	Outcomes(x Word, i int, prefix Word) (sub, ins []float64)
}

// An Example is what an edit model learns from: a word pair and how often each
// edit is expected to occur in it.
type Example struct {
	X, Y     Word
	Expected *Edits
}
