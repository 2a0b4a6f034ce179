package recon_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
)

var fourSisters = plantedFamily{"(North,East,West,South)Proto;", map[string][]plantedRule{
	"North": {planted("k([ie])", "ʧ$1", "k > ʧ / _ front vowel"), planted("m$", "", "m > ∅ / _ #")},
	"East":  {planted("^s", "h", "s > h / # _"), planted("o", "u", "o > u")},
	"West":  {planted("l", "r", "l > r"), planted("^p", "f", "p > f / # _")},
	"South": {planted("([ie][^aeiou]+)a", "${1}ɛ", "a > ɛ / front vowel C₀ _")},
}}

const (
	north = iota
	east
	west
	south
)

func TestPlantedLawsAreRecovered(t *testing.T) {
	input, _ := fourSisters.sow(t, 200)
	for language, found := range trainAtLength(t, input, "", 1).Laws() {
		fourSisters.checkLaws(t, input.Table.Languages[language], found)
	}
}

// harmonyAccuracy is the share of new words with a in their second syllable whose
// reflex in South the iteration predicts exactly.
func harmonyAccuracy(it *recon.Iteration) float64 {
	const words = 200
	r, secondA := rand.New(rand.NewPCG(2, 2)), regexp.MustCompile("[aeiou].+a")
	right := 0
	for tried := 0; tried < words; {
		word := plantedWord(r)
		if !secondA.MatchString(word) {
			continue
		}
		tried++
		if slices.Equal(it.Reflex(formOf(word), south), formOf(fourSisters.change(word, "South"))) {
			right++
		}
	}
	return float64(right) / words
}

func TestPlantedHarmonyNeedsTheNetwork(t *testing.T) {
	for sets, least := range map[int]float64{200: 0.9, 200 / 3: 0.85} {
		t.Run(fmt.Sprint(sets, " sets"), func(t *testing.T) {
			// Two of the five vowels are front, so ignoring harmony gets about 60% right.
			input, _ := fourSisters.sow(t, sets)
			classical := harmonyAccuracy(trainAtLength(t, input, recon.ModelClassical, 1))
			neural := harmonyAccuracy(trainAtLength(t, input, recon.ModelNeural, 1))
			t.Logf("harmony in new words: classical %.1f%%, neural %.1f%%", 100*classical, 100*neural)
			if neural < least || neural < classical+0.2 {
				t.Error("the network should predict nearly all, and far more than the classical model")
			}
		})
	}
}

// An addition is what a daughter did to a word besides its sound changes.
type addition struct {
	prefix, suffix int
	loan           bool
}

// addMaterial gives many of North's words a prefix and of East's a suffix. West
// doubles the first syllable of some, and South has borrowed some.
func addMaterial(table *dataset.Table) (added [][4]addition) {
	r := rand.New(rand.NewPCG(3, 3))
	added = make([][4]addition, len(table.Sets))
	for i, set := range table.Sets {
		if r.IntN(3) == 0 {
			set.Forms[north], added[i][north].prefix = slices.Concat(formOf("ma"), set.Forms[north]), 2
		}
		if r.IntN(3) == 0 {
			set.Forms[east], added[i][east].suffix = slices.Concat(set.Forms[east], formOf("tin")), 3
		}
		if r.IntN(5) == 0 {
			set.Forms[west], added[i][west].prefix = slices.Concat(set.Forms[west][:2], set.Forms[west]), 2
		}
		if r.IntN(10) == 0 {
			set.Forms[south], added[i][south].loan = formOf(plantedWord(r)), true
		}
	}
	return added
}

func TestPlantedAffixesAndLoansStayOutOfStemsAndLaws(t *testing.T) {
	for _, list := range []string{"a list", "none"} {
		t.Run(list, func(t *testing.T) {
			input, histories := fourSisters.sow(t, 200)
			if list == "none" {
				input.Prior = nil
			}
			added := addMaterial(input.Table)
			it := trainAtLength(t, input, "", 1)
			checkForms(t, it, histories, it.Problem().Root())
			for language, found := range it.Laws() {
				fourSisters.checkLaws(t, input.Table.Languages[language], found)
			}
			checkStems(t, it, added)
			checkAffixes(t, it, map[int]string{north: "ma-", east: "-tin", west: "RED-"})
			checkLoans(t, it, added)
		})
	}
}

