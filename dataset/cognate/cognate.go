// Package cognate finds the cognate sets of a wordlist that has no judgements, or
// only some. It compares the words of each meaning by their sounds and by the
// correspondences that recur between their languages.
package cognate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/cognate/internal/compare"
)

// Options say how to find cognates. The zero value is ready to use.
type Options struct {
	Overwrite bool   // judge every word, whatever judgement it has
	Seed      uint64 // fixes the samples that stand for chance
	Threads   int    // 0 for all cores; never changes the result

	// Progress, if not nil, is told how much is done, from 0 to 1, one call at a time.
	Progress func(done float64)
}

// A Result is a wordlist with its gaps in judgement filled.
type Result struct {
	// Wordlist is a copy with the new Judgements. They are about morphemes if
	// Partial is set, and otherwise about whole words.
	Wordlist *dataset.Wordlist
	Partial  bool

	// IDs and Confidences are the columns that show the judgements in a file with a
	// row for each word, each in place of the list's column of that name if it has one.
	IDs, Confidences []Column

	Judged, Kept int // words that were judged here, and that had a judgement already
	Warnings     []string
}

// A Column has a cell for each word of a list.
type Column struct {
	Name  string
	Cells []string
}

// Find judges the words of a reading that have no judgement. It keeps the others'
// judgements and learns from them. Where the forms mark their morphemes, and the
// user has not judged whole words, it judges the morphemes too.
//
// Gold and ancestors' words are placed last, and never affect the daughters' sets.
// Errors are of type *dataset.InputError, or the context's.
func Find(ctx context.Context, reading *dataset.Reading, opts Options) (*Result, error) {
	return find(ctx, reading, opts, true)
}

// Needed reports whether a reading is of a wordlist with no judgements, as
// [dataset.Options.Unjudged] allows.
func Needed(reading *dataset.Reading) bool {
	return reading.Wordlist != nil && !reading.Wordlist.Judged()
}

// Guess returns a reading whose table has the sets that [Find] finds, and whose
// report says that they are guesses. It takes the options that raw was read with.
func Guess(ctx context.Context, raw *dataset.Reading, read dataset.Options, opts Options) (*dataset.Reading, error) {
	found, err := find(ctx, raw, opts, false)
	if err != nil {
		return nil, err
	}
	tabulated, err := dataset.Tabulate(found.Wordlist, read)
	if err != nil {
		return nil, err
	}
	reading := *raw
	reading.Table, reading.Gold, reading.Ancestors, reading.Wordlist = tabulated.Table, tabulated.Gold, tabulated.Ancestors, tabulated.Wordlist
	report := &reading.Report
	report.Sets, report.Concepts, report.Languages, report.Alarms = tabulated.Report.Sets, 0, tabulated.Report.Languages, tabulated.Report.Alarms
	report.Warnings = slices.Concat(report.Alarms, raw.Report.Warnings, found.Warnings, []string{
		"the list has no cognate judgements, so its sets are the program's guesses; 'urwort cognates' writes them out for you to correct",
	})
	for _, change := range tabulated.Report.Changes {
		if !slices.ContainsFunc(raw.Report.Changes, func(c dataset.Change) bool { return c.What == change.What }) {
			report.Changes = append(slices.Clip(report.Changes), change)
		}
	}
	return &reading, nil
}

// find leaves out the columns, and the search that only they need, unless asked.
func find(ctx context.Context, reading *dataset.Reading, opts Options, withColumns bool) (*Result, error) {
	list := reading.Wordlist
	warnings, problem := inspect(list)
	if problem != nil && (opts.Overwrite || !fullyJudged(list)) {
		problem.File = reading.Report.File
		return nil, problem
	}
	if opts.Overwrite {
		list = withoutJudgements(list)
	}
	name := unreadIDs(list)
	if name != "" && withColumns && !opts.Overwrite {
		return nil, &dataset.InputError{File: reading.Report.File, Cause: "the column " + name + " has judgements that were not read, and would be lost",
			Fix: "keep them with --cognate-column " + name + ", or replace them with --overwrite"}
	}
	partial := byMorpheme(list)
	analyses := []*analysis{newAnalysis(list, partial)}
	if partial && withColumns && !list.Judged() {
		analyses = append(analyses, newAnalysis(list, false))
	}
	for i, a := range analyses {
		err := a.run(ctx, compare.Options{Seed: opts.Seed, Threads: opts.Threads, Progress: share(opts.Progress, i, len(analyses))})
		if errors.Is(err, compare.ErrTooLarge) {
			return nil, &dataset.InputError{File: reading.Report.File, Cause: err.Error(),
				Fix: "check how 'urwort check' reads the file, or choose fewer languages with --languages"}
		}
		if err != nil {
			return nil, err
		}
	}
	main := analyses[0]
	result := &Result{Wordlist: &main.list, Partial: partial, Warnings: append(warnings, main.unrelated()...)}
	for i := range main.list.Words {
		if main.kept[i] {
			result.Kept++
		} else if len(main.list.Words[i].Judgements) > 0 {
			result.Judged++
		}
	}
	if withColumns {
		result.IDs, result.Confidences = columns(analyses, list.Judged())
	}
	return result, nil
}

// share returns a report of progress for part i of n.
func share(progress func(float64), i, n int) func(float64) {
	if progress == nil {
		return nil
	}
	return func(done float64) { progress((float64(i) + done) / float64(n)) }
}

// fullyJudged reports whether a list only has to be written back.
func fullyJudged(list *dataset.Wordlist) bool {
	return list.Judged() && !slices.ContainsFunc(list.Words, func(w dataset.Word) bool {
		return len(w.Segments) > 0 && len(w.Judgements) == 0 && list.Languages[w.Language].Use == dataset.UseDaughter
	})
}

func withoutJudgements(list *dataset.Wordlist) *dataset.Wordlist {
	blank := *list
	blank.Words, blank.Sets = slices.Clone(list.Words), nil
	for i := range blank.Words {
		blank.Words[i].Judgements, blank.Words[i].LeftOut = nil, ""
	}
	return &blank
}

// byMorpheme reports whether to judge morphemes rather than whole words. A list
// with judgements goes on as its author began.
func byMorpheme(list *dataset.Wordlist) bool {
	if fieldOf(list.Fields, dataset.RolePartial) >= 0 {
		return true
	}
	judged, sliced := list.Judged(), fieldOf(list.JudgementFields, dataset.RoleSlice) >= 0
	return slices.ContainsFunc(list.Words, func(w dataset.Word) bool {
		switch {
		case list.Languages[w.Language].Use != dataset.UseDaughter:
			return false
		case judged:
			return sliced && slices.ContainsFunc(w.Judgements, func(j dataset.Judgement) bool { return j.Part != nil })
		}
		return len(w.Breaks) > 0
	})
}

func fieldOf(fields []dataset.Field, role dataset.Role) int {
	return slices.IndexFunc(fields, func(f dataset.Field) bool { return f.Role == role })
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
