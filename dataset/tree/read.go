package tree

import (
	"errors"
	"io/fs"
	"iter"
	"strconv"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/internal/fault"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// An entry is one of a file's trees, as written.
type entry struct {
	root     *Node
	label    string // its name in NEXUS; its number, from 1, in Newick
	unrooted bool
}

// entries yields a text's trees in turn, so that a sample of thousands is never
// held at once. It yields at least one tree or an error, and nothing after an error.
func entries(text string) iter.Seq2[entry, error] {
	return func(yield func(entry, error) bool) {
		s := &scanner{text: text}
		count := 0
		next := func() (entry, bool) {
			if s.peek() == endOfText {
				return entry{}, false
			}
			tree := entry{label: strconv.Itoa(count + 1), unrooted: s.unrooted}
			tree.root = readNewick(s)
			s.unrooted = false
			return tree, s.err == nil
		}
		if isNexus(text) {
			next = newNexusReader(s).next
		}
		for tree, ok := next(); ok; tree, ok = next() {
			count++
			if !yield(tree, nil) {
				return
			}
		}
		if s.err != nil {
			yield(entry{}, s.err)
		} else if count == 0 {
			yield(entry{}, &dataset.InputError{Cause: "there is no tree", Fix: "give one in Newick, or in the TREES block of a NEXUS file"})
		}
	}
}

// Parse reads the first tree of a text in Newick or NEXUS, as it is written: Fit
// makes it fit a table. Branch lengths and comments are dropped. Its errors are of
// type *dataset.InputError.
func Parse(text string) (root *Node, err error) {
	for tree, err := range entries(text) {
		return tree.root, err
	}
	return nil, nil
}

// Read reads a file in Newick or NEXUS and fits it to the languages. Of several
// trees it takes the first that has them all. Its errors are of type
// *dataset.InputError.
func Read(fsys fs.FS, name string, languages []Language) (*Fitted, error) {
	data, err := grid.ReadFile(fsys, name)
	if err != nil {
		return nil, inFile(name, err)
	}
	fitted, err := fitFile(data, "", languages)
	return fitted, inFile(name, err)
}

// fitFile fits the tree with the given label or, for no label, the first that
// has all the languages.
func fitFile(data []byte, label string, languages []Language) (*Fitted, error) {
	text, err := new(grid.Grid).Decode(data, grid.Dialect{Guess: true})
	if bad, ok := errors.AsType[*fault.Error](err); ok {
		bad.Fix = "save the tree as plain text in UTF-8, in Newick or NEXUS"
	}
	if err != nil {
		return nil, err
	}
	var best *placement
	var chosen entry
	several := false
	for tree, err := range entries(text) {
		if err != nil {
			return nil, err
		}
		if label != "" && tree.label != spaced(label) {
			continue
		}
		several = best != nil
		if several && len(best.unplaced) == 0 {
			break
		}
		p := place(tree.root, languages)
		if best == nil || len(p.unplaced) < len(best.unplaced) {
			best, chosen = p, tree
		}
	}
	if best == nil {
		return nil, &dataset.InputError{Cause: "no tree is called " + quote(label), Fix: "correct its Name in the TreeTable"}
	}
	fitted, err := best.fit()
	if err != nil {
		return nil, err
	}
	if several {
		fitted.note("the file has several trees; tree %s is the first with every language, and is used", quote(chosen.label))
	}
	if chosen.unrooted {
		fitted.note(unrootedNote)
	}
	return fitted, nil
}

const unrootedNote = "the tree is marked as unrooted; its outermost node is taken for the proto-language"

// inFile names the file in an error that lacks one, and gives it the exported type.
func inFile(name string, err error) error {
	if f, ok := errors.AsType[*fault.Error](err); ok {
		err = (*dataset.InputError)(f)
	}
	if bad, ok := errors.AsType[*dataset.InputError](err); ok && bad.File == "" {
		bad.File = name
	}
	return err
}
