// Package testfamily makes tiny families with random models, on which tests can
// compare a sampler or a fast lattice with enumeration.
package testfamily

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/prior"
	"github.com/urwort/urwort/recon/internal/affix"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// A Family has no sets. Each of its nodes may have every segment.
type Family struct {
	*corpus.Corpus
	Inventory *corpus.Inventory
	Models    *likelihood.Models
}

// New returns a family with the shape of a Newick tree, whose nodes all have names.
// Its models have the default's tuning for that shape, random counts, and affixes
// and loans that are common enough for a mistake about them to show.
func New(tb testing.TB, newick string, symbols []string, random *rand.Rand) *Family {
	tb.Helper()
	root, err := tree.Parse(newick)
	if err != nil {
		tb.Fatal(err)
	}
	f := &Family{Corpus: corpus.New(model.NewAlphabet(symbols), corpus.NewFamily(root, root.Leaves()))}
	segments := corpus.Identity(f.Alphabet.Len())[1:]
	for range f.Family.Languages {
		f.Words = append(f.Words, []model.Word{segments, segments, f.RandomWord(random, 4), f.RandomWord(random, 4)})
	}
	branches := f.Family.Root()
	r, _ := recipe.New(recipe.Choices{}, recipe.Size{Sets: 4, Words: 4 * f.Family.Languages, Branches: branches, Inner: branches - f.Family.Languages})
	f.Inventory = f.NewInventory(segments, r)

	phonetic := f.randomBranches(random)
	rates := recipe.Affixes{Prefix: 0.2, Suffix: 0.3, Inner: 0.5, Longer: 0.5, Copy: 0.2, Marked: 3, Unrelated: 0.1}
	f.Models = &likelihood.Models{
		Prior:    prior.Estimate(slices.Concat(f.Words...), prior.Config{Order: 2, Segments: f.Alphabet.Len(), Inventory: segments}),
		Affixes:  affix.New(f.Corpus, affix.NewPhonotactics(f.Corpus), rates),
		Sketches: func() []*classical.Phonetic { return phonetic },
	}
	for _, branch := range phonetic {
		f.Models.Local = append(f.Models.Local, branch)
		f.Models.Branches = append(f.Models.Branches, branch)
	}
	return f
}

// randomBranches counts random edits, so that every context has its own probabilities.
func (f *Family) randomBranches(random *rand.Rand) (branches []*classical.Phonetic) {
	size := f.Alphabet.Len()
	segment := func(least int) model.Segment { return model.Segment(least + random.IntN(size-least)) }
	counts := make([][][]classical.Count, f.Family.Root())
	for branch := range counts {
		part := make([]classical.Count, 12*size)
		for i := range part {
			context := classical.Context{Segment: segment(1), Left: segment(0), Right: segment(0), Previous: segment(0)}
			event := classical.Event{Context: context, Outcome: segment(0), Inserting: i%6 == 0}
			part[i] = classical.Count{Event: event, N: 10 * random.Float32()}
		}
		counts[branch] = [][]classical.Count{part}
	}
	evidence := f.Inventory.Phonetics().Evidence(counts)
	for branch := range counts {
		branches = append(branches, evidence.Branch(branch, 0.3))
	}
	return branches
}

// RandomWord returns a word of 1 to longest segments.
func (f *Family) RandomWord(random *rand.Rand, longest int) model.Word {
	word := make(model.Word, 1+random.IntN(longest))
	for i := range word {
		word[i] = model.Segment(1 + random.IntN(f.Alphabet.Len()-1))
	}
	return word
}

// AllWords returns every word of 1 to longest segments.
func (f *Family) AllWords(longest int) []model.Word {
	words := []model.Word{nil}
	for i := 0; len(words[i]) < longest; i++ {
		for _, s := range f.Inventory.Root {
			words = append(words, append(slices.Clip(words[i]), s))
		}
	}
	return words[1:]
}

// Lineage returns that of a set with these forms, by language.
func (f *Family) Lineage(forms ...dataset.Form) *corpus.Lineage {
	return new(f.Trace(dataset.Set{Forms: forms}))
}
