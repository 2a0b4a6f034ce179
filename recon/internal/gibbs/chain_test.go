package gibbs

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/prior"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

var (
	tinySounds   = []phone.Sound{{}, phone.Describe("a"), phone.Describe("t"), phone.Describe("⁵")}
	tinyReflexes = []likelihood.Witness{
		{Branch: 0, Word: model.Word{2, 1, 3}, Margins: model.Margins{Prefix: []float64{0.7, 0.1, 0.02, 0}, Suffix: []float64{0, 0.03, 0.2, 0.6}, Unrelated: 1e-6}},
		{Branch: 2, Word: model.Word{1, 2}},
	}
)

// tinyTarget has three segments and models with random contextual counts, so that
// the sketches are poor guides.
func tinyTarget(random *rand.Rand) *Target {
	inventory := []model.Segment{1, 2, 3}
	family := classical.NewFamily(classical.FamilyConfig{Sounds: tinySounds, Inventory: inventory, Reflexes: [][]model.Word{{{1, 2, 3}, {1, 2, 3}, {1, 2, 3}}}})
	segment := func(least int) model.Segment { return model.Segment(least + random.IntN(4-least)) }
	counts := make([][][]classical.Count, 3)
	for language := range counts {
		var part []classical.Count
		for i := range 40 {
			context := classical.Context{Segment: segment(1), Left: segment(0), Right: segment(0), Previous: segment(0)}
			part = append(part, classical.Count{Event: classical.Event{Context: context, Outcome: segment(0), Inserting: i%8 == 0}, N: 20 * random.Float32()})
		}
		counts[language] = [][]classical.Count{part}
	}
	words := []model.Word{{2, 1}, {1}, {2, 1, 3}, {1, 2}, {3}, {2}}
	target := &Target{
		Inventory: model.Word{0, 1, 2, 3}, Place: []int32{0, 1, 2, 3}, Power: 0.8,
		Prior: prior.Estimate(words, prior.Config{Order: 3, Segments: 4, Inventory: inventory}),
	}
	for range 16 {
		target.Tilt = append(target.Tilt, 0.4+random.Float32())
	}
	for language := range counts {
		branch := family.Evidence(counts).Branch(language, 0.3)
		target.Branches, target.Sketches = append(target.Branches, branch), append(target.Sketches, branch)
	}
	return target
}

// plainScore is log π by the reference lattice.
func plainScore(target *Target, x model.Word) float64 {
	score := target.Prior.LogProb(x)
	for i := range len(x) + 1 {
		score += math.Log(float64(target.Tilt[4*x.At(i-1)+x.At(i)]))
	}
	for _, w := range tinyReflexes {
		score += target.Power * new(likelihood.Scorer).LogLikelihood(target.Branches[w.Branch], x, w)
	}
	return score
}

func TestIncrementalScoresEqualTheLattice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var chain Chain
	for range 20 {
		target := tinyTarget(random)
		chain.Begin(target, tinyReflexes, model.Word{1, 3, 2, 2, 3, 1}, random)
		for range 5 {
			chain.RedrawEnding()
			chain.RedrawStretch()
			chain.Sweep()
		}
		for _, w := range chain.Weighed() {
			if want := plainScore(target, w.Word); !(math.Abs(w.Score-want) < 1e-4) {
				t.Fatalf("%v scores %v, want %v", w.Word, w.Score, want)
			}
		}
	}
}

// posterior enumerates every word of up to seven segments; longer ones hold next to nothing.
func posterior(target *Target) map[string]float64 {
	exact, total := map[string]float64{}, 0.0
	for words := []model.Word{{1}, {2}, {3}}; len(words) > 0; words = words[1:] {
		x := words[0]
		exact[x.Key()] = math.Exp(plainScore(target, x))
		total += exact[x.Key()]
		for s := model.Segment(1); s <= 3 && len(x) < 7; s++ {
			words = append(words, append(slices.Clip(x), s))
		}
	}
	for key := range exact {
		exact[key] /= total
	}
	return exact
}

func TestEachMoveTargetsTheExactPosterior(t *testing.T) {
	const draws = 60_000
	random := rand.New(rand.NewPCG(2, 2))
	target := tinyTarget(random)
	exact := posterior(target)
	var chain Chain
	for name, move := range map[string]func(){"sweep": chain.Sweep, "ending": chain.RedrawEnding, "stretch": chain.RedrawStretch} {
		chain.Begin(target, tinyReflexes, model.Word{1}, rand.New(rand.NewPCG(3, 3)))
		visits := map[string]float64{}
		for range draws {
			move()
			visits[chain.Word().Key()] += 1.0 / draws
		}
		variation := 0.0
		for key, p := range exact {
			variation += math.Abs(visits[key]-p) / 2
		}
		t.Logf("%s: total variation %.4f", name, variation)
		if variation > 0.03 {
			t.Errorf("%s is too far from the posterior", name)
		}
	}
}

func TestLongestWordsStayInRange(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	long := slices.Repeat(model.Word{1, 2}, 32)
	var chain Chain
	chain.Begin(tinyTarget(random), []likelihood.Witness{{Branch: 0, Word: long}, {Branch: 1, Word: long}, {Branch: 2, Word: long}}, long, random)
	for range 3 {
		chain.RedrawEnding()
		chain.Sweep()
	}
	if x := chain.Word(); len(x) < 20 || len(x) > 64 || !(chain.Weigh(x) > -1000) {
		t.Errorf("reached %v with score %v", x, chain.Weigh(x))
	}
}
