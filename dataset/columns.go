package dataset

import (
	"cmp"
	"slices"
)

// formColumns are the places of a wordlist's columns that may hold a word's form,
// each kind best first. Sounds come before spellings.
type formColumns struct {
	segmented, sounds, spellings []int
}

var (
	segmentWords = []string{"tokens", "segments", "segmented", "phonemes"}
	soundWords   = []string{"ipa", "phonetic", "phonemic", "pronunciation"}
	// A column such as Segment_Slice, IPA_Source or Orthographic_Segments has no sounds.
	notSoundWords = slices.Concat(noteWords, []string{"slice", "orthographic", "graphemes", "old", "original"})
)

// findFormColumns goes by the columns' names. CLDF's metadata may name two more,
// which are otherwise -1.
func (s *source) findFormColumns(segments, form int) (c formColumns) {
	names := fieldNames(s.list.Fields)
	find := func(first int, labels, words []string) []int {
		columns := []int{first}
		for _, label := range labels {
			columns = append(columns, findLabel(names, label))
		}
		for i, name := range names {
			if hasWord(name, words) && !hasWord(name, notSoundWords) {
				columns = append(columns, i)
			}
		}
		var distinct []int
		for _, i := range columns {
			if i >= 0 && !slices.Contains(distinct, i) && !slices.Contains(c.segmented, i) && !s.ignores(names[i]) {
				distinct = append(distinct, i)
			}
		}
		return distinct
	}
	c.segmented = find(segments, tokenLabels, segmentWords)
	c.sounds = find(-1, soundLabels, soundWords)
	c.spellings = find(form, slices.Concat(spellingLabels, []string{"orthography", "spelling"}), nil)
	return c
}

// only narrows the columns to the one that the user named.
func (c formColumns) only(column int) formColumns {
	if slices.Contains(c.segmented, column) {
		return formColumns{segmented: []int{column}}
	}
	return formColumns{sounds: []int{column}}
}

func (c formColumns) all() []int { return slices.Concat(c.segmented, c.sounds, c.spellings) }

// read takes a row's sounds from the first column that has any, which it returns.
func (c formColumns) read(cells []string) (from sounds, column int) {
	first := func(columns []int) int {
		i := slices.IndexFunc(columns, func(i int) bool { return !isMissing(cells[i]) && !isGapWord(cells[i]) })
		if i < 0 {
			return -1
		}
		return columns[i]
	}
	spelling := first(c.spellings)
	column = first(c.segmented)
	from.tokens = column >= 0
	if column < 0 {
		column = first(c.sounds)
	}
	if column < 0 {
		column = spelling
	}
	from.text = cellAt(cells, column)
	if column < 0 { // whether a word such as nan is a form is decided later
		for _, i := range c.all() {
			from.text = cmp.Or(from.text, cells[i])
		}
	}
	from.spelling = cmp.Or(cellAt(cells, spelling), from.text)
	return from, column
}

// reportForms records the columns that forms were read from, given each word's,
// and points out the spellings that stand among sounds.
func (s *source) reportForms(c formColumns, sources []int) {
	uses := map[int]int{}
	hasSounds := make([]bool, len(s.list.Languages))
	for i, column := range sources {
		uses[column]++
		if column >= 0 && !slices.Contains(c.spellings, column) {
			hasSounds[s.list.Words[i].Language] = true
		}
	}
	for _, column := range c.all() {
		role := RoleForm
		if slices.Contains(c.segmented, column) {
			role = RoleSegments
		}
		hasRole := slices.ContainsFunc(s.list.Fields, func(f Field) bool { return f.Role == role })
		if !hasRole && s.list.Fields[column].Role == "" {
			s.list.Fields[column].Role = role
		}
		if uses[column] > 0 || s.list.Fields[column].Role == role {
			s.use(s.list.Fields[column].Name, role)
		}
	}
	for i, column := range sources {
		w := &s.list.Words[i]
		if hasSounds[w.Language] && slices.Contains(c.spellings, column) && s.spelt.of(w.Language) == nil {
			s.note(fromSpelling, w, w.Text, "")
		}
	}
}

// findLabel returns the place of the name with the first of the labels that any has, or -1.
func findLabel(names []string, labels ...string) int {
	for _, label := range labels {
		if i := slices.IndexFunc(names, func(name string) bool { return labelOf(name) == label }); i >= 0 {
			return i
		}
	}
	return -1
}

// findLabels returns the place of each of the labels that a column has, but for
// those that the user said to ignore.
func (s *source) findLabels(labels ...string) []int {
	names := fieldNames(s.list.Fields)
	var columns []int
	for _, label := range labels {
		if i := findLabel(names, label); i >= 0 && !s.ignores(names[i]) {
			columns = append(columns, i)
		}
	}
	return columns
}
