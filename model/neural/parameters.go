package neural

import (
	"iter"
	"slices"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

// The matrices that training changes. Each LSTM has input and recurrent weights.
const (
	inputEmbedding   = 0                                // Segments × Dim; a family has a row for each part
	outputEmbedding  = 1                                // the same
	inputWeights     = 2                                // Dim+1 × 4·Dim, the bias last
	recurrentWeights = inputWeights + backend.LSTMs     // as in backend.Network
	headWeights      = recurrentWeights + backend.LSTMs // as in backend.Network
)

// parameters hold a number for every weight, with zeros for padding.
type parameters [headWeights + 1]kernel.Matrix

func embeddingOf(lstm int) int {
	if lstm == backend.Output {
		return outputEmbedding
	}
	return inputEmbedding
}

// weightCount returns the size of parameters without their padding.
func weightCount(embedded, outcomes, dim int64) int64 {
	return 2*embedded*dim + backend.LSTMs*(2*dim+1)*4*dim + backend.Heads*(dim+1)*outcomes
}

// newParameters returns zeros, with so many rows in each embedding.
func newParameters(s *backend.Shape, embedded int) (p parameters) {
	p[inputEmbedding], p[outputEmbedding] = kernel.NewMatrix(embedded, s.Dim), kernel.NewMatrix(embedded, s.Dim)
	for lstm := range backend.LSTMs {
		p[inputWeights+lstm].Reset(s.Dim+1, 4*s.Dim, kernel.GateStride(s.Dim))
		p[recurrentWeights+lstm].Reset(s.Dim, 4*s.Dim, kernel.GateStride(s.Dim))
	}
	p[headWeights] = kernel.NewMatrix(s.Dim+1, s.HeadStart(backend.Ins)+s.Outcomes)
	return p
}

func (p *parameters) clone() parameters {
	clone := *p
	for k := range clone {
		clone[k].Data = slices.Clone(p[k].Data)
	}
	return clone
}

// maxWeight is small enough that no logit overflows.
const maxWeight = 1e6

// within is false if a number is NaN.
func (p *parameters) within(low, high float32) bool {
	for k := range p {
		for _, x := range p[k].Data {
			if !(x >= low && x <= high) {
				return false
			}
		}
	}
	return true
}

// rows yields every number but the padding, a row at a time with its matrix.
func (p *parameters) rows(s *backend.Shape) iter.Seq2[int, []float32] {
	return func(yield func(int, []float32) bool) {
		for k, m := range p {
			for i := range m.Rows {
				row := m.Row(i)
				if k == headWeights {
					if !yield(k, row[:s.Outcomes]) {
						return
					}
					row = row[s.HeadStart(backend.Ins):]
				}
				if !yield(k, row) {
					return
				}
			}
		}
	}
}

// project writes an LSTM's gate inputs for every segment, so that reading one
// is a look-up.
func project(isa kernel.ISA, table, embedding, weights kernel.Matrix) {
	dim := embedding.Cols
	for s := range table.Rows {
		copy(table.Row(s), weights.Row(dim))
	}
	isa.Multiply(table, embedding, weights.Slice(0, dim), kernel.Add)
}
