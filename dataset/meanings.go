package dataset

import (
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/phone"
)

// warnOfMeanings points out a wide table whose rows look like meanings rather than
// cognate sets: their words are too unlike, or their cells list unrelated synonyms.
func (t *tabulation) warnOfMeanings(table *Table) {
	// Within the rows of published cognate tables the mean resemblance is above 0.6,
	// and between unrelated words about 0.3. A few rows say less, so must differ more.
	const fewestRows, manyRows = 4, 30
	const unlikeInFew, unlike, alike = 0.45, 0.57, 0.75
	if t.list.Layout != LayoutWide || t.opts.Rows != "" {
		return
	}
	within, rows := resemblanceInRows(table)
	unrelated := rows >= fewestRows && within < unlikeInFew || rows >= manyRows && within < unlike
	if unrelated || rows >= fewestRows && within < alike && t.listsSynonyms() {
		t.warn("the words in a row often look unrelated, but each row is read as one cognate set; if it is a meaning, add --rows meanings")
	}
}

// resemblanceInRows returns the mean resemblance of words in one set, over a sample
// of the sets with several words, and the size of that sample.
func resemblanceInRows(table *Table) (mean float64, rows int) {
	const sampleRows, sampleWords = 300, 8
	for i := 0; i < len(table.Sets); i += 1 + len(table.Sets)/sampleRows {
		forms := slices.DeleteFunc(slices.Clone(table.Sets[i].Forms), func(f Form) bool { return len(f) == 0 })
		var words [][]phone.Group
		for k := 0; k < len(forms); k += 1 + len(forms)/sampleWords {
			words = append(words, soundGroups(forms[k]))
		}
		sum, pairs := 0.0, 0
		for k, a := range words {
			for _, b := range words[:k] {
				sum += resemblance(a, b)
				pairs++
			}
		}
		if pairs > 0 {
			mean += sum / float64(pairs)
			rows++
		}
	}
	return mean / float64(max(rows, 1)), rows
}

// listsSynonyms reports whether several cells in a hundred have words between
// commas that are too unlike to be variants.
func (t *tabulation) listsSynonyms() bool {
	const oneIn, unlike = 40, 0.4
	cells := 0
	for i := range t.list.Words {
		text := t.list.Words[i].Text
		if !strings.ContainsAny(text, ",;") {
			continue
		}
		if words := synonymsIn(text); len(words) > 1 && resemblance(letters(words[0]), letters(words[1])) < unlike {
			cells++
		}
	}
	return cells > 1 && oneIn*cells > len(t.list.Words)
}

// soundGroups reduces a form to broad classes, which sound change often keeps.
// Tones are left out.
func soundGroups(form Form) []phone.Group {
	var groups []phone.Group
	for _, segment := range form {
		if sound := phone.Describe(segment); sound.Kind != phone.Tone {
			groups = append(groups, sound.Group())
		}
	}
	return groups
}

// resemblance is the share of two sequences that their longest common subsequence
// covers, from 0 to 1.
func resemblance[T comparable](a, b []T) float64 {
	common := make([]int, len(b)+1)
	for _, x := range a {
		diagonal := 0
		for j, y := range b {
			above := common[j+1]
			if x == y {
				common[j+1] = diagonal + 1
			} else {
				common[j+1] = max(above, common[j])
			}
			diagonal = above
		}
	}
	return 2 * float64(common[len(b)]) / float64(max(1, len(a)+len(b)))
}
