package store

import (
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
)

// A storedInput is the content of input.json, in either format. Forms are their
// segments, spaced. Fields may be added, but never renamed or reused.
type storedInput struct {
	Sets        []storedSet `json:"sets"`
	SetsGuessed bool        `json:"sets_guessed,omitempty"`

	PriorName    string            `json:"prior_name,omitempty"`
	Prior        []string          `json:"prior,omitempty"`
	Pins         map[string]string `json:"pins,omitempty"` // those the run began with, which shape its alphabet
	Inventory    []string          `json:"inventory,omitempty"`
	GoldLanguage string            `json:"gold_language,omitempty"`
	Gold         map[string]string `json:"gold,omitempty"`

	Tree         []storedAncestor `json:"tree,omitempty"` // the root first; absent in format 1, which is flat
	TreeInferred bool             `json:"tree_inferred,omitempty"`
}

type storedSet struct {
	ID     string            `json:"id"`
	Gloss  string            `json:"gloss,omitempty"`
	Words  map[string]string `json:"words,omitempty"`  // by language
	Breaks map[string][]int  `json:"breaks,omitempty"` // by language
	Forms  []string          `json:"forms,omitempty"`  // format 1 has one for every language instead
}

// A storedAncestor is an inner node, with what the user knows of it.
type storedAncestor struct {
	Name         string            `json:"name"`
	Children     []string          `json:"children"`
	Prior        []string          `json:"prior,omitempty"`
	Pins         map[string]string `json:"pins,omitempty"`
	GoldLanguage string            `json:"gold_language,omitempty"`
	Gold         map[string]string `json:"gold,omitempty"`
}

func storeInput(input recon.Input, notes Notes) storedInput {
	stored := storedInput{
		SetsGuessed:  input.SetsGuessed,
		PriorName:    input.PriorName,
		Prior:        mapSlice(input.Prior, dataset.Form.String),
		Pins:         mapValues(input.Pins, dataset.Form.String),
		Inventory:    input.Inventory,
		GoldLanguage: notes.Gold.Language,
		Gold:         mapValues(notes.Gold.Forms, dataset.Form.String),
		TreeInferred: input.TreeInferred,
	}
	for _, set := range input.Table.Sets {
		stored.Sets = append(stored.Sets, storeSet(set, input.Table.Languages))
	}
	for node := range input.Tree.All() {
		if node.IsLeaf() {
			continue
		}
		known, gold := input.Ancestors[node.Name], notes.NodeGold[node.Name]
		stored.Tree = append(stored.Tree, storedAncestor{
			Name:         node.Name,
			Children:     mapSlice(node.Children, func(child *tree.Node) string { return child.Name }),
			Prior:        mapSlice(known.Prior, dataset.Form.String),
			Pins:         mapValues(known.Pins, dataset.Form.String),
			GoldLanguage: gold.Language,
			Gold:         mapValues(gold.Forms, dataset.Form.String),
		})
	}
	return stored
}

func storeSet(set dataset.Set, languages []string) storedSet {
	stored := storedSet{ID: set.ID, Gloss: set.Gloss, Words: map[string]string{}, Breaks: map[string][]int{}}
	for language, form := range set.Forms {
		if len(form) > 0 {
			stored.Words[languages[language]] = form.String()
		}
	}
	for language, breaks := range set.Breaks {
		if len(breaks) > 0 {
			stored.Breaks[languages[language]] = breaks
		}
	}
	return stored
}

// restore is the inverse of storeInput. [recon.NewProblem] checks what it returns.
func (s storedInput) restore(m manifest) (recon.Input, Notes) {
	places := make(map[string]int, len(m.Languages))
	for place, language := range m.Languages {
		places[language] = place
	}
	sets := mapSlice(s.Sets, func(set storedSet) dataset.Set { return set.restore(places) })
	input := recon.Input{
		Table:        &dataset.Table{Name: m.Name, Languages: m.Languages, Sets: sets},
		SetsGuessed:  s.SetsGuessed,
		Prior:        mapSlice(s.Prior, parseForm),
		PriorName:    s.PriorName,
		Pins:         mapValues(s.Pins, parseForm),
		Inventory:    s.Inventory,
		Tree:         restoreTree(s.Tree, m.Languages),
		TreeInferred: s.TreeInferred,
	}
	notes := Notes{Gold: dataset.Gold{Language: s.GoldLanguage, Forms: mapValues(s.Gold, parseForm)}, Segments: m.Segments}
	for _, a := range s.Tree {
		if a.Prior != nil || a.Pins != nil {
			known := recon.Ancestor{Prior: mapSlice(a.Prior, parseForm), Pins: mapValues(a.Pins, parseForm)}
			input.Ancestors = with(input.Ancestors, a.Name, known)
		}
		if a.Gold != nil {
			gold := dataset.Gold{Language: a.GoldLanguage, Forms: mapValues(a.Gold, parseForm)}
			notes.NodeGold = with(notes.NodeGold, a.Name, gold)
		}
	}
	return input, notes
}

func (s storedSet) restore(places map[string]int) dataset.Set {
	set := dataset.Set{ID: s.ID, Gloss: s.Gloss, Forms: mapSlice(s.Forms, parseForm)}
	if s.Forms == nil {
		set.Forms = byPlace(mapValues(s.Words, parseForm), places)
	}
	if s.Breaks != nil {
		set.Breaks = byPlace(s.Breaks, places)
	}
	return set
}

func byPlace[T any](byLanguage map[string]T, places map[string]int) []T {
	values := make([]T, len(places))
	for language, value := range byLanguage {
		if place, known := places[language]; known && place < len(values) {
			values[place] = value
		}
	}
	return values
}

// restoreTree builds from the leaves up and uses each ancestor once, so that no
// file can make it loop.
func restoreTree(ancestors []storedAncestor, languages []string) *tree.Node {
	if len(ancestors) == 0 {
		return tree.Flat(languages)
	}
	built := map[string]*tree.Node{}
	for _, a := range slices.Backward(ancestors) {
		node := &tree.Node{Name: a.Name}
		for _, name := range a.Children {
			child, isAncestor := built[name]
			if !isAncestor {
				child = &tree.Node{Name: name}
			}
			delete(built, name)
			node.Children = append(node.Children, child)
		}
		built[a.Name] = node
	}
	return built[ancestors[0].Name]
}

func parseForm(text string) dataset.Form {
	if text == "" {
		return nil
	}
	return strings.Split(text, " ")
}

func mapSlice[From, To any](from []From, convert func(From) To) (to []To) {
	for _, element := range from {
		to = append(to, convert(element))
	}
	return to
}

func mapValues[From, To any](from map[string]From, convert func(From) To) map[string]To {
	if from == nil {
		return nil
	}
	to := make(map[string]To, len(from))
	for id, element := range from {
		to[id] = convert(element)
	}
	return to
}

// with adds an entry to a map that may be nil.
func with[T any](m map[string]T, key string, value T) map[string]T {
	if m == nil {
		m = map[string]T{}
	}
	m[key] = value
	return m
}
