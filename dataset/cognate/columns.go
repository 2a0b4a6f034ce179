package cognate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// The names that LingPy and EDICTOR give the columns, and the id of no set.
const (
	wholeColumn   = "COGID"
	partialColumn = "COGIDS"
	noSet         = "0"

	confidenceSuffix = "_CONFIDENCE"
)

// columns shows the analyses, the main one first. extended says that it adds to the
// user's judgements.
func columns(analyses []*analysis, extended bool) (ids, confidences []Column) {
	for _, a := range slices.Backward(analyses) { // whole words first
		name, role := wholeColumn, dataset.RoleCognates
		if a.partial {
			name, role = partialColumn, dataset.RolePartial
		}
		confidences = append(confidences, a.confidenceColumn(name+confidenceSuffix))
		own := fieldOf(a.list.Fields, role)
		switch {
		case !extended:
			ids = append(ids, a.idColumn(name, fieldNamed(a.list.Fields, name)))
		case own >= 0 && a.list.Layout == dataset.LayoutLingPy:
			ids = append(ids, a.idColumn(a.list.Fields[own].Name, own))
		}
	}
	// Other layouts have their judgements apart from their rows, and a writer numbers them.
	main := analyses[0]
	if extended && (len(ids) > 0 || main.partial) && fieldNamed(main.list.Fields, wholeColumn) < 0 {
		ids = append(ids, main.wholeWords())
	}
	return ids, confidences
}

// unreadIDs returns the name of a column whose ids a search from nothing would
// replace, if the list has one.
func unreadIDs(list *dataset.Wordlist) string {
	if list.Judged() {
		return ""
	}
	for _, name := range []string{wholeColumn, partialColumn} {
		column := fieldNamed(list.Fields, name)
		hasID := func(w dataset.Word) bool {
			return len(w.Judgements) == 0 && strings.ContainsAny(cellAt(w.Cells, column), "123456789")
		}
		if slices.ContainsFunc(list.Words, hasID) {
			return name
		}
	}
	return ""
}

// idColumn has the new ids, and for kept words their cells in the field own.
func (a *analysis) idColumn(name string, own int) Column {
	c := Column{Name: name}
	for i, w := range a.list.Words {
		var ids []string
		for _, j := range w.Judgements {
			ids = append(ids, cmp.Or(j.Label, j.Set))
		}
		cell := strings.Join(ids, " ")
		if a.kept[i] {
			cell = cmp.Or(cellAt(w.Cells, own), cell)
		}
		c.Cells = append(c.Cells, cmp.Or(cell, noSet))
	}
	return c
}

// wholeWords gives one number to the words that have all their sets in common.
func (a *analysis) wholeWords() Column {
	var numbers numbering[string]
	c := Column{Name: wholeColumn}
	for _, w := range a.list.Words {
		var sets []string
		for _, j := range w.Judgements {
			sets = append(sets, j.Set)
		}
		cell := noSet
		if len(sets) > 0 {
			cell = strconv.Itoa(1 + numbers.of(strings.Join(sets, "\t")))
		}
		c.Cells = append(c.Cells, cell)
	}
	return c
}

// confidenceColumn is blank for the user's own judgements. A guess from an earlier
// search keeps the confidence that it had.
func (a *analysis) confidenceColumn(name string) Column {
	c, earlier := Column{Name: name}, fieldNamed(a.list.Fields, name)
	for i, w := range a.list.Words {
		var numbers []string
		for _, confidence := range a.confidences[i] {
			numbers = append(numbers, strconv.FormatFloat(confidence, 'f', 2, 64))
		}
		if a.kept[i] {
			numbers = []string{cellAt(w.Cells, earlier)}
		}
		c.Cells = append(c.Cells, strings.Join(numbers, " "))
	}
	return c
}

func fieldNamed(fields []dataset.Field, name string) int {
	return slices.IndexFunc(fields, func(f dataset.Field) bool { return strings.EqualFold(f.Name, name) })
}

func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}
