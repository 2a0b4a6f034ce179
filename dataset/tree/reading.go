package tree

import (
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
)

// Languages returns a reading's daughters, with their ids and Glottocodes.
func Languages(reading *dataset.Reading) []Language {
	languages := Named(reading.Table.Languages)
	if reading.Wordlist == nil {
		return languages
	}
	codes := map[string][]string{}
	for _, l := range reading.Wordlist.Languages {
		codes[l.Name] = slices.DeleteFunc([]string{l.ID, l.Glottocode}, func(code string) bool { return code == "" })
	}
	for i := range languages {
		languages[i].Codes = codes[languages[i].Name]
	}
	return languages
}

// fromDataset fits the tree that a CLDF dataset has of its own. It returns nil if
// there is none.
func fromDataset(reading *dataset.Reading) (*Fitted, error) {
	file, err := reading.TreeFile()
	if file == nil {
		return nil, err
	}
	tree, notes, err := chooseTree(file.Data, file.Label, Languages(reading))
	if err != nil {
		return nil, inFile(file.File, err)
	}
	if file.Unrooted && !tree.unrooted {
		notes = append(notes, unrootedNote)
	}
	// CLDF labels every node with an id from the LanguageTable, where its name is.
	if reading.Wordlist != nil {
		names := map[string]string{}
		for _, l := range reading.Wordlist.Languages {
			names[spaced(l.ID)] = l.Name
		}
		for node := range tree.root.All() {
			if name := names[spaced(node.Name)]; name != "" && !node.IsLeaf() {
				node.Name = name
			}
		}
	}
	fitted, err := Fit(tree.root, Languages(reading))
	if err != nil {
		return nil, inFile(file.File, err)
	}
	fitted.Notes = append(fitted.Notes, notes...)
	return fitted, nil
}

// FromColumn builds a tree from a column that gives each language a subgroup, or a
// path from the top such as "Oceanic/Central Pacific/Tongic". A language with
// neither descends from the root. Its errors are of type *dataset.InputError.
func FromColumn(reading *dataset.Reading, column string) (*Fitted, error) {
	if reading.Wordlist == nil {
		return nil, &dataset.InputError{Cause: "the data has no column " + quote(column), Fix: "use a wordlist with a row for each word"}
	}
	paths, err := reading.Wordlist.LanguageColumn(column)
	if err != nil {
		return nil, inFile(reading.Report.File, err)
	}
	if len(paths) == 0 {
		return nil, &dataset.InputError{File: reading.Report.File, Cause: fmt.Sprintf("the column %s is empty", quote(column)), Fix: "give each language its subgroup"}
	}
	fitted, err := fromPaths(reading.Table.Languages, paths)
	return fitted, inFile(reading.Report.File, err)
}
