package cmd

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
)

// guessColumns returns the predicted forms of each language that has gaps, and
// after them all, their confidences and alternatives.
func (f *predictFlags) guessColumns(ctx context.Context, trained, table *dataset.Table, languages []int) ([]export.Column, error) {
	guesser := recon.NewGuesser(trained)
	threads := cmp.Or(f.device.options.Threads, runtime.GOMAXPROCS(0))
	var forms, details []export.Column
	for _, language := range languages {
		missing := func(set dataset.Set) bool { return len(set.Forms[language]) == 0 }
		if !slices.ContainsFunc(table.Sets, missing) {
			continue
		}
		column := func(prefix string) export.Column {
			return export.Column{Name: prefix + table.Languages[language], Cells: make([]string, len(table.Sets))}
		}
		form, confidence, alternatives := column("predicted_"), column("confidence_"), column("alternatives_")
		err := parallel.For(ctx, threads, len(table.Sets), func(_, k int) {
			if !missing(table.Sets[k]) {
				return
			}
			guess, err := guesser.Guess(ctx, table.Sets[k], language)
			if err != nil || len(guess.Form) == 0 {
				return // only ctx can fail it, which For reports
			}
			form.Cells[k], confidence.Cells[k] = guess.String(), fmt.Sprintf("%.3f", guess.Confidence)
			alternatives.Cells[k] = listGuesses(guess.Alternatives)
		})
		if err != nil {
			return nil, err
		}
		forms, details = append(forms, form), append(details, confidence, alternatives)
	}
	return append(forms, details...), nil
}

// arranged lays a table out in other languages, which include its own.
func arranged(table *dataset.Table, languages []string) *dataset.Table {
	result := &dataset.Table{Languages: languages, Sets: make([]dataset.Set, len(table.Sets))}
	for k := range result.Sets {
		result.Sets[k] = dataset.Set{Forms: make([]dataset.Form, len(languages)), Breaks: make([][]int, len(languages))}
	}
	for column, name := range table.Languages {
		language := slices.Index(languages, name)
		for k, set := range table.Sets {
			result.Sets[k].Forms[language] = set.Forms[column]
			if column < len(set.Breaks) {
				result.Sets[k].Breaks[language] = set.Breaks[column]
			}
		}
	}
	return result
}

func listGuesses(guesses []recon.Guess) string {
	cells := make([]string, len(guesses))
	for k, guess := range guesses {
		cells[k] = fmt.Sprintf("%s (%.3f)", guess, guess.Confidence)
	}
	return strings.Join(cells, "; ")
}

// wantedLanguages returns those that --for names, or else all.
func (f *predictFlags) wantedLanguages(trained *dataset.Table) (languages []int, err error) {
	names := f.wanted
	if len(names) == 0 {
		names = trained.Languages
	}
	for _, name := range names {
		language, err := findName(trained.Languages, name, "language")
		if err != nil {
			return nil, err
		}
		languages = append(languages, language)
	}
	slices.Sort(languages)
	return slices.Compact(languages), nil
}
