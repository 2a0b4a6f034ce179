package recon

import (
	"context"
	"reflect"
	"testing"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/dataset/tree"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// smallInput returns some of the demo's sets as a flat family, one in five with a
// daughter missing, and their gold.
func smallInput(tb testing.TB, sets int) (Input, dataset.Gold) {
	tb.Helper()
	reading, prior, err := demo.Load()
	if err != nil {
		tb.Fatal(err)
	}
	table := *reading.Table
	table.Sets = nil
	for i := range sets {
		set := reading.Table.Sets[i*len(reading.Table.Sets)/sets]
		if i%5 == 4 {
			set.Forms[i%4] = nil
		}
		table.Sets = append(table.Sets, set)
	}
	var some []dataset.Form
	for i := 0; i < len(prior); i += 6 {
		some = append(some, prior[i])
	}
	return Input{Table: &table, Prior: some, Tree: tree.Flat(table.Languages)}, reading.Gold
}

// shapes returns an input as it is, and with the demo's tree.
func shapes(flat Input) map[string]Input {
	deep := flat
	deep.Tree = must(tree.Parse(demo.Tree))
	return map[string]Input{"flat": flat, "tree": deep}
}

func quick(preset Preset, model Model, proposals Proposals) Settings {
	s := DefaultSettings()
	s.Preset, s.Model, s.Proposals, s.Iterations, s.Dim, s.Epochs = preset, model, proposals, 2, 8, 1
	return s
}

func train(tb testing.TB, input Input, settings Settings, options Options) *Snapshot {
	tb.Helper()
	snapshot, err := Train(tb.Context(), must(NewProblem(input, settings)), options)
	if err != nil {
		tb.Fatal(err)
	}
	return snapshot
}

// alike reports whether two iterations drew the same forms with the same scores.
func alike(a, b *Iteration) bool {
	return a.LogJoint == b.LogJoint && reflect.DeepEqual(a.state.Draws, b.state.Draws)
}

// reload returns iterations as another process would read them.
func reload(problem *Problem, iterations []*Iteration) (history []*Iteration) {
	for _, it := range iterations {
		history = append(history, must(problem.UnmarshalIteration(must(it.MarshalBinary()))))
	}
	return history
}

// saved returns an iteration's bytes, without the time that it took.
func saved(it *Iteration) []byte {
	timeless := *it
	timeless.Elapsed = 0
	return must(timeless.MarshalBinary())
}

// start returns a paused engine that ends with the test.
func start(t *testing.T, input Input, settings Settings, options Options) *Engine {
	t.Helper()
	options.Paused = true
	e := must(Start(t.Context(), must(NewProblem(input, settings)), options))
	t.Cleanup(e.Close)
	return e
}

// send gives a command and waits for the engine to come to rest.
func send(t *testing.T, e *Engine, command Command) *Snapshot {
	t.Helper()
	if err := e.Send(command); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	snapshot := e.Snapshot()
	for snapshot.State == Running {
		snapshot = must(e.Next(ctx, snapshot))
	}
	return snapshot
}
