package compare

import (
	"flag"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

var refit = flag.Bool("refit", false, "fit the coefficients again, leaving out each list in turn")

// fit is a weighted logistic regression by Newton's method, in which each list
// counts the same.
func fit(tb testing.TB, lists [][]example) coefficients {
	const ridge = 1e-3
	var c coefficients
	for range 8 {
		slope, curvature := mat.NewVecDense(pieces, nil), mat.NewSymDense(pieces, nil)
		for i := range pieces {
			slope.SetVec(i, -ridge*c[i])
			curvature.SetSym(i, i, ridge)
		}
		for _, examples := range lists {
			total := 0.0
			for _, e := range examples {
				total += e.weight
			}
			for _, e := range examples {
				p, x := c.probability(e.evidence), mat.NewVecDense(pieces, e.evidence[:])
				residual := -p
				if e.cognate {
					residual++
				}
				slope.AddScaledVec(slope, e.weight/total*residual, x)
				curvature.SymRankOne(curvature, e.weight/total*p*(1-p), x)
			}
		}
		var step mat.VecDense
		if err := step.SolveVec(curvature, slope); err != nil {
			tb.Fatal(err)
		}
		for i := range c {
			c[i] += step.AtVec(i)
		}
	}
	return c
}

// passes searches a public list with the given coefficients. It returns the F-score
// after each pass, and the expert's pairs as the first and last pass saw them.
func passes(t *testing.T, name string, first, later coefficients) (f []float64, firstPairs, lastPairs []example) {
	words, expert := readPublic(t, name)
	s, err := newSearch(words, Options{})
	if err != nil {
		t.Fatal(err)
	}
	examples := func() (all []example) {
		for i := range words {
			words[i].Known = expert[i]
		}
		s.forExamples(func(e example) { all = append(all, e) })
		for i := range words {
			words[i].Known = 0
		}
		return all
	}
	if err := s.firstPass(t.Context(), first); err != nil {
		t.Fatal(err)
	}
	f, firstPairs = append(f, bCubed(s.verdicts, expert)), examples()
	for i := range firstPairs {
		firstPairs[i].evidence[kinship], firstPairs[i].evidence[stability] = 0, 0
	}
	for range rounds {
		if err := s.round(t.Context(), later); err != nil {
			t.Fatal(err)
		}
		f = append(f, bCubed(s.verdicts, expert))
	}
	return f, firstPairs, examples()
}

func TestRefit(t *testing.T) {
	if !*refit {
		t.Skip("runs with -refit")
	}
	var firstPairs, lastPairs [][]example
	for _, name := range publicLists {
		_, first, last := passes(t, name, soundOdds, correspondenceOdds)
		firstPairs, lastPairs = append(firstPairs, first), append(lastPairs, last)
	}
	t.Logf("soundOdds %.2f, correspondenceOdds %.2f", fit(t, firstPairs), fit(t, lastPairs))
	var mean [1 + rounds]float64
	for i, name := range publicLists {
		others := func(all [][]example) [][]example { return slices.Concat(all[:i], all[i+1:]) }
		f, _, _ := passes(t, name, fit(t, others(firstPairs)), fit(t, others(lastPairs)))
		t.Logf("%-13s left out: F by pass %.3f", name, f)
		for pass := range mean {
			mean[pass] += f[pass] / float64(len(publicLists))
		}
	}
	t.Logf("mean %.4f", mean)
	if mean[rounds] < 0.905 {
		t.Error("the mean F is below 0.905")
	}
}
