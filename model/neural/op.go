package neural

import (
	"fmt"
	"hash"
	"hash/fnv"
	"runtime/debug"

	"github.com/chewxy/hm"
	"gorgonia.org/gorgonia"
	"gorgonia.org/tensor"

	"github.com/urwort/urwort/model/internal/kernel"
)

// A fused operation is a Gorgonia operation that runs on our kernels.
type fused struct {
	name   string         // unique in its graph
	output gorgonia.Value // rewritten by every run
	run    func(inputs []gorgonia.Value) error

	// derive returns the gradients of the inputs, given that of the output. It is
	// nil for an operation that is itself a gradient.
	derive func(inputs gorgonia.Nodes, output, gradient *gorgonia.Node) (gorgonia.Nodes, error)

	signature []hm.Type
}

var _ gorgonia.SDOp = (*fused)(nil)

// apply adds the operation to its inputs' graph.
func (op *fused) apply(inputs ...*gorgonia.Node) (*gorgonia.Node, error) {
	for _, input := range inputs {
		op.signature = append(op.signature, input.Type())
	}
	op.signature = append(op.signature, typeOf(op.output))
	return gorgonia.ApplyOp(op, inputs...)
}

func typeOf(v gorgonia.Value) hm.Type {
	if v.Shape().IsScalar() {
		return v.Dtype()
	}
	return gorgonia.TensorType{Dims: v.Shape().Dims(), Of: v.Dtype()}
}

func (op *fused) Arity() int            { return len(op.signature) - 1 }
func (op *fused) Type() hm.Type         { return hm.NewFnType(op.signature...) }
func (op *fused) ReturnsPtr() bool      { return false }
func (op *fused) CallsExtern() bool     { return false }
func (op *fused) OverwritesInput() int  { return -1 }
func (op *fused) String() string        { return op.name }
func (op *fused) WriteHash(h hash.Hash) { h.Write([]byte(op.name)) }

func (op *fused) Hashcode() uint32 {
	h := fnv.New32a()
	op.WriteHash(h)
	return h.Sum32()
}

func (op *fused) InferShape(...gorgonia.DimSizer) (tensor.Shape, error) {
	return op.output.Shape().Clone(), nil
}

func (op *fused) Do(inputs ...gorgonia.Value) (_ gorgonia.Value, err error) {
	// Gorgonia calls this on a goroutine of its own, where no caller could recover.
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("%s: %v\n\n%s", op.name, r, debug.Stack())
		}
	}()
	return op.output, op.run(inputs)
}

func (op *fused) DiffWRT(inputs int) []bool {
	differentiable := make([]bool, inputs)
	for k := range differentiable {
		differentiable[k] = op.derive != nil
	}
	return differentiable
}

func (op *fused) SymDiff(inputs gorgonia.Nodes, output, gradient *gorgonia.Node) (gorgonia.Nodes, error) {
	return op.derive(inputs, output, gradient)
}

// dense returns a tensor that shares m's memory, padding and all.
func dense(m kernel.Matrix) *tensor.Dense {
	return tensor.New(tensor.WithShape(m.Rows, m.Stride), tensor.WithBacking(m.Data))
}

func numbers(v gorgonia.Value) []float32 { return v.(*tensor.Dense).Float32s() }

// like returns v as a matrix shaped like m.
func like(m kernel.Matrix, v gorgonia.Value) kernel.Matrix {
	m.Data = numbers(v)
	return m
}

// zeros returns a new matrix shaped like m.
func zeros(m kernel.Matrix) kernel.Matrix {
	m.Data = make([]float32, len(m.Data))
	return m
}
