package compare

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// cost scores one step straight from the model. (i, j) segments are already aligned.
func cost(m *soundModel, x, y *entry, s step, i, j int) float64 {
	a, b := at(x.symbols, s.i), at(y.symbols, s.j)
	switch {
	case b == gap:
		return float64(gapScale(j, len(y.symbols)) * x.weights[s.i] * log(m.row(a)[gap]))
	case a == gap:
		return float64(gapScale(i, len(x.symbols)) * y.weights[s.j] * log(m.row(b)[gap]))
	}
	return float64((x.weights[s.i] + y.weights[s.j]) / 2 * log(m.row(a)[b]))
}

// tryAll returns the best score of all alignments of the words from i and j on.
func tryAll(m *soundModel, x, y *entry, i, j int) float64 {
	moreX, moreY := i < len(x.symbols), j < len(y.symbols)
	if !moreX && !moreY {
		return 0
	}
	best := math.Inf(-1)
	if moreX && moreY {
		best = cost(m, x, y, step{i, j}, i, j) + tryAll(m, x, y, i+1, j+1)
	}
	if moreX {
		best = max(best, cost(m, x, y, step{i, -1}, i, j)+tryAll(m, x, y, i+1, j))
	}
	if moreY {
		best = max(best, cost(m, x, y, step{-1, j}, i, j)+tryAll(m, x, y, i, j+1))
	}
	return best
}

func TestAlignerFindsTheBestOfAllAlignments(t *testing.T) {
	words, _ := plant(1, 2, 30)
	for i := range words {
		words[i].Segments = words[i].Segments[i%4:]
	}
	lex, err := newLexicon(words)
	if err != nil {
		t.Fatal(err)
	}
	model := phoneticModel(lex)
	var al aligner
	for _, m := range lex.appendMatches(nil, 0, 1) {
		want := tryAll(model, m.x, m.y, 0, 0)
		scored := float64(al.score(model, m.x, m.y) * (m.x.weight + m.y.weight + 1) / 2)
		var traced float64
		var i, j int
		for _, s := range slices.Backward(al.align(model, m.x, m.y)) {
			traced += cost(model, m.x, m.y, s, i, j)
			i, j = max(i, s.i+1), max(j, s.j+1)
		}
		if math.Abs(scored-want) > 1e-4 || math.Abs(traced-want) > 1e-4 {
			t.Errorf("%v and %v: scored %.5f and traced %.5f, want %.5f", m.x.Segments, m.y.Segments, scored, traced, want)
		}
	}
}

func TestAgglomerateMatchesTheCubicAlgorithm(t *testing.T) {
	const n = 25
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		var quick, slow linkage
		quick.reset(n)
		slow.reset(n)
		for a := range n {
			for b := range a {
				p := random.Float32() * random.Float32()
				quick.link(a, b, p)
				slow.link(a, b, p)
			}
		}
		quick.agglomerate()
		for {
			best, bestA, bestB := float32(threshold), 0, 0
			for a := range n {
				for b := a + 1; b < n; b++ {
					if slow.size[a]*slow.size[b] > 0 && slow.strength(a, b) > best {
						best, bestA, bestB = slow.strength(a, b), a, b
					}
				}
			}
			if bestB == 0 {
				break
			}
			slow.join(bestA, bestB)
		}
		if !slices.Equal(quick.set, slow.set) {
			t.Errorf("seed %d: got %v, want %v", seed, quick.set, slow.set)
		}
	}
}

func TestTailBoundHoldsForTheBinomial(t *testing.T) {
	const n, p = 100, 0.03
	mass, tail := math.Pow(1-p, n), 1.0
	for k := range 16 {
		bound := tailBound(float64(k)-n*p, n*p*(1-p))
		if bound < tail || bound > 20*tail {
			t.Errorf("at least %d hits have probability %.3g, but the bound is %.3g", k, tail, bound)
		}
		tail -= mass
		mass *= float64(n-k) / float64(k+1) * p / (1 - p)
	}
}

func TestCommonEndingsWeighLittle(t *testing.T) {
	words, _ := plant(1, 1, 100)
	for i := range words {
		words[i].Segments = append(words[i].Segments, "r", "e")
	}
	lex, err := newLexicon(words)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range lex.languages[0].words {
		if ending := e.weights[len(e.weights)-2:]; slices.Max(ending) > 0.1 || e.weights[2] < 0.4 {
			t.Errorf("%v has the weights %.2f", e.Segments, e.weights)
		}
	}
}
