package neural

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
)

const (
	warmUp      = 5 // steps
	weightDecay = 0.1
)

// FitFamily returns f after further training on each branch's examples, and the
// mean loss of an example during the last epoch. With no epochs or examples it
// returns f.
//
// A batch draws on all the branches, and has at least plan.BatchSize examples
// if there are so many. Adam starts afresh, and its rate falls to zero by the
// last step, so a family has no optimiser's state to save.
func (d *Device) FitFamily(ctx context.Context, f *Family, examples [][]model.Example, plan Plan) (next *Family, loss float64, err error) {
	if err := plan.validate(); err != nil {
		return nil, 0, err
	}
	joint, err := f.join(examples)
	if err != nil {
		return nil, 0, err
	}
	if plan.Epochs == 0 || len(joint.examples) == 0 {
		return f, 0, nil
	}
	next = blankFamily(f.layout)
	next.weights = f.weights.clone()
	loss, err = d.trainFamily(ctx, next, joint, plan)
	if err != nil {
		return nil, 0, err
	}
	if !next.weights.within(-maxWeight, maxWeight) {
		return nil, 0, ErrDiverged
	}
	next.round()
	return next, loss, nil
}

// A jointTask is all the branches' examples as those of a single network, whose
// alphabet has a segment for each pair of a branch and a segment that occurs.
// The back ends need know nothing of branches.
type jointTask struct {
	shape    *backend.Shape
	mixtures [2]mixture // for the input and the output embedding, whose segments are numbered apart
	examples []model.Example
}

func (f *Family) join(examples [][]model.Example) (*jointTask, error) {
	if len(examples) != f.Branches() {
		return nil, fmt.Errorf("examples of %d branches for a family of %d", len(examples), f.Branches())
	}
	shape, boundary := *f.shape, f.layout.parts(0, model.Boundary)
	shape.Outcome = []int32{0}
	t := &jointTask{shape: &shape, mixtures: [2]mixture{{boundary}, {boundary}}}
	for branch := range examples {
		own := f.layout.config(f.layout.Outputs[branch]).shape()
		numbers := [2][]model.Segment{make([]model.Segment, own.Segments), make([]model.Segment, own.Segments)}
		renumber := func(side int, w model.Word) model.Word {
			w = slices.Clone(w)
			for i, s := range w {
				if numbers[side][s] == 0 {
					numbers[side][s] = model.Segment(len(t.mixtures[side]))
					t.mixtures[side] = append(t.mixtures[side], f.layout.parts(branch, s))
					if side == outputEmbedding {
						shape.Outcome = append(shape.Outcome, f.shape.Outcome[s])
					}
				}
				w[i] = numbers[side][s]
			}
			return w
		}
		for k, e := range examples[branch] {
			if err := checkExample(own, e); err != nil {
				return nil, fmt.Errorf("example %d of branch %d: %w", k, branch, err)
			}
			t.examples = append(t.examples, model.Example{X: renumber(inputEmbedding, e.X), Y: renumber(outputEmbedding, e.Y), Expected: e.Expected})
		}
	}
	shape.Segments = max(len(t.mixtures[inputEmbedding]), len(t.mixtures[outputEmbedding]))
	if shape.Segments > math.MaxUint16 {
		return nil, fmt.Errorf("the branches have %d segments between them, and one network can take %d", shape.Segments, math.MaxUint16)
	}
	shape.Outcome = append(shape.Outcome, make([]int32, shape.Segments-len(shape.Outcome))...)
	return t, nil
}

func (d *Device) trainFamily(ctx context.Context, f *Family, t *jointTask, plan Plan) (loss float64, err error) {
	g, err := newGraph(d.host.ISA(), t.shape, &f.weights, t.mixtures[:]...)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, g.machine.Close()) }()
	trainer, err := d.backend.Load(ctx, t.shape, t.examples)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, trainer.Close()) }()

	parts, batches := f.layout.partCount(), 1
	if plan.BatchSize > 0 {
		batches = max(len(t.examples)/plan.BatchSize, 1)
	}
	state := adam{mean: newParameters(f.shape, parts), square: newParameters(f.shape, parts)}
	random, steps := rand.New(rand.NewPCG(plan.Seed, 1)), float64(plan.Epochs*batches)
	for range plan.Epochs {
		order := random.Perm(len(t.examples))
		loss = 0
		for k := range batches {
			sum, err := g.run(ctx, trainer, order[k*len(order)/batches:(k+1)*len(order)/batches])
			if err != nil {
				return 0, err
			}
			// Adam's first steps move every weight by the full rate, so that rises first.
			done := float64(state.steps)
			rate := f.layout.LearningRate * min((done+1)/warmUp, 1) * min(2*(1-done/steps), 1)
			for _, w := range f.weights {
				d.host.ISA().AddScaled(w.Data, w.Data, float32(-rate*weightDecay))
			}
			if err := (solver{&state, d.host.ISA(), rate}).Step(g.weights); err != nil {
				return 0, err
			}
			loss += sum / float64(len(order))
		}
	}
	return loss, nil
}
