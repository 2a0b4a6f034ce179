// Package cpu is the back end that runs on the processor, in plain Go or in
// vector instructions.
//
// Work is cut into pieces by the data alone, and partial sums are added in a
// fixed order, so the number of threads never changes a result.
package cpu

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A Backend implements [backend.Backend].
type Backend struct {
	isa      kernel.ISA
	threads  int
	trainers atomic.Int32 // those open, which share the threads
}

// New returns a back end that uses at most threads threads in a call.
func New(isa kernel.ISA, threads int) *Backend { return &Backend{isa: isa, threads: max(threads, 1)} }

// ISA returns the instructions in use.
func (b *Backend) ISA() kernel.ISA { return b.isa }

// Name returns "portable", or "cpu" with the instructions in use.
func (b *Backend) Name() string {
	if b.isa == kernel.Portable {
		return b.isa.String()
	}
	return "cpu (" + b.isa.String() + ")"
}

// Close does nothing: the garbage collector reclaims idle workspaces.
func (b *Backend) Close() error { return nil }

// A workspace is one thread's memory, kept so that inner loops never allocate.
type workspace struct {
	isa kernel.ISA
	pairs
	scoring
	learning
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func (b *Backend) borrow() *workspace {
	w := workspaces.Get().(*workspace)
	w.isa = b.isa
	return w
}

// each calls do for every piece in [0, pieces), with a workspace to itself.
func (b *Backend) each(ctx context.Context, threads, pieces int, do func(w *workspace, piece int)) error {
	return parallel.For(ctx, threads, pieces, func(_, piece int) {
		w := b.borrow()
		do(w, piece)
		workspaces.Put(w)
	})
}

// share returns the bounds of one of the near-equal parts of n things.
func share(n, parts, part int) (from, to int) { return n * part / parts, n * (part + 1) / parts }

// partsOf returns how many parts of at most size things hold n things.
func partsOf(n, size int) int { return (n + size - 1) / size }
