package neural

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"gorgonia.org/gorgonia"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
)

// A Plan is the schedule of one M-step.
type Plan struct {
	Epochs    int    // passes over the examples
	BatchSize int    // examples to a step of Adam; 0 for all of them
	Seed      uint64 // shuffles the examples before each pass
}

func (p Plan) validate() error {
	if p.Epochs < 0 || p.BatchSize < 0 {
		return fmt.Errorf("cannot train for %d epochs in batches of %d", p.Epochs, p.BatchSize)
	}
	return nil
}

// ErrDiverged means that training drove the weights out of range.
var ErrDiverged = errors.New("training diverged; lower the learning rate")

// Fit returns m after further training, and the mean loss of an example during
// the last epoch, -Σ expected·log δ. With no epochs or examples it returns m.
//
// Concurrent calls share the device's threads. Fitting as many branches at once
// as there are threads is fastest, above all with small batches, and changes no
// result.
func (d *Device) Fit(ctx context.Context, m *Model, examples []model.Example, plan Plan) (next *Model, loss float64, err error) {
	if m.borrowed() {
		return nil, 0, errBorrowed
	}
	if err := plan.validate(); err != nil {
		return nil, 0, err
	}
	for k, example := range examples {
		if err := checkExample(m.shape, example); err != nil {
			return nil, 0, fmt.Errorf("example %d: %w", k, err)
		}
	}
	if plan.Epochs == 0 || len(examples) == 0 {
		return m, 0, nil
	}
	next = &Model{
		shape: m.shape, learningRate: m.learningRate, weights: m.weights.clone(),
		adam: adam{m.adam.steps, m.adam.mean.clone(), m.adam.square.clone()},
	}
	loss, err = d.train(ctx, next, examples, plan)
	if err != nil {
		return nil, 0, err
	}
	if !next.inRange() {
		return nil, 0, ErrDiverged
	}
	next.compile()
	return next, loss, nil
}

func (d *Device) train(ctx context.Context, m *Model, examples []model.Example, plan Plan) (loss float64, err error) {
	g, err := newGraph(d.host.ISA(), m.shape, &m.weights)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, g.machine.Close()) }()
	trainer, err := d.backend.Load(ctx, m.shape, examples)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, trainer.Close()) }()

	var optimiser gorgonia.Solver = solver{&m.adam, d.host.ISA(), m.learningRate}
	order, size, random := make([]int, len(examples)), len(examples), rand.New(rand.NewPCG(plan.Seed, 1))
	for k := range order {
		order[k] = k
	}
	if plan.BatchSize > 0 {
		size = plan.BatchSize
	}
	for range plan.Epochs {
		if size < len(order) {
			random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		}
		loss = 0
		for batch := range slices.Chunk(order, size) {
			sum, err := g.run(ctx, trainer, batch)
			if err != nil {
				return 0, err
			}
			if err := optimiser.Step(g.weights); err != nil {
				return 0, err
			}
			loss += sum / float64(len(examples))
		}
	}
	return loss, nil
}

func checkExample(shape *backend.Shape, example model.Example) error {
	e, rows, cols := example.Expected, len(example.X)+1, len(example.Y)+1
	switch {
	case e == nil || e.Rows != rows || e.Cols != cols || min(len(e.Sub), len(e.Del), len(e.Ins), len(e.End)) < rows*cols:
		return errors.New("its expected edits are not those of its words")
	case !shape.Writable(example.Y):
		return errors.New("its reflex has a segment that is not among the model's outputs")
	}
	return inAlphabet(example.X, shape.Segments)
}

// inRange reports whether the weights and the optimiser's moments are possible ones.
func (m *Model) inRange() bool {
	return m.weights.within(-maxWeight, maxWeight) && m.adam.mean.within(-1e18, 1e18) && m.adam.square.within(0, 1e36)
}
