package neural

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A FamilyConfig describes a new [Family].
type FamilyConfig struct {
	// Sounds describes each segment of the alphabet, with [model.Boundary].
	Sounds []phone.Sound

	// Outputs has, for each branch, the segments that it may write.
	Outputs [][]model.Segment

	// These are as in [Config].
	Dim, Context int
	LearningRate float64
	Seed         uint64
}

// A Family is one network for the sound changes of every branch. It has the
// LSTMs and heads of a [Model], but the embedding of a segment is the sum of
// vectors for the segment itself, for each of its articulatory features and for
// the branch. So a small branch learns from large ones, and a rare sound from
// those like it.
//
// It is immutable and safe for concurrent use.
type Family struct {
	familyLayout
	shape    *backend.Shape
	weights  parameters // the embeddings have a row for each part
	branches []func() *Model
}

// A familyLayout is all of a family but its weights.
//
// The parts of embeddings are numbered: the segments, the branches, the features.
type familyLayout struct {
	Features     [][]uint16        // by segment, numbered from 0
	Outputs      [][]model.Segment // by branch
	Dim, Context int
	LearningRate float64
}

func (l *familyLayout) config(outputs []model.Segment) Config {
	return Config{Segments: len(l.Features), Outputs: outputs, Dim: l.Dim, Context: l.Context, LearningRate: l.LearningRate}
}

// jointShape is over the alphabet, with the outputs of every branch.
func (l *familyLayout) jointShape() *backend.Shape {
	return l.config(slices.Concat(l.Outputs...)).shape()
}

func (l *familyLayout) validate() error {
	if len(l.Outputs) == 0 {
		return errors.New("a family needs a branch")
	}
	return l.config(slices.Concat(l.Outputs...)).Validate()
}

func (l *familyLayout) partCount() int {
	features := 0
	for _, f := range slices.Concat(l.Features...) {
		features = max(features, int(f)+1)
	}
	return len(l.Features) + len(l.Outputs) + features
}

// parts returns those whose sum embeds a segment on a branch. The boundary is
// the same on all, as the back ends take it for the start of every word.
func (l *familyLayout) parts(branch int, s model.Segment) []int {
	parts := []int{int(s)}
	if s == model.Boundary {
		return parts
	}
	parts = append(parts, len(l.Features)+branch)
	for _, f := range l.Features[s] {
		parts = append(parts, len(l.Features)+len(l.Outputs)+int(f))
	}
	return parts
}

// NewFamily returns an untrained network.
func NewFamily(c FamilyConfig) (*Family, error) {
	layout := familyLayout{numberFeatures(c.Sounds), c.Outputs, c.Dim, c.Context, c.LearningRate}
	if err := layout.validate(); err != nil {
		return nil, fmt.Errorf("neural: %w", err)
	}
	f := blankFamily(layout)
	random, bound := rand.New(rand.NewPCG(c.Seed, 0)), 1/math.Sqrt(float64(c.Dim))
	const spread = 0.4 // an embedding sums about six parts, so this makes it about N(0, 1)
	for p, row := range f.weights.rows(f.shape) {
		for k := range row {
			if p == inputEmbedding || p == outputEmbedding {
				row[k] = float32(spread * random.NormFloat64())
			} else {
				row[k] = float32((2*random.Float64() - 1) * bound)
			}
		}
	}
	f.round()
	return f, nil
}

func numberFeatures(sounds []phone.Sound) [][]uint16 {
	numbers, features := map[string]uint16{}, make([][]uint16, len(sounds))
	for s := 1; s < len(sounds); s++ {
		for _, name := range sounds[s].Features() {
			if _, known := numbers[name]; !known {
				numbers[name] = uint16(len(numbers))
			}
			features[s] = append(features[s], numbers[name])
		}
	}
	return features
}

func blankFamily(layout familyLayout) *Family {
	f := &Family{familyLayout: layout, shape: layout.jointShape()}
	f.weights = newParameters(f.shape, layout.partCount())
	for branch := range layout.Outputs {
		f.branches = append(f.branches, sync.OnceValue(func() *Model { return f.compile(branch) }))
	}
	return f
}

// Branches returns how many branches the family has.
func (f *Family) Branches() int { return len(f.branches) }

// Branch returns the network as one branch sees it, for scoring and aligning.
// The model has no weights of its own, so it cannot be fitted or saved.
func (f *Family) Branch(branch int) *Model { return f.branches[branch]() }

// compile uses plain Go, as [Model.compile] does and for the same reason.
func (f *Family) compile(branch int) *Model {
	shape := f.config(f.Outputs[branch]).shape()
	network := backend.NewNetwork(shape)
	var mix mixture
	for s := range f.Features {
		mix = append(mix, f.parts(branch, model.Segment(s)))
	}
	embedding := kernel.NewMatrix(shape.Segments, shape.Dim)
	for lstm := range backend.LSTMs {
		mix.sum(kernel.Portable, embedding, f.weights[embeddingOf(lstm)])
		project(kernel.Portable, network.Table[lstm], embedding, f.weights[inputWeights+lstm])
		copy(network.Recurrent[lstm].Data, f.weights[recurrentWeights+lstm].Data)
	}
	// The heads keep only the outcomes that the branch has.
	for r := range network.Heads.Rows {
		own, shared := network.Heads.Row(r), f.weights[headWeights].Row(r)
		for head := range backend.Heads {
			for s, outcome := range shape.Outcome {
				if outcome != 0 || s == int(model.Boundary) {
					own[shape.HeadStart(head)+int(outcome)] = shared[f.shape.HeadStart(head)+int(f.shape.Outcome[s])]
				}
			}
		}
	}
	return &Model{shape: shape, network: network}
}
