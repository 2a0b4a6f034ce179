package cpu

import (
	"context"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
	"github.com/urwort/urwort/model/internal/trie"
)

// An encoder runs one LSTM over a trie, a level at a time. The recurrent product
// belongs to the parent, so siblings share it and leaves need none.
type encoder struct {
	trie.Trie
	logits kernel.Matrix // each node's share in the heads

	// When training these have a row for every node. Otherwise saved is unused
	// and the levels take turns in two halves, which stay in the cache.
	h, c, saved kernel.Matrix
	half        int
	carried     kernel.Matrix

	dLogits kernel.Matrix
}

// level returns the rows of h or c that hold a level.
func (e *encoder) level(m kernel.Matrix, depth int) kernel.Matrix {
	l := e.Levels[depth]
	if e.half == 0 {
		return m.Slice(l.Start, l.End)
	}
	return m.Slice(depth%2*e.half, depth%2*e.half+l.End-l.Start)
}

func (e *encoder) cells(depth int) kernel.Cells {
	l := e.Levels[depth]
	cells := kernel.Cells{
		Parent: e.Parent[l.Start:l.End], FirstParent: e.Levels[depth-1].Start,
		Segment: e.Segment[l.Start:l.End], Before: e.level(e.c, depth-1),
	}
	if e.half == 0 {
		cells.Saved = e.level(e.saved, depth)
	}
	return cells
}

// encode computes the logits of the nodes that are read, and zeros for node 0.
// It gives up when ctx is cancelled.
func (e *encoder) encode(ctx context.Context, isa kernel.ISA, n *backend.Network, lstm int, training bool) {
	widest := 0
	for _, l := range e.Levels {
		widest = max(widest, l.End-l.Start)
	}
	rows, gates := 2*widest, kernel.GateStride(n.Dim)
	e.half = widest
	if training {
		rows, e.half = len(e.Parent), 0
		e.saved.Resize(rows, kernel.SavedStride(n.Dim), kernel.SavedStride(n.Dim))
		e.carried.Reset(widest, 4*n.Dim, gates) // a stale NaN in the padding would reach the gradient
	}
	e.h.Resize(rows, n.Dim, kernel.Pad(n.Dim))
	e.c.Resize(rows, n.Dim, kernel.Pad(n.Dim))
	e.carried.Resize(widest, 4*n.Dim, gates)
	e.logits.Resize(len(e.Parent), n.Heads.Cols, n.Heads.Stride)
	clear(e.c.Slice(0, 1).Data)
	clear(e.carried.Slice(0, 1).Data)
	clear(e.logits.Slice(0, 1).Data)

	for depth := 1; depth < len(e.Levels) && ctx.Err() == nil; depth++ {
		l, h, cells := e.Levels[depth], e.level(e.h, depth), e.cells(depth)
		isa.Step(&cells, h, e.level(e.c, depth), n.Table[lstm], e.carried)
		isa.Multiply(e.carried.Slice(0, l.Leaves-l.Start), h, n.Recurrent[lstm], kernel.Set)
		logits, mode := e.logits.Slice(l.Read, l.End), kernel.Set
		if lstm == backend.Output {
			mode = kernel.Add
			for r := range logits.Rows {
				copy(logits.Slice(r, r+1).Data, n.Heads.Slice(n.Dim, n.Dim+1).Data)
			}
		}
		isa.Multiply(logits, h.Slice(l.Read-l.Start, h.Rows), n.Heads.Slice(0, n.Dim), mode)
	}
}

// transposes are the weights as the backward pass multiplies by them.
type transposes struct {
	recurrent [backend.LSTMs]kernel.Matrix
	heads     kernel.Matrix
}

// backprop is the gradients of one level's states, and of its parents'.
type backprop struct{ dH, dC, dBefore, dCarried kernel.Matrix }

// propagate carries e.dLogits back through the trie and adds to gradient.
func (b *backprop) propagate(ctx context.Context, isa kernel.ISA, e *encoder, t *transposes, lstm int, gradient *backend.Network) {
	dim, deepest := gradient.Dim, e.Levels[len(e.Levels)-1]
	b.dC.Reset(deepest.End-deepest.Start, dim, kernel.Pad(dim))
	b.dCarried.Resize(0, 4*dim, kernel.GateStride(dim))
	for depth := len(e.Levels) - 1; depth > 0 && ctx.Err() == nil; depth-- {
		l, parents, h := e.Levels[depth], e.Levels[depth-1], e.level(e.h, depth)
		read, dLogits := l.Read-l.Start, e.dLogits.Slice(l.Read, l.End)
		b.dH.Resize(h.Rows, dim, h.Stride)
		clear(b.dH.Slice(0, read).Data)
		isa.Multiply(b.dH.Slice(read, h.Rows), dLogits, t.heads, kernel.Set)
		isa.Multiply(gradient.Heads.Slice(0, dim), h.Slice(read, h.Rows), dLogits, kernel.Add|kernel.TransposeA)
		isa.Multiply(b.dH.Slice(0, b.dCarried.Rows), b.dCarried, t.recurrent[lstm], kernel.Add)
		isa.Multiply(gradient.Recurrent[lstm], h, b.dCarried, kernel.Add|kernel.TransposeA)

		b.dCarried.Reset(parents.Leaves-parents.Start, 4*dim, kernel.GateStride(dim))
		b.dBefore.Reset(parents.End-parents.Start, dim, h.Stride)
		cells := e.cells(depth)
		isa.StepBack(&cells, b.dH, b.dC, gradient.Table[lstm], b.dCarried, b.dBefore)
		b.dC, b.dBefore = b.dBefore, b.dC
	}
	if lstm == backend.Output {
		for r := range e.dLogits.Rows {
			isa.AddScaled(gradient.Heads.Slice(dim, dim+1).Data, e.dLogits.Slice(r, r+1).Data, 1)
		}
	}
}
