package dataset

import (
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/grid"
	"github.com/urwort/urwort/dataset/internal/ipa"
)

// columnHints are what is known of a wide table's columns before their names are
// taken at their word.
type columnHints struct {
	names   []string
	claimed map[int]bool // as languages
	ignored map[int]bool
	numbers []int // by column: the column of its cognate numbers, or -1
}

var numberSuffixes = []string{"#", "№", "num", "no", "nr", "number", "cog", "cogid"}

func (s *sheet) hints(opts Options, src *source) columnHints {
	names := fitted(slices.Clone(s.header.Cells), s.width)
	h := columnHints{names: names, claimed: map[int]bool{}, ignored: map[int]bool{}, numbers: s.companions(numberSuffixes)}
	for _, name := range slices.Concat([]string{opts.Gold}, opts.Languages, opts.Ancestors) {
		h.claimed[lookUp(names, name)] = true
	}
	for _, name := range opts.Ignore {
		h.ignored[lookUp(names, name)] = true
	}
	id, gloss := lookUp(names, opts.IDColumn), lookUp(names, opts.GlossColumn)
	for i, name := range names {
		isSettled := i == id || i == gloss || h.claimed[i] || h.ignored[i]
		if !isSettled && slices.Contains(ambiguousWords, labelOf(name)) && s.holdsForms(i) {
			h.claimed[i] = true
			src.warn("the column %q is read as a language, as it holds forms; if it is none, add --ignore %s", name, shellWord(name))
		}
		number := h.numbers[i]
		if number >= 0 && (h.ignored[number] || number == id || isLabel(name) || slices.ContainsFunc(s.values(number), isNoNumber)) {
			h.numbers[i] = -1
		}
	}
	// Where a language has a column of sounds beside its own, that is the one to read.
	for spelling, sounds := range s.companions(soundWords) {
		if sounds < 0 || h.ignored[sounds] || h.claimed[sounds] || opts.Profiles != nil {
			continue
		}
		names[spelling], names[sounds] = names[spelling]+" (spelling)", names[spelling]
		h.claimed[spelling], h.claimed[sounds] = false, h.claimed[spelling]
		h.ignored[spelling], h.ignored[sounds] = true, h.ignored[spelling]
		h.numbers[sounds] = h.numbers[spelling]
	}
	return h
}

func isNoNumber(text string) bool { return strings.Trim(text, "0123456789-−.,; ?()") != "" }

// companions returns, for each column, the one whose name is the same but for one
// of the suffixes, as "North #" is to "North", or -1.
func (s *sheet) companions(suffixes []string) []int {
	squeeze := strings.NewReplacer(" ", "", "_", "", "-", "", ".", "", "(", "", ")", "")
	keys, places := make([]string, s.width), map[string]int{}
	for i, name := range s.header.Cells {
		keys[i] = squeeze.Replace(strings.ToLower(name))
		places[keys[i]] = i
	}
	companions := slices.Repeat([]int{-1}, s.width)
	for i, key := range keys {
		for _, suffix := range suffixes {
			if place, ok := places[key+suffix]; ok && key != "" {
				companions[i] = place
			}
		}
	}
	return companions
}

func isPhonetic(text string) bool {
	return isSegmented(text) || strings.ContainsFunc(text, ipa.IsPhonetic)
}

// holdsForms reports whether most of a column is in IPA, or looks like the cells
// beside it. Starred forms and copies of a neighbour are a set's headword.
func (s *sheet) holdsForms(column int) bool {
	const sample = 100
	cells, forms, copies := 0, 0, 0
	for _, row := range s.Rows[:min(sample, len(s.Rows))] {
		cell := row.Cell(column)
		if isMissing(cell) {
			continue
		}
		cells++
		others := s.otherForms(row, column)
		if slices.Contains(others, cell) {
			copies++
		}
		resembles := func(other string) bool { return resemblance(letters(cell), letters(other)) >= 0.5 }
		if cell[0] != '*' && !hasDigit(cell) && (isPhonetic(cell) || slices.ContainsFunc(others, resembles)) {
			forms++
		}
	}
	return 2*forms > cells && copies < cells
}

// otherForms returns a row's cells in the other columns that have no usual label.
func (s *sheet) otherForms(row grid.Row, column int) []string {
	const most = 20
	var cells []string
	for i, cell := range row.Cells {
		if len(cells) < most && i != column && cell != "" && !isLabel(s.header.Cell(i)) {
			cells = append(cells, cell)
		}
	}
	return cells
}

func letters(text string) []string {
	return strings.Split(excerpt(strings.ReplaceAll(text, " ", "")), "")
}