func checkStems(t *testing.T, it *recon.Iteration, added [][4]addition) {
	t.Helper()
	alignments, err := it.Align(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, language := range []int{north, east, west} {
		right := 0
		for set := range added {
			a, want := alignments[set][language], added[set][language]
			if a.Prefix == want.prefix && a.Suffix == want.suffix && a.Doubt < 0.5 {
				right++
			}
		}
		checkShare(t, "stems in "+it.Problem().Table.Languages[language], right, len(added), 0.95)
	}
}

func checkAffixes(t *testing.T, it *recon.Iteration, commonest map[int]string) {
	t.Helper()
	affixes, err := compare.Affixes(t.Context(), it)
	if err != nil {
		t.Fatal(err)
	}
	for language, want := range commonest {
		if got := affixes[language]; len(got) == 0 || got[0].String() != want {
			t.Errorf("%s has the affixes %v, want %s first", it.Problem().Table.Languages[language], got, want)
		}
	}
}

// checkLoans looks for the loans among as many of the first doubts.
func checkLoans(t *testing.T, it *recon.Iteration, added [][4]addition) {
	t.Helper()
	doubts, err := compare.Doubts(t.Context(), it)
	if err != nil {
		t.Fatal(err)
	}
	loans, found := 0, 0
	for set := range added {
		if added[set][south].loan {
			loans++
		}
	}
	for _, doubt := range doubts[:min(loans, len(doubts))] {
		if added[doubt.Set][doubt.Language].loan {
			found++
		}
	}
	checkShare(t, "loans among the first doubts", found, loans, 0.8)
}

// Most of the languages are Coast's, so on a flat tree its changes would outvote the rest.
var threeSubgroups = plantedFamily{"((Bay,Cape,Cove,Reef,Spit)Coast,(Peak,Pass)Hills,(Ford,Weir)River)Proto;", map[string][]plantedRule{
	"Coast": {planted("l", "r", "l > r"), planted("^p", "f", "p > f / # _"), planted("k([ie])", "ʧ$1", "k > ʧ / _ front vowel"), planted("u", "y", "u > y")},
	"Hills": {planted("^s", "h", "s > h / # _"), planted("o", "u", "o > u"), planted("t", "θ", "t > θ")},
	"River": {planted("e", "i", "e > i"), planted("k", "x", "k > x"), planted("m$", "", "m > ∅ / _ #"), planted("p", "b", "p > b")},
	"Bay":   {planted("^t", "d", "t > d / # _")},
	"Cape":  {planted("n$", "ŋ", "n > ŋ / _ #")},
	"Reef":  {planted("f", "h", "f > h")},
	"Peak":  {planted("^k", "ʔ", "k > ʔ / # _")},
	"Ford":  {planted("s$", "", "s > ∅ / _ #")},
}}

// subgroups returns the languages under each ancestor, in an order that no tree affects.
func subgroups(root *tree.Node) (groups []string) {
	for node := range root.All() {
		if !node.IsLeaf() {
			groups = append(groups, fmt.Sprint(slices.Sorted(slices.Values(node.Leaves()))))
		}
	}
	slices.Sort(groups)
	return groups
}

func TestPlantedTreeGivesBackItsFormsAndLaws(t *testing.T) {
	input, histories := threeSubgroups.sow(t, 150)
	if inferred := tree.Infer(input.Table); !slices.Equal(subgroups(inferred), subgroups(input.Tree)) {
		t.Errorf("inferred %s", inferred.Newick())
	}
	for name, prior := range map[string][]dataset.Form{"a list": input.Prior, "none": nil} {
		t.Run(name, func(t *testing.T) {
			input.Prior = prior
			it := trainAtLength(t, input, "", 1)
			found, err := it.BranchLaws(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for number, node := range it.Problem().Nodes() {
				threeSubgroups.checkLaws(t, node.Name, found[number])
				if node.Children != nil {
					checkForms(t, it, histories, number)
				}
			}
		})
	}
}

func TestATreeIsInferredUnlessMostLanguagesHaveTones(t *testing.T) {
	for tonal, want := range map[int]bool{0: true, 2: true, 9: false} {
		input, _ := threeSubgroups.sow(t, 150)
		input.Tree = nil
		for _, set := range input.Table.Sets {
			for language := range tonal {
				set.Forms[language] = slices.Concat(set.Forms[language], dataset.Form{"⁵⁵"})
			}
		}
		problem, err := recon.NewProblem(input, recon.DefaultSettings())
		if err != nil {
			t.Fatal(err)
		}
		if problem.TreeInferred != want {
			t.Errorf("with %d tonal languages of 9, inferred is %v", tonal, problem.TreeInferred)
		}
	}
}
