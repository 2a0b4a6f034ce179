package neural

import (
	"weak"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

// sharedTables are the LSTMs' tables without any branch's part. Projection is
// linear, so a branch only adds one row to all of theirs.
type sharedTables [backend.LSTMs]kernel.Matrix

// Branch returns the network as one branch sees it, for scoring and aligning.
// The model has no weights of its own, so it cannot be fitted or saved.
func (f *Family) Branch(branch int) *Model {
	f.mu.Lock()
	defer f.mu.Unlock()
	m := f.branches[branch].Value()
	if m != nil {
		return m
	}
	shared := f.shared.Value()
	if shared == nil {
		shared = f.projectSegments()
		f.shared = weak.Make(shared)
	}
	m = f.compile(branch, shared)
	f.branches[branch] = weak.Make(m)
	return m
}

// projectSegments and compile use plain Go, as [Model.compile] does and for the same reason.
func (f *Family) projectSegments() *sharedTables {
	var mix mixture
	for s := range f.shape.Segments {
		mix = append(mix, f.layout.ownParts(model.Segment(s)))
	}
	tables, embedding := sharedTables(backend.NewNetwork(f.shape).Table), kernel.NewMatrix(f.shape.Segments, f.shape.Dim)
	for lstm, table := range tables {
		mix.sum(kernel.Portable, embedding, f.weights[embeddingOf(lstm)])
		project(kernel.Portable, table, embedding, f.weights[inputWeights+lstm])
	}
	return &tables
}

func (f *Family) compile(branch int, shared *sharedTables) *Model {
	shape := f.layout.config(f.layout.Outputs[branch]).shape()
	network, part := backend.NewNetwork(shape), shape.Segments+branch
	for lstm, table := range network.Table {
		shift := zeros(table.Slice(0, 1))
		kernel.Portable.Multiply(shift, f.weights[embeddingOf(lstm)].Slice(part, part+1), f.weights[inputWeights+lstm].Slice(0, shape.Dim), kernel.Set)
		copy(table.Data, shared[lstm].Data)
		for s := 1; s < table.Rows; s++ {
			kernel.Portable.AddScaled(table.Row(s), shift.Data, 1)
		}
		copy(network.Recurrent[lstm].Data, f.weights[recurrentWeights+lstm].Data)
	}
	// The heads keep only the outcomes that the branch has.
	for r := range network.Heads.Rows {
		own, joint := network.Heads.Row(r), f.weights[headWeights].Row(r)
		for head := range backend.Heads {
			for s, outcome := range shape.Outcome {
				if outcome != 0 || s == int(model.Boundary) {
					own[shape.HeadStart(head)+int(outcome)] = joint[f.shape.HeadStart(head)+int(f.shape.Outcome[s])]
				}
			}
		}
	}
	return &Model{shape: shape, network: network, shared: shared}
}
