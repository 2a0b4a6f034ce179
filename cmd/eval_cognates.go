package cmd

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/score"
)

// wantsCognates reports whether a file is to be scored for its sets: it is, unless
// asked, if it has cognate ids and no reconstructions.
func (f *evalFlags) wantsCognates(command *cobra.Command, path string) bool {
	switch {
	case command.Flags().Changed("cognates"):
		return f.cognates
	case command.Flags().Changed("column"):
		return strings.HasPrefix(strings.ToUpper(f.column), "COGID")
	}
	if _, err := dataset.ReadColumn(path, f.segments, f.column); err == nil {
		return false
	}
	words, err := dataset.ReadJudgements(path, "")
	return err == nil && len(words) > 0
}

func (f *evalFlags) scoreCognates(command *cobra.Command, args []string) error {
	if len(args) == 1 && f.gold == "" {
		return &dataset.InputError{Cause: "no expert's judgements were given", Fix: "name their file too, or their column with --gold"}
	}
	column := ""
	if command.Flags().Changed("column") {
		column = f.column
	}
	found, err := dataset.ReadJudgements(args[0], column)
	if err != nil {
		return err
	}
	goldColumn := f.gold
	if strings.EqualFold(column, "COGIDS") {
		goldColumn = cmp.Or(goldColumn, column)
	}
	expert, err := dataset.ReadJudgements(args[len(args)-1], goldColumn)
	if err != nil {
		return err
	}
	summary, unit, missing := compareJudgements(found, expert)
	switch {
	case summary.Words == 0:
		return &dataset.InputError{File: args[0], Cause: "no word has both a judgement and the expert's", Fix: "check that both use the same word ids"}
	case len(missing) > 0 && !f.partial:
		return &dataset.InputError{
			File: args[0], Fix: "add --partial to score the rest",
			Cause: fmt.Sprintf("no judgement to match %d of the expert's %d, such as that of the word %q", len(missing), len(expert), missing[0]),
		}
	case f.json:
		return json.NewEncoder(command.OutOrStdout()).Encode(summary)
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "%-14s %d\nprecision      %.3f\nrecall         %.3f\nB-cubed F      %.3f\n",
		unit, summary.Words, summary.Precision, summary.Recall, summary.F)
	return err
}

// compareJudgements scores the sets within each concept: by morpheme if both sides
// have partial ids, and otherwise by word. It also returns the ids of the expert's
// words that have no judgement, or one for another number of morphemes.
func compareJudgements(found, expert []dataset.JudgedWord) (summary score.Clustering, unit string, missing []string) {
	isPartial := func(w dataset.JudgedWord) bool { return len(w.Sets) > 1 }
	byMorpheme := slices.ContainsFunc(found, isPartial) && slices.ContainsFunc(expert, isPartial)
	byID := make(map[string]dataset.JudgedWord, len(found))
	for _, w := range found {
		byID[w.ID] = w
	}
	var ours, theirs []string
	for _, want := range expert {
		got, ok := byID[want.ID]
		if !ok || byMorpheme && len(got.Sets) != len(want.Sets) {
			missing = append(missing, want.ID)
			continue
		}
		concept := cmp.Or(want.Concept, got.Concept) + "\n"
		if !byMorpheme {
			ours, theirs = append(ours, concept+strings.Join(got.Sets, "\n")), append(theirs, concept+strings.Join(want.Sets, "\n"))
			continue
		}
		for i, set := range want.Sets {
			if set != "" {
				alone := fmt.Sprint("\n", len(ours))
				ours, theirs = append(ours, concept+cmp.Or(got.Sets[i], alone)), append(theirs, concept+set)
			}
		}
	}
	unit = "words"
	if byMorpheme {
		unit = "morphemes"
	}
	return score.Cognates(ours, theirs), unit, missing
}
