package likelihood_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/testfamily"
)

// A tone's context is its syllable's onset, so one edit can change rows far apart.
var symbols = []string{"a", "i", "t", "b", "h", "⁵"}

var shapes = map[string]string{"flat": "(A,B,C)root;", "tree": "((A,B)P,C)root;"}

// randomWitnesses may share a branch, and two in three have margins.
func randomWitnesses(f *testfamily.Family, random *rand.Rand, most int) []likelihood.Witness {
	witnesses := make([]likelihood.Witness, 1+random.IntN(most))
	for i := range witnesses {
		w := likelihood.Witness{Branch: random.IntN(f.Family.Root()), Word: f.RandomWord(random, 9)}
		if random.IntN(3) > 0 {
			w.Margins = f.Models.Affixes.Margins(make([]float64, 2*len(w.Word)+2), w.Branch, w.Word, []int{random.IntN(4)})
		}
		witnesses[i] = w
	}
	return witnesses
}

// neighbour replaces a stretch of x, which may be empty or all of it, by up to two segments.
func neighbour(f *testfamily.Family, random *rand.Rand, x model.Word) model.Word {
	from := random.IntN(len(x) + 1)
	to := from + random.IntN(len(x)-from+1)
	word := slices.Concat(x[:from], f.RandomWord(random, 3)[1:], x[to:])
	if len(word) == 0 {
		return x
	}
	return word
}

func checkRows(t *testing.T, f *testfamily.Family, rows *likelihood.Rows, witnesses []likelihood.Witness, x model.Word) {
	t.Helper()
	const tolerance = 1e-4 // the models' probabilities have single precision
	var scorer likelihood.Scorer
	each, total := rows.Likelihoods(nil, x), 0.0
	for i, w := range witnesses {
		want := scorer.LogLikelihood(f.Models.Branches[w.Branch], x, w)
		if got := math.Log(each[i]); !(math.Abs(got-want) < tolerance) {
			t.Fatalf("log p(%v | %v) = %v, want %v", w.Word, x, got, want)
		}
		total += want
	}
	if got := rows.LogLikelihood(x); !(math.Abs(got-total) < tolerance*float64(len(witnesses))) {
		t.Fatalf("%v scores %v against %d witnesses, want %v", x, got, len(witnesses), total)
	}
}

func TestRowsEqualTheScorer(t *testing.T) {
	var rows likelihood.Rows // reused, as nothing may be left over from other models or witnesses
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 1))
			for range 60 {
				f := testfamily.New(t, shape, symbols, random)
				witnesses, x := randomWitnesses(f, random, 5), f.RandomWord(random, 8)
				rows.Begin(f.Models.Local, witnesses)
				for range 10 {
					rows.Settle(x)
					checkRows(t, f, &rows, witnesses, x)
					checkRows(t, f, &rows, witnesses, f.RandomWord(random, 8))
					for range 5 {
						checkRows(t, f, &rows, witnesses, neighbour(f, random, x))
					}
					x = neighbour(f, random, x)
				}
			}
		})
	}
}

func TestRowsDoNotUnderflowWithManyWitnesses(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	f := testfamily.New(t, shapes["flat"], symbols, random)
	var witnesses []likelihood.Witness
	for len(witnesses) < 400 {
		witnesses = append(witnesses, randomWitnesses(f, random, 5)...)
	}
	var rows likelihood.Rows
	x := f.RandomWord(random, 8)
	rows.Begin(f.Models.Local, witnesses)
	rows.Settle(x)
	checkRows(t, f, &rows, witnesses, neighbour(f, random, x))
}
