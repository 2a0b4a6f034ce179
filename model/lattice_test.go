package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomEdits(random *rand.Rand, n, m int, scale float64) *Edits {
	var d Edits
	d.Reset(n, m)
	for k := range d.Sub {
		i, j := k/d.Cols, k%d.Cols
		d.End[k] = scale * random.Float64()
		if i > 0 {
			d.Del[k] = scale * random.Float64()
		}
		if j < m {
			d.Ins[k] = scale * random.Float64()
		}
		if i > 0 && j < m {
			d.Sub[k] = scale * random.Float64()
		}
	}
	return &d
}

// enumerate follows the paper's pseudocode down every edit sequence.
func enumerate(d *Edits) (total float64, expected *Edits, best []Step) {
	expected = new(Edits)
	expected.Reset(d.Rows-1, d.Cols-1)
	most := 0.0
	var walk func(i, j int, inserting bool, p float64, used []*float64, steps []Step)
	walk = func(i, j int, inserting bool, p float64, used []*float64, steps []Step) {
		k := i*d.Cols + j
		switch {
		case j == d.Cols || i == d.Rows && j < d.Cols-1:
		case i == d.Rows:
			total += p
			for _, count := range used {
				*count += p
			}
			if p > most {
				most, best = p, slices.Clone(steps)
			}
		case inserting:
			walk(i, j+1, true, p*d.Ins[k], append(used, &expected.Ins[k]), append(steps, Step{Insert, i, j, 0}))
			walk(i+1, j, false, p*d.End[k], append(used, &expected.End[k]), steps)
		default:
			walk(i, j+1, true, p*d.Sub[k], append(used, &expected.Sub[k]), append(steps, Step{Substitute, i, j, 0}))
			walk(i+1, j, false, p*d.Del[k], append(used, &expected.Del[k]), append(steps, Step{Delete, i, j, 0}))
		}
	}
	walk(0, 0, true, 1, nil, nil)
	return total, expected, best
}

func cells(e *Edits) []float64 {
	return slices.Concat(e.Sub, e.Del, e.Ins, e.End, e.Margins.Prefix, e.Margins.Suffix, []float64{e.Margins.Unrelated})
}

func TestLatticeEqualsEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var lattice Lattice
	for range 300 {
		d := randomEdits(random, random.IntN(5), random.IntN(5), 1)
		total, want, best := enumerate(d)
		var plain, logged Edits
		logged.Reset(d.Rows-1, d.Cols-1)
		for _, got := range []float64{lattice.LogLikelihood(d), lattice.Posterior(&plain, d), lattice.logPosterior(&logged, logEdits(d))} {
			if !(math.Abs(got-math.Log(total)) < 1e-10) {
				t.Fatalf("log p = %v, want %v", got, math.Log(total))
			}
		}
		for _, got := range [][]float64{cells(&plain), cells(&logged)} {
			for k, mass := range cells(want) {
				if !(math.Abs(got[k]-mass/total) < 1e-10) {
					t.Fatalf("posterior %d = %v, want %v", k, got[k], mass/total)
				}
			}
		}
		got := Align(d, &plain)
		if !slices.EqualFunc(got, best, func(a, b Step) bool { return a.Posterior > 0 && Step{a.Op, a.Row, a.Col, 0} == b }) {
			t.Fatalf("aligned %v, want %v", got, best)
		}
	}
}

func TestLongestWordsDoNotUnderflow(t *testing.T) {
	for _, n := range []int{1, 64} {
		var expected Edits
		logP := new(Lattice).Posterior(&expected, randomEdits(rand.New(rand.NewPCG(2, 2)), n, 64, 1e-12))
		written := 0.0
		for k := range expected.Sub {
			written += expected.Sub[k] + expected.Ins[k]
		}
		if math.IsInf(logP, 0) || !(math.Abs(written-64) < 1e-6) {
			t.Errorf("from %d segments: log p = %v and %v segments written", n, logP, written)
		}
	}
}

func TestImpossiblePairHasNoAlignment(t *testing.T) {
	var delta, expected Edits
	delta.Reset(2, 2)
	logP := new(Lattice).Posterior(&expected, &delta)
	if !math.IsInf(logP, -1) || slices.Max(cells(&expected)) != 0 || Align(&delta, &expected) != nil {
		t.Errorf("log p = %v, posteriors %v", logP, expected)
	}
}

func TestDistance(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{{"", "", 0}, {"", "abc", 3}, {"kitten", "sitting", 3}, {"absɛns", "assɛnte", 3}, {"ab", "ba", 2}} {
		if got := Distance([]rune(c.a), []rune(c.b)); got != c.want {
			t.Errorf("d(%s, %s) = %d, want %d", c.a, c.b, got, c.want)
		}
	}
}
