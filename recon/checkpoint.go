package recon

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
)

// A checkpoint is an iteration as saved runs hold it. Gob matches fields by name,
// here and in the types within: add to them, but never rename or repurpose one.
type checkpoint struct {
	Alphabet []string
	Number   int
	LogJoint float64
	Changed  float64
	Loss     []float64
	Elapsed  time.Duration
	Note     string
	Step     step
	Plan     []step
	Pins     map[string]dataset.Form
	Draws    []draw
	Learned  parameters
}

func (p *Problem) symbols() []string {
	symbols := make([]string, p.alphabet.Len())
	for s := range symbols {
		symbols[s] = p.alphabet.Symbol(model.Segment(s))
	}
	return symbols
}

// MarshalBinary encodes everything needed to explore the iteration or to train
// on from it: samples, candidates, metrics, models, optimiser state and the plan.
// Random streams follow from the seed and the iteration's number.
func (it *Iteration) MarshalBinary() ([]byte, error) {
	var buffer bytes.Buffer
	err := gob.NewEncoder(&buffer).Encode(checkpoint{
		it.problem.symbols(), it.Number, it.LogJoint, it.Changed, it.Loss, it.Elapsed, it.Note,
		it.step, it.plan, it.pins, it.draws, it.learned,
	})
	return buffer.Bytes(), err
}

// UnmarshalIteration decodes an iteration of a run on the same input and
// settings, the pins that it started with included.
func (p *Problem) UnmarshalIteration(data []byte) (*Iteration, error) {
	var c checkpoint
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&c); err != nil {
		return nil, fmt.Errorf("not an iteration: %w", err)
	}
	if !slices.Equal(c.Alphabet, p.symbols()) || len(c.Draws) != len(p.reflexes) {
		return nil, errors.New("the iteration was trained on other data")
	}
	return &Iteration{
		Number: c.Number, Stage: c.Step.Stage, Final: c.Step.Final, LogJoint: c.LogJoint, Changed: c.Changed, Loss: c.Loss, Elapsed: c.Elapsed, Note: c.Note,
		problem: p, step: c.Step, plan: c.Plan, pins: c.Pins, draws: c.Draws, learned: c.Learned, derived: new(derived),
	}, nil
}
