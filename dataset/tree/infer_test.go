package tree_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/internal/testenv"
)

// evolve makes a table down a tree. Each branch changes two sounds that no other
// does, and replaces a word in ten, which starts a new set.
func evolve(root *tree.Node, seed uint64) *dataset.Table {
	random := rand.New(rand.NewPCG(seed, 0))
	sounds := strings.Fields("p t k q b d ɡ m n ɲ ŋ s z ʃ x f v h l r w j a e i o u ɛ ɔ ə")
	sound := func() string { return sounds[random.IntN(len(sounds))] }
	table := &dataset.Table{Languages: slices.Sorted(slices.Values(root.Leaves()))}
	coin := func(lexicon map[int]dataset.Form) {
		lexicon[len(table.Sets)] = dataset.Form{sound(), sound(), sound(), sound(), sound()}
		table.Sets = append(table.Sets, dataset.Set{ID: fmt.Sprint(len(table.Sets)), Forms: make([]dataset.Form, len(table.Languages))})
	}
	order := random.Perm(len(sounds))
	var descend func(*tree.Node, map[int]dataset.Form)
	descend = func(node *tree.Node, inherited map[int]dataset.Form) {
		change := strings.NewReplacer(sounds[order[0]], sound(), sounds[order[1]], sound())
		order = order[2:]
		lexicon := map[int]dataset.Form{}
		for _, set := range slices.Sorted(maps.Keys(inherited)) {
			if random.IntN(10) == 0 {
				coin(lexicon)
			} else {
				lexicon[set] = strings.Fields(change.Replace(inherited[set].String()))
			}
		}
		for _, child := range node.Children {
			descend(child, lexicon)
		}
		if language := slices.Index(table.Languages, node.Name); language >= 0 {
			for set, form := range lexicon {
				table.Sets[set].Forms[language] = form
			}
		}
	}
	lexicon := map[int]dataset.Form{}
	for range 200 {
		coin(lexicon)
	}
	descend(root, lexicon)
	return table
}

func TestInferFindsAPlantedTreeAndInventsNone(t *testing.T) {
	for _, want := range []string{
		"(((A,B)A-B,C)A-C,(D,E,F)D-F,(G,H)G-H,I)root;",
		"(A,B,C,D,E,F,G,H)root;",
	} {
		planted, err := tree.Parse(want)
		if err != nil {
			t.Fatal(err)
		}
		const families = 20
		right := 0
		for seed := range uint64(families) {
			table := evolve(planted, seed)
			got := tree.Infer(table)
			if err := got.Check(table.Languages); err != nil {
				t.Fatal(err)
			}
			if got.Newick() == want {
				right++
			}
		}
		// Now and then a branch changes too little to be seen.
		if right < families*3/4 {
			t.Errorf("%s came back from %d of %d families", want, right, families)
		}
	}
}

func TestInferIsFlatWithoutEvidence(t *testing.T) {
	word := dataset.Form{"a"}
	for name, forms := range map[string][]dataset.Form{"the same": {word, word, word, word, word}, "alone": {word, nil, nil, nil, nil}} {
		table := &dataset.Table{Languages: strings.Fields("A B C D E"), Sets: []dataset.Set{{ID: "1", Forms: forms}}}
		if got := tree.Infer(table).Newick(); got != "(A,B,C,D,E)root;" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func BenchmarkInferOceanic(b *testing.B) {
	reading, err := dataset.Read(testenv.Data(b, "families", "oceanic", "cognates.tsv"), dataset.Options{})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		tree.Infer(reading.Table)
	}
}
