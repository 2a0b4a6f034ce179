package demo_test

import (
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
)

func TestLoad(t *testing.T) {
	reading, prior, err := demo.Load()
	if err != nil {
		t.Fatal(err)
	}
	table := reading.Table
	if table.Name != "demo" || reading.Gold.Language != "Latin" ||
		!slices.Equal(table.Languages, []string{"French", "Italian", "Spanish", "Portuguese"}) {
		t.Errorf("got %q with %v from %q", table.Name, table.Languages, reading.Gold.Language)
	}
	if len(table.Sets) < 500 || len(prior) < 1500 {
		t.Errorf("only %d sets and %d prior words", len(table.Sets), len(prior))
	}
	if warnings := reading.Report.Warnings; len(warnings) > 0 {
		t.Errorf("warnings: %q", warnings)
	}

	// One map for both, so that no answer is repeated or given away by the prior.
	latin, glosses := map[string]bool{}, map[string]bool{}
	once := func(seen map[string]bool, text string) {
		if text == "" || seen[text] {
			t.Errorf("%q is empty or repeated", text)
		}
		seen[text] = true
	}
	for _, set := range table.Sets {
		once(latin, reading.Gold.Forms[set.ID].String())
		once(glosses, set.Gloss)
		if slices.ContainsFunc(set.Forms, func(f dataset.Form) bool { return len(f) == 0 }) {
			t.Errorf("set %s lacks a daughter", set.ID)
		}
	}
	for _, word := range prior {
		once(latin, word.String())
	}
}

func TestReadChoosesLanguages(t *testing.T) {
	languages := []string{"Italian", "Spanish"}
	reading, _, err := demo.Read(dataset.Options{Languages: languages})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(reading.Table.Languages, languages) || reading.Gold.Language != "Latin" {
		t.Errorf("got %v from %q", reading.Table.Languages, reading.Gold.Language)
	}
}
