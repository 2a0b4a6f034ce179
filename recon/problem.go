// Package recon reconstructs proto-forms by Monte-Carlo EM.
//
// [NewProblem] prepares a cognate table. [Train] runs it to the end; [Start]
// runs it in an [Engine] that takes commands and publishes a [Snapshot] of every
// [Iteration] so far. An iteration holds its reconstructions and the model that
// drew them, so it can explain any form.
package recon

import (
	"maps"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/state"
)

// Input is everything a run learns from. It has no place for gold forms.
type Input struct {
	Table     *dataset.Table
	Prior     []dataset.Form          // words of the proto-language; may be empty
	PriorName string                  // where they came from, for display
	Pins      map[string]dataset.Form // forms that the user is sure of, by set ID
	Inventory []string                // the proto-language's sounds; may be empty

	// Tree has the table's languages as its leaves. If it is nil, [NewProblem] puts
	// in the preset's choice, and sets TreeInferred if that is a guess from the table.
	Tree         *tree.Node
	TreeInferred bool
	Ancestors    map[string]Ancestor // by the name of an inner node

	SetsGuessed bool // the cognate sets are the program's guesses; for display
}

// An Ancestor is what the user knows of an inner node.
type Ancestor struct {
	Prior []dataset.Form
	Pins  map[string]dataset.Form // by set ID
}

// A Problem is an input and its settings, checked and ready for training. It is
// immutable, and so must be what was passed in.
type Problem struct {
	Input
	Settings Settings

	corpus  *corpus.Corpus
	recipe  *recipe.Recipe // of a new run; a saved iteration has its own
	plan    []recipe.Step
	setByID map[string]int
	nodes   []Node
	shared  *shared
}

// shared is the caches of a problem and of those made from it.
type shared struct {
	original  *Problem
	models    state.Cache
	views     recentViews
	aligned   lastAligned
	revisions revisions
}

// NewProblem checks the input and settings. Its errors are *[dataset.InputError].
func NewProblem(input Input, settings Settings) (*Problem, error) {
	if err := settings.Validate(); err != nil {
		return nil, err
	}
	if err := input.Table.Validate(); err != nil {
		return nil, err
	}
	p := &Problem{Input: input, Settings: settings, setByID: indexSets(input.Table)}
	p.shared = &shared{original: p}
	if p.Tree == nil {
		p.Tree = tree.Flat(p.Table.Languages)
	}
	if err := p.check(); err != nil {
		return nil, err
	}
	symbols := p.symbols()
	if err := checkSymbols(symbols); err != nil {
		return nil, err
	}
	p.encode(model.NewAlphabet(symbols))
	if input.Tree == nil && recipe.InfersTree(settings.choices(), p.corpus.MostlyTonal(recipe.TonalShare)) {
		p.inferTree()
	}
	p.recipe, p.plan = recipe.New(settings.choices(), p.size())
	return p, nil
}

func indexSets(table *dataset.Table) map[string]int {
	index := make(map[string]int, len(table.Sets))
	for set := range table.Sets {
		index[table.Sets[set].ID] = set
	}
	return index
}

func (p *Problem) inferTree() {
	if guess := tree.Infer(p.Table); !guess.IsFlat() {
		p.Tree, p.TreeInferred = guess, true
		p.encode(p.corpus.Alphabet)
	}
}

// symbols returns each segment of the input once.
func (p *Problem) symbols() []string {
	seen := map[string]bool{}
	collect := func(forms ...dataset.Form) {
		for _, form := range forms {
			for _, symbol := range form {
				seen[symbol] = true
			}
		}
	}
	for _, set := range p.Table.Sets {
		collect(set.Forms...)
	}
	collect(p.Input.Inventory)
	for _, known := range append(slices.Collect(maps.Values(p.Ancestors)), Ancestor{p.Prior, p.Pins}) {
		collect(known.Prior...)
		collect(slices.Collect(maps.Values(known.Pins))...)
	}
	return slices.Collect(maps.Keys(seen))
}

func (p *Problem) encode(alphabet *model.Alphabet) {
	c := corpus.New(alphabet, corpus.NewFamily(p.Tree, p.Table.Languages))
	p.corpus, p.nodes = c, nodesOf(c.Family)
	c.Words = make([][]model.Word, c.Family.Languages)
	for _, set := range p.Table.Sets {
		lineage := c.Trace(set)
		c.Sets = append(c.Sets, lineage)
		for i, word := range lineage.Reflexes {
			language := lineage.Nodes[lineage.Ancestors()+i]
			c.Words[language] = append(c.Words[language], word)
		}
	}
	c.Listed = c.Encode(p.Prior)
	if len(p.Input.Inventory) > 0 {
		c.Given = corpus.Segments(c.Word(p.Input.Inventory, nil))
	}
	c.Lists, c.Pins = map[int][]model.Word{}, map[int][]model.Word{}
	for node := c.Family.Languages; node < c.Family.Root(); node++ {
		known := p.Ancestors[c.Family.Names[node]]
		if len(known.Prior) > 0 {
			c.Lists[node] = c.Encode(known.Prior)
		}
		if len(known.Pins) > 0 {
			c.Pins[node] = p.pinWords(c, known.Pins, nil)
		}
	}
}

// pinWords returns pins by set. A segment outside the alphabet is read as the nearest in among.
func (p *Problem) pinWords(c *corpus.Corpus, pins map[string]dataset.Form, among []model.Segment) []model.Word {
	words := make([]model.Word, len(c.Sets))
	for id, form := range pins {
		if set, ok := p.setByID[id]; ok && !c.Sets[set].Empty() {
			words[set] = c.Word(form, among)
		}
	}
	return words
}

func (p *Problem) size() recipe.Size {
	family := p.corpus.Family
	size := recipe.Size{
		Sets: len(p.Table.Sets), Branches: family.Root(), Inner: family.Root() - family.Languages,
		Listed: len(p.Prior), Pins: len(p.Pins),
	}
	for _, words := range p.corpus.Words {
		size.Words += len(words)
	}
	if size.Listed > 0 {
		size.Excess = meanLength(slices.Concat(p.corpus.Words...)) - meanLength(p.corpus.Listed)
	}
	return size
}

func meanLength(words []model.Word) float64 {
	return float64(len(slices.Concat(words...))) / float64(len(words))
}

// firstRoot returns the segments that the root may have at the start of a run.
func (p *Problem) firstRoot(c *corpus.Corpus, r *recipe.Recipe) []model.Segment {
	return c.FirstRoot(r, p.pinWords(c, p.Pins, nil))
}
