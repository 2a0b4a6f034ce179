// Package backend is the seam between the neural model and the hardware that
// does its heavy arithmetic. The operations are coarse, so that a device can
// keep everything between their inputs and outputs to itself.
package backend

import (
	"context"

	"github.com/urwort/urwort/model"
)

// A Backend scores and differentiates [Network]s. It is safe for concurrent use.
//
// Its callers have checked that every segment of an input word is in the
// alphabet. Calls return the context's error within 100 ms of its cancellation,
// and the same arguments always give the same bits.
type Backend interface {
	// Name says what does the work, for people.
	Name() string

	// Score fills each query's LogLikelihood. A proposal's score does not depend
	// on the other proposals or queries. The networks never change, so a device
	// may keep them by address; they have the same Segments, Dim and Context.
	Score(ctx context.Context, networks []*Network, queries []Query) error

	// Load prepares to train a network of this shape. Every segment of the
	// examples' outputs has an outcome, and the examples stay as they are until
	// the trainer is closed.
	Load(ctx context.Context, shape *Shape, examples []model.Example) (Trainer, error)

	Close() error
}

// A Trainer holds one branch's examples for the length of an M-step. One
// goroutine uses it at a time.
type Trainer interface {
	// Gradient returns -Σ expected·log δ, summed over the one or more examples
	// that batch numbers, and overwrites gradient with its derivative by each of
	// network's weights, leaving zeros in the padding. network changes between calls.
	Gradient(ctx context.Context, network *Network, batch []int, gradient *Network) (loss float64, err error)

	Close() error
}

// A Query is one cognate set with the proto-forms proposed for it.
type Query struct {
	Proposals []model.Word // possibly empty words
	Reflexes  []model.Word // one a network; empty when missing

	// LogLikelihood receives log p(reflex | proposal) at branch*len(Proposals) +
	// proposal: 0 for a missing reflex, and -Inf for one that is not [Shape.Writable].
	LogLikelihood []float64
}
