package dataset

import (
	"slices"
	"strconv"
	"strings"
)

// isSureGapWord recognises what programs write for a missing cell, and no language
// has as a word.
func isSureGapWord(text string) bool {
	switch text {
	case "#N/A", "N/A", "n/a", "N/a", "n/A", "<NA>", "NaN", "NULL", `\N`:
		return true
	}
	return false
}

// isGapWord also recognises those of R's and pandas' words that could be forms.
func isGapWord(text string) bool {
	return text == "NA" || text == "None" || text == "nan" || text == "null" || isSureGapWord(text)
}

// A sighting is how often a gap word comes up.
type sighting struct {
	cells, rows         int
	firstLine, lastLine int
}

// gapWords returns the gap words that are gaps and not forms in a language, given
// what all the daughters show.
func (e *evidence) gapWords(all *evidence, spaced bool) []string {
	var gaps []string
	for word, own := range e.gapsSeen {
		seen := all.gapsSeen[word]
		seen.cells, seen.rows = max(seen.cells, own.cells), max(seen.rows, own.rows)
		// A program writes its word in every gap, so it leaves none empty.
		isGap := all.empty == 0 && seen.rows > 1 && 100*seen.cells >= all.forms
		if isCapitalised(word) && 2*e.capitalised < e.forms+1 {
			isGap = all.empty == 0 || seen.cells > 1
		}
		if isGap || spaced {
			gaps = append(gaps, word)
		}
	}
	return gaps
}

// isTrue reads a cell of a column that marks words, such as one of loans. Whatever
// is not a way to say no counts, since many write the donor language there.
func isTrue(cell string) bool {
	if number, err := strconv.ParseFloat(cell, 64); err == nil {
		return number >= 0.5 || number < 0
	}
	if isMissing(cell) || isGapWord(cell) {
		return false
	}
	words := wordsOf(cell)
	return !slices.ContainsFunc(words, func(word string) bool { return slices.Contains(noWords, word) })
}

// noWords include a spreadsheet's FALSE in the commonest locales.
var noWords = strings.Fields("false f no n not none little inherited native falsch faux falso onwaar nein non нет ложь")

// isYes is isTrue for a column that may hold something else, as one called
// Reconstructed may hold proto-forms.
func isYes(cell string) bool {
	return cell == "1" || strings.EqualFold(cell, "yes") || strings.EqualFold(cell, "true")
}
