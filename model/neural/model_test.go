package neural

import (
	"math"
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
)

func TestFirstWeightsAreSpreadAsPyTorchs(t *testing.T) {
	m := newCoiner(55).model(50, -1)
	var squares, counts [len(parameters{})]float64
	for p, row := range m.weights.rows(m.shape) {
		for _, x := range row {
			squares[p], counts[p] = squares[p]+float64(x*x), counts[p]+1
		}
	}
	for p := range squares {
		want := 1.0 / (3 * 50)
		if p == inputEmbedding || p == outputEmbedding {
			want = 1
		}
		if got := squares[p] / counts[p]; math.Abs(got/want-1) > 0.1 {
			t.Errorf("matrix %d has variance %v, want %v", p, got, want)
		}
	}
}

func TestOutcomesAgreeWithFillAndSumToOne(t *testing.T) {
	f := newCoiner(9)
	m, x, y := f.model(7, 2), f.word(5), f.word(6)
	var e model.Edits
	m.Fill(&e, x, y)
	for i := range e.Rows {
		for j, written := range y {
			sub, ins := m.Outcomes(x, i, y[:j])
			k, sum := i*e.Cols+j, 0.0
			for s := range f.segments {
				sum += sub[s] + ins[s]
			}
			got := []float64{sub[written], sub[model.Boundary], ins[written], ins[model.Boundary], sub[f.segments-1], ins[f.segments-1], sum}
			want := []float64{e.Sub[k], e.Del[k], e.Ins[k], e.End[k], 0, 0, float64(min(i+1, 2))}
			if !slices.EqualFunc(got, want, func(a, b float64) bool { return near(a, b, 1e-6) }) {
				t.Fatalf("at (%d, %d): got %v, want %v", i, j, got, want)
			}
		}
	}
}

func TestLikelihoodSumsTowardOne(t *testing.T) {
	f := newCoiner(3) // one output, so that every y can be listed
	m, x, sum := f.model(6, -1), model.Word{1, 2, 1}, 0.0
	for length := range 100 {
		sum += math.Exp(logLikelihood(m, x, f.word(length)))
	}
	if !near(sum, 1, 1e-5) {
		t.Errorf("p(y | x) sums to %v", sum)
	}
}

func TestOnlyTheContextMatters(t *testing.T) {
	const length, i, j = 15, 8, 9
	f := newCoiner(9)
	changed := func(w model.Word, at int) model.Word {
		w = slices.Clone(w)
		w[at] = w[at]%7 + 1
		return w
	}
	for _, context := range []int{0, 1, 2, 5, -1} {
		m, x, y := f.model(8, context), f.word(length), f.word(j)
		outcomes := func(x, y model.Word) []float64 {
			sub, ins := m.Outcomes(x, i, y)
			return append(sub, ins...)
		}
		want := outcomes(x, y)
		for at := range x {
			seen := context < 0 || max(at-(i-1), i-1-at) <= context
			if slices.Equal(outcomes(changed(x, at), y), want) == seen {
				t.Errorf("context %d: input %d should matter: %v", context, at, seen)
			}
		}
		for at := range y {
			seen := context < 0 || j-at <= context+1
			if slices.Equal(outcomes(x, changed(y, at)), want) == seen {
				t.Errorf("context %d: output %d should matter: %v", context, at, seen)
			}
		}
		if slices.Equal(outcomes(append(x, 1), append(model.Word{1}, y...)), want) == (context < 0) {
			t.Errorf("context %d: the words' lengths should matter: %v", context, context < 0)
		}
	}
}

func TestASegmentOutsideTheAlphabetCannotBeWritten(t *testing.T) {
	m := newCoiner(5).model(4, -1)
	if got := logLikelihood(m, model.Word{1}, model.Word{1, 999}); !math.IsInf(got, -1) {
		t.Errorf("writing it has log probability %v", got)
	}
	if got, want := logLikelihood(m, model.Word{999}, model.Word{1}), logLikelihood(m, model.Word{0}, model.Word{1}); got != want {
		t.Errorf("reading it gives %v, and a boundary %v", got, want)
	}
}

func TestValidate(t *testing.T) {
	for name, spoil := range map[string]func(*Config){
		"no alphabet":   func(c *Config) { c.Segments = 0 },
		"no dimension":  func(c *Config) { c.Dim = 0 },
		"huge":          func(c *Config) { c.Dim = MaxDim + 1 },
		"negative rate": func(c *Config) { c.LearningRate = -1 },
		"NaN rate":      func(c *Config) { c.LearningRate = math.NaN() },
		"stray output":  func(c *Config) { c.Outputs[0] = 5 },
	} {
		c := newCoiner(5).config(4, -1)
		check(t, c.Validate())
		spoil(&c)
		if c.Validate() == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
