package cognate

import (
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// Guessed reports whether most of a reading's judgements were made by [Find] and
// written out with their confidences, which a linguist's own judgements lack. It
// takes the options that the reading was made with.
func Guessed(reading *dataset.Reading, read dataset.Options) bool {
	list, chosen := reading.Wordlist, strings.ToUpper(read.CognateColumn)
	if list == nil || !slices.Contains([]string{"", wholeColumn, partialColumn}, chosen) {
		return false
	}
	whole := fieldNamed(list.Fields, wholeColumn+confidenceSuffix)
	partial := fieldNamed(list.Fields, partialColumn+confidenceSuffix)
	var judged, guessed int
	for _, word := range list.Words {
		if len(word.Judgements) == 0 {
			continue
		}
		judged++
		if cellAt(word.Cells, whole) != "" || cellAt(word.Cells, partial) != "" {
			guessed++
		}
	}
	return 2*guessed > judged
}
