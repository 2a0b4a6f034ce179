package demo

import (
	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
)

// PriorName is the name under which runs show the demo's prior.
const PriorName = "the demo's"

// FitTree returns [Tree] for a reading of the demo, or nil if that has Latin among
// its daughters, or too few of them.
func FitTree(reading *dataset.Reading) *tree.Node {
	root, err := tree.Parse(Tree)
	if err != nil || reading.Gold.Language != root.Name {
		return nil
	}
	fitted, err := tree.Fit(root, tree.Languages(reading))
	if err != nil {
		return nil
	}
	if fitted.Root.IsFlat() {
		return tree.Flat(reading.Table.Languages)
	}
	return fitted.Root
}
