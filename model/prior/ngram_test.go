package prior

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
)

func randomWords(random *rand.Rand, n int) (words []model.Word) {
	for range n {
		word := make(model.Word, 1+random.IntN(6))
		for i := range word {
			word[i] = model.Segment(1 + random.IntN(4))
		}
		words = append(words, word)
	}
	return words
}

// cuesOf spells out what a history of position i knows, from the newest segment back.
func cuesOf(word model.Word, i int, config Config) (cues []int) {
	for back := 1; back < config.Order && back <= i+1; back++ {
		if s := word.At(i - back); config.Class != nil && back <= classedDepth {
			cues = append(cues, -1-int(config.Class[s]), int(s))
		} else {
			cues = append(cues, int(s))
		}
	}
	return cues
}

// plainCount is how often s follows a history: its observations if no longer
// history has them, else what those longer ones credit to it.
func plainCount(words []model.Word, config Config, history []int, s model.Segment) (count float64) {
	var longer []int
	for _, word := range words {
		for i := range len(word) + 1 {
			switch cues := cuesOf(word, i, config); {
			case word.At(i) != s || len(cues) < len(history) || !slices.Equal(cues[:len(history)], history):
			case len(cues) == len(history):
				count++
			case !slices.Contains(longer, cues[len(history)]):
				longer = append(longer, cues[len(history)])
			}
		}
	}
	for _, cue := range longer {
		count += math.Pow(plainCount(words, config, append(slices.Clip(history), cue), s), growth)
	}
	return count
}

const growth, discount, strength = 0.4, 0.8, 0.5

func plainProb(words []model.Word, config Config, history []int, s model.Segment) float64 {
	below := 1 / float64(len(config.Inventory)+1)
	if len(history) > 0 {
		below = plainProb(words, config, history[:len(history)-1], s)
	}
	own, total, spare := 0.0, strength, strength
	for _, outcome := range append(slices.Clip(config.Inventory), model.Boundary) {
		count := plainCount(words, config, history, outcome)
		total, spare = total+count, spare+discount*math.Pow(count, growth)
		if outcome == s {
			own = count - discount*math.Pow(count, growth)
		}
	}
	return (own + spare*below) / total
}

func TestAutomatonEqualsThePlainFormula(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for order := 1; order <= 5; order++ {
		for _, class := range [][]uint8{nil, {0, 1, 1, 2, 2, 2}} {
			config := Config{Order: order, Segments: 6, Inventory: []model.Segment{4, 2, 3, 1}, Class: class}
			words := randomWords(random, 12)
			g := Estimate(words, config)
			for _, x := range append(randomWords(random, 4), words[0]) {
				want := 0.0
				for i := range len(x) + 1 {
					want += math.Log(plainProb(words, config, cuesOf(x, i, config), x.At(i)))
				}
				if got := g.LogProb(x); !(math.Abs(got-want) < 1e-4) {
					t.Errorf("order %d, classes %v: log p(%v) = %v, want %v", order, class, x, got, want)
				}
			}
		}
	}
}

func TestEveryStateIsADistribution(t *testing.T) {
	g := Estimate(randomWords(rand.New(rand.NewPCG(2, 2)), 200), Config{Order: 4, Segments: 6, Inventory: []model.Segment{1, 2, 3, 4}})
	for state := range State(len(g.prob) / g.width) {
		prob, _ := g.Row(state)
		if total := prob[0] + prob[1] + prob[2] + prob[3] + prob[4]; math.Abs(float64(total)-1) > 1e-5 || slices.Min(prob) <= 0 {
			t.Fatalf("state %d: %v", state, prob)
		}
	}
	if got := g.LogProb(model.Word{5}); got > math.Log(stray) || math.IsInf(got, 0) {
		t.Errorf("a segment outside the inventory scores %v", got)
	}
}
