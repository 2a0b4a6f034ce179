package recon

import (
	"context"
	"reflect"
	"testing"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// smallInput returns some of the demo's sets, one in five with a daughter missing, and their gold.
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
	return Input{Table: &table, Prior: some}, reading.Gold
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
