package recon_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/laws"
	"github.com/urwort/urwort/recon/score"
)

// The most that the default's mean edit distance may be, over so many seeds. Each
// limit is at most about three standard errors above the mean of many seeds.
// Lower it whenever the default improves.
var errorLimits = []struct {
	family string
	listed bool
	seeds  int
	limit  float64
}{
	{"burmish", true, 1, 0.81},
	{"burmish", false, 6, 1.87},
	{"purus", true, 4, 0.38},
	{"purus", false, 10, 0.94},
	{"demo", true, 1, 0.84},
}

// readFamily returns a public family or the demo, as the command line would run it.
func readFamily(t *testing.T, name string, listed bool) (input recon.Input, gold dataset.Gold) {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	if name == "demo" {
		reading, prior, err := demo.Load()
		check(err)
		input, gold = recon.Input{Table: reading.Table, Prior: prior, Tree: demo.FitTree(reading)}, reading.Gold
	} else {
		reading, err := dataset.Read(testenv.Data(t, "families", name, "cognates.tsv"), dataset.Options{})
		check(err)
		input.Table = reading.Table
		input.Prior, err = dataset.ReadWords(testenv.Data(t, "families", name, "prior.txt"), dataset.SegmentSpaces)
		check(err)
		gold.Forms, err = dataset.ReadColumn(testenv.Data(t, "families", name, "gold.tsv"), dataset.SegmentSpaces, "gold")
		check(err)
	}
	if !listed {
		input.Prior = nil
	}
	return input, gold
}

// The demo takes seconds to train, so the tests share its first seed.
var trainedDemo *recon.Iteration

func trainFamily(t *testing.T, name string, input recon.Input, seed uint64) *recon.Iteration {
	t.Helper()
	if name != "demo" || input.Prior == nil || seed != 1 {
		return trainAtLength(t, input, "", seed)
	}
	if trainedDemo == nil {
		trainedDemo = trainAtLength(t, input, "", seed)
	}
	return trainedDemo
}

func TestTheDefaultKeepsItsAccuracy(t *testing.T) {
	for _, c := range errorLimits {
		t.Run(fmt.Sprint(c.family, "/listed=", c.listed), func(t *testing.T) {
			input, gold := readFamily(t, c.family, c.listed)
			var distances []float64
			mean := 0.0
			for seed := range uint64(c.seeds) {
				summary := score.Compare(input.Table, trainFamily(t, c.family, input, 1+seed).Forms(), gold, nil)
				if summary.Sets == 0 {
					t.Fatal("no set was scored")
				}
				distances = append(distances, summary.Distance)
				mean += summary.Distance / float64(c.seeds)
			}
			t.Logf("mean edit distance %.3f, by seed %.3f", mean, distances)
			if mean > c.limit {
				t.Errorf("want at most %v", c.limit)
			}
		})
	}
}

func TestTheDemosItalianPalatalisesK(t *testing.T) {
	input, _ := readFamily(t, "demo", true)
	sources := map[string][]laws.Law{}
	for _, law := range trainFamily(t, "demo", input, 1).Laws()[slices.Index(input.Table.Languages, "Italian")] {
		for _, change := range law.Changes {
			if change.To == "t ʃ" {
				sources[change.From] = append(sources[change.From], law)
			}
		}
	}
	beforeFrontVowel := func(law laws.Law) bool { return strings.Contains(law.Environment, "_ front vowel") }
	if !slices.ContainsFunc(sources["k"], beforeFrontVowel) || sources["h"] != nil {
		t.Errorf("tʃ comes from %v", sources)
	}
}
