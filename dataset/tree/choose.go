package tree

import (
	"io/fs"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// The choices of tree that name no file.
const (
	ChooseOwn   = "" // the dataset's own, if it has one
	ChooseFlat  = "flat"
	ChooseInfer = "infer"
)

// IsFile reports whether [Choose] would take a choice for the name of a file.
func IsFile(choice string) bool {
	return choice != ChooseOwn && choice != ChooseFlat && choice != ChooseInfer && !isNewick(choice)
}

func isNewick(choice string) bool {
	return strings.HasPrefix(choice, "(") && strings.Contains(choice, ",")
}

// Choose returns the tree that a user asks for: one of the constants above, a tree
// in Newick, or the name of a file in fsys. For ChooseOwn the Root is nil if the
// dataset has no tree that fits, and a note says why one did not. Its errors are of
// type *dataset.InputError.
func Choose(fsys fs.FS, choice string, reading *dataset.Reading) (*Fitted, error) {
	switch {
	case choice == ChooseFlat:
		return &Fitted{Root: Flat(reading.Table.Languages)}, nil
	case choice == ChooseInfer:
		return &Fitted{Root: Infer(reading.Table), Inferred: true}, nil
	case choice == ChooseOwn:
		return ownTree(reading), nil
	case isNewick(choice):
		root, err := Parse(choice)
		if err != nil {
			return nil, inFile("--tree", err)
		}
		return Fit(root, Languages(reading))
	}
	return Read(fsys, choice, Languages(reading))
}

// ownTree never fails, as the user did not ask for the dataset's tree.
func ownTree(reading *dataset.Reading) *Fitted {
	fitted, err := fromDataset(reading)
	if fitted == nil {
		fitted = &Fitted{}
	}
	if err != nil {
		fitted.note("the dataset's own tree is not used: %v", err)
	}
	return fitted
}
