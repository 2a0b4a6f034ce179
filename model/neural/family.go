package neural

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"weak"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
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
	layout  familyLayout
	shape   *backend.Shape
	weights parameters // the embeddings have a row for each part

	// These are made on demand. A long run on many branches could not keep them all.
	mu       sync.Mutex
	shared   weak.Pointer[sharedTables]
	branches []weak.Pointer[Model]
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
	if s == model.Boundary {
		return l.ownParts(s)
	}
	return append(l.ownParts(s), len(l.Features)+branch)
}

// ownParts returns those that a segment has on every branch.
func (l *familyLayout) ownParts(s model.Segment) []int {
	parts := []int{int(s)}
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
	f := &Family{layout: layout, shape: layout.jointShape(), branches: make([]weak.Pointer[Model], len(layout.Outputs))}
	f.weights = newParameters(f.shape, layout.partCount())
	return f
}

// Branches returns how many branches the family has.
func (f *Family) Branches() int { return len(f.branches) }

// Covers reports whether f has the alphabet and branches of c, and can write all
// their outputs.
func (f *Family) Covers(c FamilyConfig) bool {
	return len(c.Sounds) == f.shape.Segments && slices.EqualFunc(f.layout.Outputs, c.Outputs, func(has, needs []model.Segment) bool {
		return f.layout.config(has).shape().Writable(needs)
	})
}
