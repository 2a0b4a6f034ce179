package recon_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/laws"
)

// A plantedRule is a sound change as a regular expression, on words in which
// every segment is one character.
type plantedRule struct {
	pattern     *regexp.Regexp
	replacement string
	law         string // as the report should state it
}

func planted(pattern, replacement, law string) plantedRule {
	return plantedRule{regexp.MustCompile(pattern), replacement, law}
}

var plantedFamily = []struct {
	name  string
	rules []plantedRule
}{
	{"North", []plantedRule{planted("k([ie])", "ʧ$1", "k > ʧ / _ front vowel"), planted("m$", "", "m > ∅ / _ #")}},
	{"East", []plantedRule{planted("^s", "h", "s > h / # _"), planted("o", "u", "o > u")}},
	{"West", []plantedRule{planted("l", "r", "l > r"), planted("^p", "f", "p > f / # _")}},
	{"South", []plantedRule{planted("([ie][^aeiou]+)a", "${1}ɛ", "a > ɛ / front vowel C₀ _")}},
}

// harmonic is the daughter whose a agrees with the vowel before it.
const harmonic = 3

func plantedWord(r *rand.Rand) string {
	pick := func(from string) string { return string(from[r.IntN(len(from))]) }
	word := pick("ptksmnl") + pick("aeiou")
	if r.IntN(3) == 0 {
		word += pick("nl")
	}
	word += pick("ptksmnl") + pick("aaaaeiou")
	if r.IntN(3) == 0 {
		word += pick("mns")
	}
	return word
}

func plantedReflex(word string, language int) dataset.Form {
	for _, rule := range plantedFamily[language].rules {
		word = rule.pattern.ReplaceAllString(word, rule.replacement)
	}
	return strings.Split(word, "")
}

// trainPlanted shows a model the daughters and, as its prior, other words of the
// proto-language. It never sees the ancestor of any set as such.
func trainPlanted(t *testing.T, model recon.Model) *recon.Iteration {
	t.Helper()
	testenv.Long(t)
	r := rand.New(rand.NewPCG(1, 1))
	input := recon.Input{Table: &dataset.Table{Name: "planted"}}
	for _, daughter := range plantedFamily {
		input.Table.Languages = append(input.Table.Languages, daughter.name)
	}
	for i := range 200 {
		set, word := dataset.Set{ID: fmt.Sprint(i)}, plantedWord(r)
		for language := range plantedFamily {
			set.Forms = append(set.Forms, plantedReflex(word, language))
		}
		input.Table.Sets = append(input.Table.Sets, set)
		input.Prior = append(input.Prior, strings.Split(plantedWord(r), ""))
	}
	settings := recon.DefaultSettings()
	settings.Model = model
	problem, err := recon.NewProblem(input, settings)
	if err != nil {
		t.Fatal(err)
	}
	snapshot, err := recon.Train(t.Context(), problem, recon.Options{Device: "cpu"})
	if err != nil {
		t.Fatal(err)
	}
	return snapshot.Result()
}

// harmonyAccuracy is the share of new words with a in their second syllable whose
// reflex the iteration predicts exactly.
func harmonyAccuracy(it *recon.Iteration) float64 {
	const words = 200
	r, secondA := rand.New(rand.NewPCG(2, 2)), regexp.MustCompile("[aeiou].+a")
	right := 0
	for tried := 0; tried < words; {
		if word := plantedWord(r); secondA.MatchString(word) {
			if tried++; slices.Equal(it.Reflex(strings.Split(word, ""), harmonic), plantedReflex(word, harmonic)) {
				right++
			}
		}
	}
	return float64(right) / words
}

func TestPlantedLawsAreRecovered(t *testing.T) {
	it := trainPlanted(t, "")
	for language, daughter := range plantedFamily {
		found := it.Laws()[language]
		for _, rule := range daughter.rules {
			if !slices.ContainsFunc(found, func(law laws.Law) bool { return law.String() == rule.law && law.Regularity() > 0.9 }) {
				t.Errorf("%s lacks %s", daughter.name, rule.law)
			}
		}
		if len(found) != len(daughter.rules) {
			t.Errorf("%s has the laws %v", daughter.name, found)
		}
	}
}

func TestPlantedHarmonyNeedsTheNeuralModel(t *testing.T) {
	// Two of the five vowels are front, so ignoring harmony gets about 60% right.
	classical := harmonyAccuracy(trainPlanted(t, recon.ModelClassical))
	neural := harmonyAccuracy(trainPlanted(t, recon.ModelNeural))
	t.Logf("harmony in new words: classical %.1f%%, neural %.1f%%", 100*classical, 100*neural)
	if neural < 0.9 || neural < classical+0.2 {
		t.Error("the neural model should predict nearly all, and far more than the classical one")
	}
}
