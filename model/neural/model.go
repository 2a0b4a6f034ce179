// Package neural is the edit model of He, Tomlin and Klein (ACL 2023).
//
// A bidirectional LSTM reads the proto-form x between word boundaries, and its
// two directions are averaged into h[i]. Another LSTM reads the output so far,
// y[:j], into g[j]. Two linear softmax heads turn h[i] + g[j] into the
// distributions of substitution and of insertion.
//
// A [Model] is one branch's weights, as in the paper, and a [Family] is one
// network for all branches. Neither ever changes. A [Device] trains them and
// scores words in bulk.
package neural

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/cpu"
	"github.com/urwort/urwort/model/internal/kernel"
)

// MaxDim is the greatest [Config.Dim].
const MaxDim = 1024

// A Config describes a new model.
type Config struct {
	// Segments is the size of the alphabet, with [model.Boundary].
	Segments int

	// Outputs are the segments that the daughter has, in any order. Writing any
	// other has probability 0.
	Outputs []model.Segment

	// Dim is the size of the embeddings and of each LSTM's state; the paper's is 50.
	Dim int

	// Context limits the model to that many input segments either side, and one
	// more than that of the output. A boundary counts as a segment. Negative is
	// unlimited.
	Context int

	// LearningRate is Adam's; the paper's is 0.01.
	LearningRate float64

	// Seed chooses the first weights.
	Seed uint64
}

// Validate reports what is wrong with a configuration.
func (c Config) Validate() error {
	switch {
	case c.Segments < 1 || c.Segments > math.MaxUint16+1:
		return fmt.Errorf("an alphabet of %d segments is not between 1 and %d", c.Segments, math.MaxUint16+1)
	case c.Dim < 1 || c.Dim > MaxDim:
		return fmt.Errorf("dimension %d is not between 1 and %d", c.Dim, MaxDim)
	case !(c.LearningRate >= 0) || math.IsInf(c.LearningRate, 0):
		return fmt.Errorf("learning rate %v is not a finite number from 0 up", c.LearningRate)
	}
	return inAlphabet(c.Outputs, c.Segments)
}

func inAlphabet(w model.Word, segments int) error {
	for _, s := range w {
		if int(s) >= segments {
			return fmt.Errorf("segment %d is outside the model's alphabet of %d", s, segments)
		}
	}
	return nil
}

func (c Config) shape() *backend.Shape {
	shape := &backend.Shape{
		Segments: c.Segments, Dim: c.Dim, Context: min(max(c.Context, -1), math.MaxInt32),
		Outcomes: 1, Outcome: make([]int32, c.Segments),
	}
	for _, s := range slices.Compact(slices.Sorted(slices.Values(c.Outputs))) {
		if s != model.Boundary {
			shape.Outcome[s] = int32(shape.Outcomes)
			shape.Outcomes++
		}
	}
	return shape
}

// A Model is the sound change of one branch, with the optimiser's state. It is
// immutable and safe for concurrent use.
type Model struct {
	shape        *backend.Shape
	learningRate float64
	weights      parameters
	adam         adam
	network      *backend.Network // the weights as a back end takes them
	shared       *sharedTables    // in a branch of a family, which keeps them for its sisters
}

var _ model.EditModel = (*Model)(nil)

var errBorrowed = errors.New("the model is a branch of a family, which has the weights")

// borrowed reports whether m came from [Family.Branch].
func (m *Model) borrowed() bool { return m.shared != nil }

// host serves single pairs on the caller's goroutine.
var host = cpu.New(kernel.Best(), 1)

// New returns an untrained model, initialised as PyTorch would: embeddings from
// N(0, 1) and the rest uniform within ±1/√Dim. It panics unless c passes
// [Config.Validate].
func New(c Config) *Model {
	if err := c.Validate(); err != nil {
		panic("neural: " + err.Error())
	}
	m := blank(c.shape(), c.LearningRate)
	random, bound := rand.New(rand.NewPCG(c.Seed, 0)), 1/math.Sqrt(float64(c.Dim))
	for p, row := range m.weights.rows(m.shape) {
		for k := range row {
			if p == inputEmbedding || p == outputEmbedding {
				row[k] = float32(random.NormFloat64())
			} else {
				row[k] = float32((2*random.Float64() - 1) * bound)
			}
		}
	}
	m.compile()
	return m
}

func blank(shape *backend.Shape, learningRate float64) *Model {
	return &Model{
		shape: shape, learningRate: learningRate, weights: newParameters(shape, shape.Segments),
		adam: adam{mean: newParameters(shape, shape.Segments), square: newParameters(shape, shape.Segments)},
	}
}

// compile derives m.network. It uses plain Go, so that a model is the same
// whether it was trained on some device or read from a file.
func (m *Model) compile() {
	m.network = backend.NewNetwork(m.shape)
	for lstm := range backend.LSTMs {
		project(kernel.Portable, m.network.Table[lstm], m.weights[embeddingOf(lstm)], m.weights[inputWeights+lstm])
		copy(m.network.Recurrent[lstm].Data, m.weights[recurrentWeights+lstm].Data)
	}
	copy(m.network.Heads.Data, m.weights[headWeights].Data)
}

// Fill implements [model.EditModel]. A segment outside the alphabet is read as a
// boundary, and cannot be written.
func (m *Model) Fill(e *model.Edits, x, y model.Word) {
	host.Fill(m.network, e, m.known(x), m.known(y))
}

// Outcomes implements [model.EditModel].
func (m *Model) Outcomes(x model.Word, i int, prefix model.Word) (sub, ins []float64) {
	return host.Outcomes(m.network, m.known(x), i, m.known(prefix))
}

// known returns w with a boundary for each segment outside the alphabet.
func (m *Model) known(w model.Word) model.Word {
	if inAlphabet(w, m.shape.Segments) == nil {
		return w
	}
	w = slices.Clone(w)
	for i, s := range w {
		if int(s) >= m.shape.Segments {
			w[i] = model.Boundary
		}
	}
	return w
}
