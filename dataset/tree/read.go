package tree

import (
	"errors"
	"io/fs"
	"iter"
	"strconv"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/internal/fault"
	"github.com/urwort/urwort/dataset/internal/grid"
	"github.com/urwort/urwort/internal/diskfs"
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
	load := grid.ReadFile
	if info, err := fs.Stat(fsys, name); err == nil && fsys == (diskfs.FS{}) && info.Mode()&fs.ModeNamedPipe != 0 {
		load = grid.ReadStream // only a user at the machine may name a pipe
	}
	data, err := load(fsys, name)
	if err != nil {
		return nil, inFile(name, err)
	}
	tree, notes, err := chooseTree(data, "", languages)
	if err != nil {
		return nil, inFile(name, err)
	}
	fitted, err := Fit(tree.root, languages)
	if err != nil {
		return nil, inFile(name, err)
	}
	fitted.Notes = append(fitted.Notes, notes...)
	return fitted, nil
}

// chooseTree returns a file's tree with the given label. For no label it returns
// the first that has all the languages, or else the one that lacks fewest.
func chooseTree(data []byte, label string, languages []Language) (chosen entry, notes []string, err error) {
	text, err := new(grid.Grid).Decode(data, grid.Dialect{Guess: true})
	if bad, ok := errors.AsType[*fault.Error](err); ok {
		bad.Fix = "save the tree as plain text in UTF-8, in Newick or NEXUS"
	}
	if err != nil {
		return entry{}, nil, err
	}
	fewest, count := len(languages)+1, 0
	var last entry
	for tree, err := range entries(text) {
		if err != nil {
			return entry{}, nil, err
		}
		count++
		last = tree
		if fewest == 0 {
			break
		}
		if label != "" && tree.label != spaced(label) {
			continue
		}
		if lacking := len(place(tree.root, languages).unplaced); lacking < fewest {
			chosen, fewest = tree, lacking
		}
	}
	switch {
	case count == 1:
		chosen = last // whatever it is called
	case chosen.root == nil:
		return entry{}, nil, &dataset.InputError{Cause: "no tree is called " + quote(label), Fix: "correct its Name in the TreeTable"}
	case label == "":
		notes = append(notes, "the file has several trees; the first with every language is used: "+quote(chosen.label))
	}
	if chosen.unrooted {
		notes = append(notes, unrootedNote)
	}
	return chosen, notes, nil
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
