package loglinear

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

var (
	_ classical.Local = (*Model)(nil)

	class = []uint8{0, 1, 1, 1, 2, 2, 1, 2} // the last two segments are in no count
)

const counted = 6

func count(inserting bool, x, previous, outcome model.Segment, n float32) classical.Count {
	context := classical.Context{Segment: x, Previous: previous}
	return classical.Count{Event: classical.Event{Context: context, Outcome: outcome, Inserting: inserting}, N: n}
}

func randomCounts(random *rand.Rand) [][]classical.Count {
	counts := make([][]classical.Count, 3)
	for branch, size := range []int{40, 3, 0} {
		segment := func() model.Segment { return model.Segment(random.IntN(counted)) }
		for range size {
			x := segment()
			counts[branch] = append(counts[branch], count(x == model.Boundary || random.IntN(2) == 0, x, segment(), segment(), 5*random.Float32()))
		}
	}
	return counts
}

func randomWeights(random *rand.Rand, o *objective) (point []float64, weights []Weight) {
	for _, feature := range o.features {
		value := float32(random.NormFloat64() / 2)
		point, weights = append(point, float64(value)), append(weights, Weight{feature, value})
	}
	return point, weights
}

func probability(m *Model, c classical.Count) float64 {
	sub, ins := m.Outcomes(model.Word{c.Segment}, 1, model.Word{c.Previous})
	if c.Inserting {
		return ins[c.Outcome]
	}
	return sub[c.Outcome]
}

func valueOf(t *testing.T, o *objective) func([]float64) float64 {
	return func(point []float64) float64 {
		value, _ := o.evaluate(t.Context(), 1, make([]float64, len(point)), point)
		return value
	}
}

func TestGradientMatchesFiniteDifferences(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	o := newObjective(class, randomCounts(random), 0.7)
	point, _ := randomWeights(random, o)
	got := make([]float64, len(point))
	if _, err := o.evaluate(t.Context(), 2, got, point); err != nil {
		t.Fatal(err)
	}
	want := fd.Gradient(nil, valueOf(t, o), point, &fd.Settings{Formula: fd.Central})
	if !floats.EqualApprox(got, want, 1e-6) {
		t.Errorf("the gradient is off by up to %g", floats.Distance(got, want, math.Inf(1)))
	}
}

// The objective and the model compute apart, and must describe one distribution.
func TestObjectiveIsTheModelsLogPosterior(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	counts := randomCounts(random)
	o := newObjective(class, counts, 0.7)
	posterior := func(weights []Weight) (loss float64) {
		for branch := range counts {
			m := NewFamily(class, weights).Model(branch)
			for _, c := range counts[branch] {
				loss -= float64(c.N) * math.Log(probability(m, c))
			}
		}
		for _, w := range weights {
			loss += math.Pow(float64(w.Value), 2) / (2 * o.variance)
		}
		return loss
	}
	a, weightsA := randomWeights(random, o)
	b, weightsB := randomWeights(random, o)
	got, want := valueOf(t, o)(a)-valueOf(t, o)(b), posterior(weightsA)-posterior(weightsB)
	if math.Abs(got-want) > 1e-8 {
		t.Errorf("the objective differs by %v between two points, and the posterior by %v", got, want)
	}
}

func TestOutcomesSumToOne(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	_, weights := randomWeights(random, newObjective(class, randomCounts(random), 1))
	for branch := range 3 {
		m := NewFamily(class, weights).Model(branch)
		for x := range model.Segment(len(class)) {
			for previous := range model.Segment(len(class)) {
				sub, ins := m.Outcomes(model.Word{x}, 1, model.Word{previous})
				if math.Abs(floats.Sum(sub)-float64(min(x, 1))) > 1e-12 || math.Abs(floats.Sum(ins)-1) > 1e-12 {
					t.Fatalf("branch %d, %d after %d: the sums are %v and %v", branch, x, previous, floats.Sum(sub), floats.Sum(ins))
				}
			}
		}
	}
}

func TestWithoutWeightsItIsTheUntrainedModel(t *testing.T) {
	x, y := model.Word{1, 4, 7}, model.Word{1, 5, 7, 2}
	var got, want model.Edits
	NewFamily(class, nil).Model(0).Fill(&got, x, y)
	classical.NewMultinomial(class, nil).Fill(&want, x, y)
	if !floats.EqualApprox(slices.Concat(got.Sub, got.Del, got.Ins, got.End), slices.Concat(want.Sub, want.Del, want.Ins, want.End), 1e-6) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestFitLearnsContextAndSharesBetweenBranches(t *testing.T) {
	const p, b, f, a, i = 1, 2, 3, 4, 5
	// Two branches voice p after a vowel. The third has p only at the start of a word.
	initial := []classical.Count{count(false, p, 0, p, 50), count(false, b, 0, b, 50), count(false, a, p, a, 50), count(false, f, 0, f, 50)}
	voicing := append(slices.Clone(initial), count(false, p, a, b, 50), count(false, p, i, b, 50))
	counts := [][]classical.Count{voicing, voicing, initial}
	weights, err := Fit(t.Context(), 1, class, counts, nil)
	if err != nil {
		t.Fatal(err)
	}
	family := NewFamily(class, weights)
	for _, c := range []struct {
		branch int
		event  classical.Count
		least  float64
	}{{0, count(false, p, 0, p, 0), 0.9}, {0, count(false, p, a, b, 0), 0.9}, {2, count(false, p, a, b, 0), 0.4}} {
		if got := probability(family.Model(c.branch), c.event); got < c.least {
			t.Errorf("branch %d gives %+v a probability of %.2f", c.branch, c.event.Event, got)
		}
	}
	if again, err := Fit(t.Context(), 3, class, counts, nil); err != nil || !slices.Equal(again, weights) {
		t.Errorf("three threads gave other weights, and %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Fit(ctx, 1, class, counts, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled fit gave %v", err)
	}
}
