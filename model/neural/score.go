package neural

import (
	"context"
	"errors"
	"fmt"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
)

// A Query is one cognate set with the proto-forms proposed for it.
type Query struct {
	Proposals []model.Word
	Reflexes  []model.Word // one a model; empty when missing

	// LogLikelihood receives log p(reflex | proposal) at branch*len(Proposals) +
	// proposal: 0 for a missing reflex, and -Inf for one with a segment outside
	// its model's outputs. [Device.Score] resizes it, reusing its memory.
	LogLikelihood []float64
}

// Score fills each query's LogLikelihood. The models are one a branch, with the
// same Segments, Dim and Context. A proposal's score does not depend on what
// else is asked, but proposals that share prefixes and suffixes cost less.
func (d *Device) Score(ctx context.Context, models []*Model, queries []Query) error {
	if len(models) == 0 {
		return errors.New("no models to score with")
	}
	shape, networks := models[0].shape, make([]*backend.Network, len(models))
	for branch, m := range models {
		if m.shape.Segments != shape.Segments || m.shape.Dim != shape.Dim || m.shape.Context != shape.Context {
			return fmt.Errorf("model %d differs from the first in alphabet, dimension or context", branch)
		}
		networks[branch] = m.network
	}
	checked := make([]backend.Query, len(queries))
	for k := range queries {
		q := &queries[k]
		if len(q.Reflexes) != len(models) {
			return fmt.Errorf("query %d has %d reflexes for %d models", k, len(q.Reflexes), len(models))
		}
		for _, x := range q.Proposals {
			if err := inAlphabet(x, shape.Segments); err != nil {
				return fmt.Errorf("query %d: %w", k, err)
			}
		}
		size := len(models) * len(q.Proposals)
		if cap(q.LogLikelihood) < size {
			q.LogLikelihood = make([]float64, size)
		}
		q.LogLikelihood = q.LogLikelihood[:size]
		checked[k] = backend.Query(*q)
	}
	return d.backend.Score(ctx, networks, checked)
}

// Expect writes to each example's Expected, which it allocates if nil, the
// posterior of every edit under m. It is a small part of an iteration, and runs
// on the processor whatever the device.
func (d *Device) Expect(ctx context.Context, m *Model, examples []model.Example) error {
	for k := range examples {
		e := &examples[k]
		if err := errors.Join(inAlphabet(e.X, m.shape.Segments), inAlphabet(e.Y, m.shape.Segments)); err != nil {
			return fmt.Errorf("example %d: %w", k, err)
		}
		if e.Expected == nil {
			e.Expected = new(model.Edits)
		}
	}
	return d.host.Expect(ctx, m.network, examples)
}
