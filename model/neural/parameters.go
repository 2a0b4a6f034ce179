package neural

import (
	"iter"
	"slices"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

// The matrices that training changes. Each LSTM has input and recurrent weights.
const (
	inputEmbedding   = 0                                // Segments × Dim
	outputEmbedding  = 1                                // Segments × Dim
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

func newParameters(s *backend.Shape) (p parameters) {
	p[inputEmbedding], p[outputEmbedding] = kernel.NewMatrix(s.Segments, s.Dim), kernel.NewMatrix(s.Segments, s.Dim)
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
