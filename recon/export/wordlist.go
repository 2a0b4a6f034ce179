package export

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// WriteWordlist writes a list with a row for each word, and with all that the user's
// file had. TSV is the same as LingPy here, and JSON and HTML are refused.
//
// The columns have a cell for each word. Each replaces the list's column of its name,
// or else goes last. In CLDF, COGIDS or else COGID becomes the table of cognates.
func WriteWordlist(w io.Writer, format Format, list *dataset.Wordlist, columns ...Column) error {
	if err := cmp.Or(format.Validate(), checkColumns(columns, len(list.Words))); err != nil {
		return err
	}
	if format == CLDF {
		return buffered(w, func(w io.Writer) error { return writeZip(w, plainCLDF(list, columns)) })
	}
	l := newWordlist(list)
	l.divide()
	sheet := sheetOf("Words", l.plainColumns(columns))
	switch format {
	case LingPy, TSV:
		return buffered(w, func(w io.Writer) error { return writeLingPy(w, sheet, l.comments()) })
	case CSV:
		return buffered(w, sheet.writeCSV)
	case XLSX:
		return writeWorkbook(w, sheet)
	}
	return &dataset.InputError{Cause: "a wordlist cannot be written as " + string(format), Fix: "use tsv, csv, xlsx or cldf"}
}

// SaveWordlist writes as [WriteWordlist] does, to a path as [Save] does.
func SaveWordlist(path string, format Format, list *dataset.Wordlist, columns ...Column) error {
	if err := checkColumns(columns, len(list.Words)); err != nil {
		return err
	}
	write := func(w io.Writer) error { return WriteWordlist(w, format, list, columns...) }
	return save(path, format, write, func() ([]file, error) { return plainCLDF(list, columns), nil })
}

// A wordlist is a copy of the user's, on its way to a file.
type wordlist struct {
	dataset.Wordlist         // its Words are not used
	words            []*word // in the order to write them
	wasExport        bool    // the user's file was an earlier export
	partial          bool    // judgements are about parts of words
}

// A word is one row of a wordlist.
type word struct {
	dataset.Word
	pieces  []piece  // the stretches that have a cognate id each, or none
	aligned []string // by judgement

	corrections          []string
	reconstructed        bool
	confidence, ancestor string // of a reconstruction
}

func newWordlist(list *dataset.Wordlist) *wordlist {
	l := &wordlist{Wordlist: *list}
	l.Fields, l.Languages, l.Concepts = slices.Clone(l.Fields), slices.Clone(l.Languages), slices.Clone(l.Concepts)
	l.wasExport = slices.ContainsFunc(l.Languages, func(language dataset.Language) bool { return language.Reconstructed }) ||
		hasField(slices.Concat(l.Fields, l.SetFields), "SET_GLOSS")
	for _, w := range list.Words {
		w.Judgements, w.Cells = slices.Clone(w.Judgements), slices.Clone(w.Cells)
		l.words = append(l.words, &word{Word: w})
	}
	l.Words = nil
	return l
}

func hasField(fields []dataset.Field, name string) bool {
	return slices.ContainsFunc(fields, func(f dataset.Field) bool { return strings.EqualFold(f.Name, name) })
}

// fieldOf returns the place of the field that has a role, or -1.
func fieldOf(fields []dataset.Field, role dataset.Role) int {
	return slices.IndexFunc(fields, func(f dataset.Field) bool { return f.Role == role })
}

// cell returns what the user wrote for a word in the column of a role, if there is one.
func (l *wordlist) cell(w *word, role dataset.Role) string {
	return cellAt(w.Cells, fieldOf(l.Fields, role))
}

func (l *wordlist) ownColumns() []column {
	return ownColumns(l.Fields, l.words, func(w *word) []string { return w.Cells })
}

// hasRowForEachWord reports whether the user's file had.
func (l *wordlist) hasRowForEachWord() bool {
	return l.Layout == dataset.LayoutLingPy || l.Layout == dataset.LayoutCLDF
}

// spelling returns the word as text.
func (l *wordlist) spelling(w *word) string {
	return cmp.Or(l.cell(w, dataset.RoleForm), strings.Join(w.Segments, ""), w.Text)
}

// valueColumn has the cells of a wide table as they were typed, wherever
// the segments alone would not show them.
func (l *wordlist) valueColumn(name string) column {
	return filled(column{Field: dataset.Field{Name: name}}, l.words, func(w *word) string {
		bare := strings.NewReplacer(" ", "", "+", "").Replace(w.Text)
		if l.hasRowForEachWord() || bare == strings.Join(w.Segments, "") {
			return ""
		}
		return w.Text
	})
}

// sets returns the ids of the sets that the words are in, beginning with those
// given, and the file's own id for each.
func (l *wordlist) sets(first []string) (ids, labels []string) {
	ids, labels = slices.Clone(first), make([]string, len(first))
	places := placesOf(ids)
	for _, w := range l.words {
		for _, j := range w.Judgements {
			if _, seen := places[j.Set]; !seen {
				places[j.Set] = len(ids)
				ids, labels = append(ids, j.Set), append(labels, "")
			}
			labels[places[j.Set]] = cmp.Or(labels[places[j.Set]], j.Label)
		}
	}
	for i, id := range ids {
		labels[i] = cmp.Or(labels[i], id)
	}
	return ids, labels
}

func placesOf(names []string) map[string]int {
	places := make(map[string]int, len(names))
	for i, name := range names {
		places[name] = i
	}
	return places
}

// usable reports whether names can be ids: all are distinct, and allowed.
func usable(names []string, allowed func(string) bool) bool {
	return len(placesOf(names)) == len(names) && !slices.ContainsFunc(names, func(name string) bool { return !allowed(name) })
}

func numbered(n int) []string {
	numbers := make([]string, n)
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	return numbers
}

// fillIDs gives the ids that are empty numbers after the highest.
func fillIDs(ids []string) []string {
	last := 0
	for _, id := range ids {
		if n, err := strconv.ParseInt(id, 10, 48); err == nil {
			last = max(last, int(n))
		}
	}
	for i, id := range ids {
		if id == "" {
			last++
			ids[i] = strconv.Itoa(last)
		}
	}
	return ids
}

// wordIDs returns the user's own if the format allows them all, or else numbers.
func (l *wordlist) wordIDs(allowed func(string) bool) []string {
	ids := fillIDs(filled(column{}, l.words, func(w *word) string { return w.ID }).cells)
	if l.hasRowForEachWord() && usable(ids, allowed) {
		return ids
	}
	return numbered(len(ids))
}
