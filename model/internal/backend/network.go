package backend

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
)

// The three LSTMs of a [Network].
const (
	Forward  = iota // reads #x from the left
	Backward        // reads #x# from the right
	Output          // reads #y from the left
	LSTMs
)

// The two heads of a [Network].
const (
	Sub = iota
	Ins
	Heads
)

// A Shape is all of a [Network] but its weights.
type Shape struct {
	Segments int     // in the alphabet, with the boundary
	Dim      int     // of each LSTM's state
	Context  int     // as in package trie
	Outcomes int     // of each head; outcome 0 is deletion, or the end of insertion
	Outcome  []int32 // of writing each segment; 0 for one that the branch never writes
}

// OutcomeOf returns the outcome that writes segment, or 0 if there is none.
func (s *Shape) OutcomeOf(segment model.Segment) int32 {
	if int(segment) < len(s.Outcome) {
		return s.Outcome[segment]
	}
	return 0
}

// Writable reports whether every segment of y has an outcome.
func (s *Shape) Writable(y model.Word) bool {
	for _, segment := range y {
		if s.OutcomeOf(segment) == 0 {
			return false
		}
	}
	return true
}

// HeadStart returns the column of [Network.Heads] at which a head starts.
func (s *Shape) HeadStart(head int) int { return head * kernel.Pad(s.Outcomes) }

// A Network is one branch's weights, with the embeddings already multiplied
// into the LSTMs' input weights. Padding is zero.
//
// An LSTM in state (h, c) that reads segment s has gate inputs Table[s] +
// h·Recurrent, in the order input, forget, cell, output. With W the first Dim
// rows of Heads and bias the last, the logits in row i and column j of the
// lattice are a[i] + b[j], where
//
//	a[i] = (h_forward[i]·W + h_backward[i]·W) / 2
//	b[j] = h_output[j]·W + bias
//
// and i and j are positions as in package trie. Within each head, a[i] and b[j]
// are each raised to at least [kernel.Floor] below their greatest entry. The
// gradient passes through that floor as if it were not there.
type Network struct {
	*Shape
	Table     [LSTMs]kernel.Matrix // Segments × 4·Dim
	Recurrent [LSTMs]kernel.Matrix // Dim × 4·Dim
	Heads     kernel.Matrix        // Dim+1 × the heads side by side, each padded

	Data []float32 // all of the above, in that order
}

// NewNetwork returns a network whose weights are zero.
func NewNetwork(shape *Shape) *Network {
	n := &Network{}
	n.Reset(shape)
	return n
}

// Matrices returns the tables, the recurrent weights and the heads.
func (n *Network) Matrices() []kernel.Matrix {
	return slices.Concat(n.Table[:], n.Recurrent[:], []kernel.Matrix{n.Heads})
}

// Reset gives n a shape and zeroes it, reusing its memory.
func (n *Network) Reset(shape *Shape) {
	gates, heads := kernel.GateStride(shape.Dim), shape.HeadStart(Heads)
	all := kernel.Matrix{Data: n.Data}
	all.Reset(1, 0, LSTMs*(shape.Segments+shape.Dim)*gates+(shape.Dim+1)*heads)
	n.Shape, n.Data = shape, all.Data
	rest := n.Data
	take := func(rows, cols, stride int) kernel.Matrix {
		m := kernel.Matrix{Data: rest[: rows*stride : rows*stride], Rows: rows, Cols: cols, Stride: stride}
		rest = rest[rows*stride:]
		return m
	}
	for k := range LSTMs {
		n.Table[k] = take(shape.Segments, 4*shape.Dim, gates)
	}
	for k := range LSTMs {
		n.Recurrent[k] = take(shape.Dim, 4*shape.Dim, gates)
	}
	n.Heads = take(shape.Dim+1, shape.HeadStart(Ins)+shape.Outcomes, heads)
}
