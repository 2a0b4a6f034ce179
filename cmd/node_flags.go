package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
)

// nodeFlags are the flags that say what is known of the tree's ancestors.
type nodeFlags struct {
	prior, pins, gold nodeSources
}

// A nodeSource says where an ancestor's forms are: in a file, or in one of DATA's
// languages.
type nodeSource struct {
	node, file, language string
}

// nodeSources is the value of a flag that is given once for each ancestor.
type nodeSources []nodeSource

func (*nodeSources) Type() string { return "stringArray" }

func (s *nodeSources) String() string {
	return strings.Join(s.values(func(path string) string { return path }), " ")
}

// Set reads NODE=FILE, NODE=LANGUAGE, or a name that is both node and language.
func (s *nodeSources) Set(text string) error {
	node, source, paired := strings.Cut(text, "=")
	if node == "" || paired && source == "" || !paired && looksLikeFile(node) {
		return errors.New("write it as NODE=FILE or NODE=LANGUAGE")
	}
	if paired && looksLikeFile(source) {
		*s = append(*s, nodeSource{node: node, file: source})
	} else {
		*s = append(*s, nodeSource{node: node, language: cmp.Or(source, node)})
	}
	return nil
}

// looksLikeFile also accepts a mistyped path, so that its error is about a file.
func looksLikeFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir() || slices.Contains([]string{".tsv", ".csv", ".txt", ".xlsx"}, strings.ToLower(filepath.Ext(name)))
}

func (s *nodeSources) values(absolute func(string) string) (values []string) {
	for _, source := range *s {
		if source.file != "" {
			source.file = absolute(source.file)
		}
		values = append(values, source.node+"="+cmp.Or(source.file, source.language))
	}
	return values
}

func (f *nodeFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.Var(&f.prior, "node-prior", "an ancestor's word list, as `NODE=SOURCE`: a file, or a proto-language in DATA; repeat it for others")
	flags.Var(&f.pins, "node-pins", "an ancestor's pins, as `NODE=SOURCE`")
	flags.Var(&f.gold, "node-gold", "an ancestor's gold forms, for scoring only, as `NODE=SOURCE`")
}

func (f *nodeFlags) all() []nodeSource { return slices.Concat(f.prior, f.pins, f.gold) }

// languages lists the proto-languages that must be kept out of the table.
func (f *nodeFlags) languages() (names []string) {
	for _, source := range f.all() {
		if source.language != "" && !slices.Contains(names, source.language) {
			names = append(names, source.language)
		}
	}
	return names
}

// A nodeReader adds what the flags name to a run's material, whose tree is known.
type nodeReader struct {
	*material
	protos map[string]dataset.Gold // DATA's proto-languages, by the user's names for them
}

func (f *nodeFlags) read(m *material, reading *dataset.Reading) error {
	r := nodeReader{m, map[string]dataset.Gold{}}
	for i, name := range f.languages() {
		r.protos[name] = reading.Ancestors[i]
	}
	for _, flag := range []struct {
		name    string
		sources nodeSources
		add     func(*tree.Node, nodeSource) error
	}{{"--node-prior", f.prior, r.addPrior}, {"--node-pins", f.pins, r.addPins}, {"--node-gold", f.gold, r.addGold}} {
		for _, source := range flag.sources {
			node, err := r.find(flag.name, source)
			if err != nil {
				return err
			}
			if err := flag.add(node, source); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r nodeReader) find(flag string, source nodeSource) (*tree.Node, error) {
	if r.input.Tree == nil {
		return nil, &dataset.InputError{Cause: flag + " names an ancestor, but no tree is given", Fix: "give one with --tree or --tree-column"}
	}
	if source.language != "" && len(r.protos[source.language].Forms) == 0 {
		return nil, &dataset.InputError{Cause: fmt.Sprintf("%s names %q, which has no form in any of the table's sets", flag, source.language), Fix: "check its cognate ids"}
	}
	return r.input.Tree.Ancestor(source.node)
}

func (r nodeReader) addPrior(node *tree.Node, source nodeSource) (err error) {
	words := formsInOrder(r.input.Table, r.protos[source.language])
	if source.file != "" {
		words, err = readWords(source.file, r.input.Table, r.notes.Segments)
		if err != nil {
			return err
		}
	}
	known := r.known(node)
	if known.Prior != nil {
		return givenTwice("a word list", node)
	}
	known.Prior = words
	r.learn(node, known)
	if node == r.input.Tree {
		r.input.PriorName = cmp.Or(source.language, filepath.Base(source.file))
	}
	return nil
}

func (r nodeReader) addPins(node *tree.Node, source nodeSource) (err error) {
	pins := r.protos[source.language].Forms
	if source.file != "" {
		pins, err = readPins(source.file, r.input.Table, r.notes.Segments)
		if err != nil {
			return err
		}
	}
	known := r.known(node)
	if known.Pins != nil {
		return givenTwice("pins", node)
	}
	known.Pins = pins
	r.learn(node, known)
	return nil
}

func (r nodeReader) addGold(node *tree.Node, source nodeSource) (err error) {
	gold := r.protos[source.language]
	if source.file != "" {
		gold, err = readGold(source.file, node.Name, r.input.Table, r.notes.Segments)
		if err != nil {
			return err
		}
	}
	isRoot := node == r.input.Tree
	switch {
	case isRoot && len(r.notes.Gold.Forms) > 0, r.notes.NodeGold[node.Name].Forms != nil:
		return givenTwice("gold forms", node)
	case isRoot:
		r.notes.Gold = gold
	case r.notes.NodeGold == nil:
		r.notes.NodeGold = map[string]dataset.Gold{node.Name: gold}
	default:
		r.notes.NodeGold[node.Name] = gold
	}
	return nil
}

// known returns what is known of an ancestor so far. The root's is the run's own
// prior and pins.
func (r nodeReader) known(node *tree.Node) recon.Ancestor {
	if node == r.input.Tree {
		return recon.Ancestor{Prior: r.input.Prior, Pins: r.input.Pins}
	}
	return r.input.Ancestors[node.Name]
}

func (r nodeReader) learn(node *tree.Node, known recon.Ancestor) {
	switch {
	case node == r.input.Tree:
		r.input.Prior, r.input.Pins = known.Prior, known.Pins
	case r.input.Ancestors == nil:
		r.input.Ancestors = map[string]recon.Ancestor{node.Name: known}
	default:
		r.input.Ancestors[node.Name] = known
	}
}

func givenTwice(what string, node *tree.Node) error {
	return &dataset.InputError{Cause: fmt.Sprintf("%q is given %s twice", node.Name, what), Fix: "leave out one, or put both in one file"}
}
