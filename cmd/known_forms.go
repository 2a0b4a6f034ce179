package cmd

import (
	"maps"
	"slices"
	"strconv"

	"github.com/urwort/urwort/dataset"
)

// These read files of proto-forms, and spell their segments as the table does.

const idsFix = "use the ids that 'urwort check --print' shows"

func readWords(path string, table *dataset.Table, segments dataset.Segmentation) ([]dataset.Form, error) {
	words, err := dataset.ReadWords(path, segments)
	table.Respell(words...)
	return words, err
}

func readPins(path string, table *dataset.Table, segments dataset.Segmentation) (map[string]dataset.Form, error) {
	pins, err := dataset.ReadPins(path, segments)
	if err != nil {
		return nil, err
	}
	known := make(map[string]bool, len(table.Sets))
	for _, set := range table.Sets {
		known[set.ID] = true
	}
	for _, id := range slices.Sorted(maps.Keys(pins)) {
		if !known[id] {
			return nil, &dataset.InputError{File: path, Cause: "the table has no set " + strconv.Quote(id), Fix: idsFix}
		}
	}
	table.Respell(slices.Collect(maps.Values(pins))...)
	return pins, nil
}

// readGold passes over the ids of sets that the table lacks.
func readGold(path, language string, table *dataset.Table, segments dataset.Segmentation) (dataset.Gold, error) {
	forms, err := dataset.ReadColumn(path, segments, "gold")
	if err != nil {
		return dataset.Gold{}, err
	}
	gold := dataset.Gold{Language: language, Forms: map[string]dataset.Form{}}
	for _, set := range table.Sets {
		if form := forms[set.ID]; len(form) > 0 {
			gold.Forms[set.ID] = form
		}
	}
	if len(gold.Forms) == 0 {
		return gold, &dataset.InputError{File: path, Cause: "none of its ids is in the table", Fix: idsFix}
	}
	table.Respell(slices.Collect(maps.Values(gold.Forms))...)
	return gold, nil
}

// formsInOrder copies a proto-language's forms, in the order of the table's sets.
func formsInOrder(table *dataset.Table, proto dataset.Gold) (forms []dataset.Form) {
	for _, set := range table.Sets {
		if form := proto.Forms[set.ID]; len(form) > 0 {
			forms = append(forms, slices.Clone(form))
		}
	}
	return forms
}
