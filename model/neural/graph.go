package neural

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"gorgonia.org/gorgonia"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A graph is the mean loss of a batch and its gradients, as Gorgonia runs them:
//
//	embedding = mix(parts)                               in a family only
//	table[k] = project(embedding, input weights[k])     for each LSTM
//	cost     = transduce(tables, recurrent weights, heads) / pairs
//
// transduce is the three LSTMs and the heads in one operation, so that their
// activations never leave the cache or the device.
type graph struct {
	isa     kernel.ISA
	machine gorgonia.VM
	pairs   *gorgonia.Node
	weights []gorgonia.ValueGrad // in the order of parameters

	// sum asks the back end for the current batch.
	sum  func(network, gradient *backend.Network) error
	loss float64
}

// A weight is a node with its gradient. Binding them as a dual value would cost
// two more passes over every weight at each step.
type weight struct{ value, gradient *gorgonia.Node }

func (w weight) Value() gorgonia.Value         { return w.value.Value() }
func (w weight) Grad() (gorgonia.Value, error) { return w.gradient.Value(), nil }

// gorgonia.Grad writes to a constant node that all graphs share.
var differentiating sync.Mutex

// newGraph returns a graph whose weights share their memory with p. A family
// gives the mixtures of its input and output embeddings.
func newGraph(isa kernel.ISA, shape *backend.Shape, p *parameters, mixtures ...mixture) (*graph, error) {
	g, expressions := &graph{isa: isa}, gorgonia.NewGraph()
	weights := make(gorgonia.Nodes, len(p))
	for k, m := range p {
		weights[k] = gorgonia.NodeFromAny(expressions, dense(m), gorgonia.WithName(fmt.Sprint("weights ", k)))
	}
	g.pairs = gorgonia.NewScalar(expressions, gorgonia.Float32, gorgonia.WithName("pairs"))

	var err error
	embeddings, embedding := slices.Clone(weights[:inputWeights]), kernel.NewMatrix(shape.Segments, shape.Dim)
	for side, m := range mixtures {
		embeddings[side], err = g.mixing(fmt.Sprint("mix ", side), m, zeros(embedding), p[side]).apply(weights[side])
		if err != nil {
			return nil, err
		}
	}
	network := backend.NewNetwork(shape)
	tables := make(gorgonia.Nodes, backend.LSTMs)
	for lstm := range tables {
		input := inputWeights + lstm
		op := g.projection(fmt.Sprint("project ", lstm), network.Table[lstm], embedding, p[input])
		tables[lstm], err = op.apply(embeddings[embeddingOf(lstm)], weights[input])
		if err != nil {
			return nil, err
		}
	}
	sum, err := g.transduction(network).apply(slices.Concat(tables, weights[recurrentWeights:])...)
	if err != nil {
		return nil, err
	}
	cost, err := gorgonia.Div(sum, g.pairs)
	if err != nil {
		return nil, err
	}
	differentiating.Lock()
	gradients, err := gorgonia.Grad(cost, weights...)
	differentiating.Unlock()
	if err != nil {
		return nil, err
	}
	for k := range weights {
		g.weights = append(g.weights, weight{weights[k], gradients[k]})
	}
	g.machine = gorgonia.NewTapeMachine(expressions)
	// The operations point back at g, and a cycle with a finalizer is never collected.
	runtime.SetFinalizer(g.machine, nil)
	return g, nil
}

// run computes the gradients of a batch's mean loss, and returns its summed loss.
func (g *graph) run(ctx context.Context, trainer backend.Trainer, batch []int) (float64, error) {
	var failure error // kept as it is, for Gorgonia would wrap it in its own words
	g.sum = func(network, gradient *backend.Network) error {
		g.loss, failure = trainer.Gradient(ctx, network, batch, gradient)
		return failure
	}
	if err := gorgonia.Let(g.pairs, float32(len(batch))); err != nil {
		return 0, err
	}
	g.machine.Reset()
	err := g.machine.RunAll()
	if failure != nil {
		return 0, failure
	}
	return g.loss, err
}

// projection is [project] into table, for inputs shaped like embedding and weights.
func (g *graph) projection(name string, table, embedding, weights kernel.Matrix) *fused {
	dim, dEmbedding, dWeights := embedding.Cols, zeros(embedding), zeros(weights)
	var transposed kernel.Matrix
	byEmbedding := &fused{name: name + " by embedding", output: dense(dEmbedding), run: func(in []gorgonia.Value) error {
		g.isa.Transpose(&transposed, like(weights, in[0]).Slice(0, dim))
		g.isa.Multiply(dEmbedding, like(table, in[1]), transposed, kernel.Set)
		return nil
	}}
	byWeights := &fused{name: name + " by weights", output: dense(dWeights), run: func(in []gorgonia.Value) error {
		dTable, dBias := like(table, in[1]), dWeights.Slice(dim, dim+1).Data
		g.isa.Multiply(dWeights.Slice(0, dim), like(embedding, in[0]), dTable, kernel.TransposeA)
		clear(dBias)
		for s := range dTable.Rows {
			g.isa.AddScaled(dBias, dTable.Slice(s, s+1).Data, 1)
		}
		return nil
	}}
	return &fused{
		name: name, output: dense(table),
		run: func(in []gorgonia.Value) error {
			project(g.isa, table, like(embedding, in[0]), like(weights, in[1]))
			return nil
		},
		derive: func(in gorgonia.Nodes, _, dTable *gorgonia.Node) (gorgonia.Nodes, error) {
			first, err := byEmbedding.apply(in[1], dTable)
			if err != nil {
				return nil, err
			}
			second, err := byWeights.apply(in[0], dTable)
			return gorgonia.Nodes{first, second}, err
		},
	}
}

// transduction is the summed loss as a function of a network's matrices. The
// back end finds the derivatives on the same pass, and the gradient operations
// only scale them.
func (g *graph) transduction(network *backend.Network) *fused {
	gradient, loss := backend.NewNetwork(network.Shape), gorgonia.NewF32(0)
	inputs := network.Matrices()
	return &fused{
		name: "transduce", output: loss,
		run: func(in []gorgonia.Value) error {
			for k, m := range inputs {
				copy(m.Data, numbers(in[k]))
			}
			err := g.sum(network, gradient)
			*loss = gorgonia.F32(g.loss)
			return err
		},
		derive: func(_ gorgonia.Nodes, sum, dSum *gorgonia.Node) (gorgonia.Nodes, error) {
			var nodes gorgonia.Nodes
			for k, derivative := range gradient.Matrices() {
				scaled := zeros(derivative)
				op := &fused{name: fmt.Sprint("transduce by input ", k), output: dense(scaled), run: func(in []gorgonia.Value) error {
					clear(scaled.Data)
					g.isa.AddScaled(scaled.Data, derivative.Data, in[1].Data().(float32))
					return nil
				}}
				node, err := op.apply(sum, dSum)
				if err != nil {
					return nil, err
				}
				nodes = append(nodes, node)
			}
			return nodes, nil
		},
	}
}
