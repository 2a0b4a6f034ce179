package recon_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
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

// A plantedFamily is a tree in Newick, with the changes on the branch above each node.
type plantedFamily struct {
	newick string
	rules  map[string][]plantedRule
}

// A plantedHistory is one word's form at every node, by name.
type plantedHistory map[string]dataset.Form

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

func formOf(word string) dataset.Form { return strings.Split(word, "") }

// change takes a word down the branch above a node.
func (f plantedFamily) change(word, node string) string {
	for _, rule := range f.rules[node] {
		word = rule.pattern.ReplaceAllString(word, rule.replacement)
	}
	return word
}

func (f plantedFamily) descend(history plantedHistory, word string, node *tree.Node) {
	word = f.change(word, node.Name)
	history[node.Name] = formOf(word)
	for _, child := range node.Children {
		f.descend(history, word, child)
	}
}

// sow makes an input with the family's tree, the daughters' words and, as its
// prior, other words of the proto-language. Only the histories have the answers.
func (f plantedFamily) sow(t *testing.T, sets int) (recon.Input, []plantedHistory) {
	t.Helper()
	root, err := tree.Parse(f.newick)
	if err != nil {
		t.Fatal(err)
	}
	r := rand.New(rand.NewPCG(1, 1))
	input := recon.Input{Table: &dataset.Table{Name: "planted", Languages: root.Leaves()}, Tree: root}
	histories := make([]plantedHistory, sets)
	for i := range histories {
		histories[i] = plantedHistory{}
		f.descend(histories[i], plantedWord(r), root)
		set := dataset.Set{ID: fmt.Sprint(i)}
		for _, language := range input.Table.Languages {
			set.Forms = append(set.Forms, histories[i][language])
		}
		input.Table.Sets = append(input.Table.Sets, set)
		input.Prior = append(input.Prior, formOf(plantedWord(r)))
	}
	return input, histories
}

// checkLaws wants a node to have its planted laws, each nearly regular, and no others.
func (f plantedFamily) checkLaws(t *testing.T, node string, found []laws.Law) {
	t.Helper()
	for _, rule := range f.rules[node] {
		if !slices.ContainsFunc(found, func(law laws.Law) bool { return law.String() == rule.law && law.Regularity() > 0.9 }) {
			t.Errorf("%s lacks %s", node, rule.law)
		}
	}
	if len(found) != len(f.rules[node]) {
		t.Errorf("%s has the laws %v", node, found)
	}
}

// checkForms wants nearly all of an ancestor's forms to be the planted ones.
func checkForms(t *testing.T, it *recon.Iteration, histories []plantedHistory, node int) {
	t.Helper()
	name, right := it.Problem().Nodes()[node].Name, 0
	for set, history := range histories {
		if slices.Equal(it.FormAt(set, node), history[name]) {
			right++
		}
	}
	checkShare(t, "forms of "+name, right, len(histories), 0.9)
}

func checkShare(t *testing.T, what string, right, all int, least float64) {
	t.Helper()
	t.Logf("%s: %d of %d", what, right, all)
	if all == 0 || float64(right) < least*float64(all) {
		t.Errorf("%s: want at least %.0f%%", what, 100*least)
	}
}

// trainAtLength trains with the default settings, but for a seed and a model, which may be empty.
func trainAtLength(t *testing.T, input recon.Input, model recon.Model, seed uint64) *recon.Iteration {
	t.Helper()
	testenv.Long(t)
	settings := recon.DefaultSettings()
	settings.Model, settings.Seed = model, seed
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
