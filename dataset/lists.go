package dataset

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/grid"
	"github.com/urwort/urwort/internal/diskfs"
)

// ReadWords reads a list of words, such as a prior's: one a line, or one column
// of a table. Files and forms follow the conventions of Read, except that a code
// page is refused rather than assumed. Its errors are of type *InputError.
func ReadWords(path string, seg Segmentation) ([]Form, error) {
	return ReadWordsFS(diskfs.FS{}, filepath.ToSlash(path), seg)
}

// ReadWordsFS is ReadWords within a file system.
func ReadWordsFS(fsys fs.FS, name string, seg Segmentation) ([]Form, error) {
	s, err := openList(fsys, name, "it needs one word a line")
	if err != nil {
		return nil, asInputError(err)
	}
	column, err := s.formColumn(s.find(idLabels...), slices.Concat(tokenLabels, formLabels, protoLabels))
	if err != nil {
		return nil, asInputError(err)
	}
	words, err := s.forms(column, seg)
	if err != nil {
		return nil, asInputError(err)
	}
	words = slices.DeleteFunc(words, func(f Form) bool { return len(f) == 0 })
	if len(words) == 0 {
		return nil, &InputError{File: name, Cause: "the file has no words", Fix: "it needs one word a line"}
	}
	return words, nil
}

// ReadPins reads proto-forms by set id from a table of two columns, with or
// without a header, or from the id and form columns of a wider one.
func ReadPins(path string, seg Segmentation) (map[string]Form, error) {
	return ReadPinsFS(diskfs.FS{}, filepath.ToSlash(path), seg)
}

// ReadPinsFS is ReadPins within a file system.
func ReadPinsFS(fsys fs.FS, name string, seg Segmentation) (map[string]Form, error) {
	pins, err := readByID(fsys, name, seg, slices.Concat(tokenLabels, formLabels, protoLabels), true)
	return pins, asInputError(err)
}

// ReadColumn reads forms by set id from the first of the named columns that a
// table has, or else from its only column of forms. Without an id column, the
// ids are those that Read gives. A set without a form is absent.
func ReadColumn(path string, seg Segmentation, names ...string) (map[string]Form, error) {
	forms, err := readByID(diskfs.FS{}, filepath.ToSlash(path), seg, names, false)
	return forms, asInputError(err)
}

func readByID(fsys fs.FS, name string, seg Segmentation, names []string, needIDs bool) (map[string]Form, error) {
	const layout = "it needs a set's id and a form on each line, with a tab or comma between them"
	s, err := openList(fsys, name, layout)
	if err != nil {
		return nil, err
	}
	id := s.find(idLabels...)
	if id < 0 {
		id = s.unnamedIDs(needIDs)
	}
	if id < 0 && needIDs {
		return nil, s.Errorf(0, layout, "the file has no column of set ids")
	}
	column, err := s.formColumn(id, names)
	if err != nil {
		return nil, err
	}
	forms, err := s.forms(column, seg)
	if err != nil {
		return nil, err
	}
	byID, lines := make(map[string]Form, len(forms)), map[string]int{}
	for i, row := range s.Rows {
		set := placeID(i)
		if id >= 0 {
			set = canonicalID(oneLine(row.Cell(id)))
		}
		switch earlier, repeated := byID[set]; {
		case len(forms[i]) == 0:
		case set == "":
			return nil, s.Errorf(row.Line, "give it the id of its set", "the form %q has no id", excerpt(row.Cell(column)))
		case repeated && !slices.Equal(earlier, forms[i]):
			return nil, s.Errorf(row.Line, "keep one of them", "the set %q has another form on line %d", excerpt(set), lines[set])
		default:
			byID[set], lines[set] = forms[i], row.Line
		}
	}
	return byID, nil
}

// unnamedIDs finds a column of ids that no label marks, or returns -1.
func (s *sheet) unnamedIDs(needed bool) int {
	filled := s.filledColumns()
	switch {
	case len(filled) < 2:
		return -1
	case !needed && s.header.Filled() > 0 && describeContent(s.values(filled[0])) != "numbers":
		return -1
	}
	for _, column := range filled {
		if values := s.values(column); 2*count(values, hasDigit) > len(values) {
			return column
		}
	}
	return filled[0]
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// openGrid reads a small table or list, which must be Unicode. The layout says what
// it should hold.
func openGrid(fsys fs.FS, name, layout string) (*grid.Grid, error) {
	data, err := load(fsys, name)
	if err != nil {
		return nil, err
	}
	g, archive, err := parseGrid(name, data, "", grid.Dialect{})
	switch {
	case err != nil:
		return nil, err
	case archive != nil:
		return nil, &InputError{File: name, Cause: "the file is a zip archive", Fix: "unpack it"}
	case len(g.Rows) == 0:
		return nil, g.Errorf(0, layout, "the file is empty")
	}
	return g, nil
}

// openList reads a file that may lack a header, in which case the sheet's is empty.
func openList(fsys fs.FS, name, layout string) (*sheet, error) {
	g, err := openGrid(fsys, name, layout)
	if err != nil {
		return nil, err
	}
	all := slices.Clone(g.Rows)
	s, err := newSheet(g)
	if err != nil {
		return nil, err
	}
	if !s.hasHeader() {
		// Only a title may be skipped: any other row above would be lost silently.
		s.Rows = slices.DeleteFunc(all, func(row grid.Row) bool {
			return isComment(row) || row.Line < s.header.Line && isHeaderLike(row)
		})
		s.header = grid.Row{}
		return s, nil
	}
	const longestTitle = 10
	for range min(longestTitle, len(s.Rows)-1) {
		next := &sheet{Grid: &grid.Grid{Rows: s.Rows[1:]}, header: s.Rows[0]}
		if s.header.Filled() > 1 || !next.hasHeader() {
			break
		}
		s.header, s.Rows = next.header, next.Rows
	}
	if len(s.Rows) == 0 || s.header.Filled() == 1 {
		return s, nil
	}
	return s, s.checkShape()
}

// hasHeader reports whether the first row names its columns: by a usual label, or
// by capitals that the rows below it do not have.
func (s *sheet) hasHeader() bool {
	standsOut := false
	for i, cell := range s.header.Cells {
		label := labelOf(cell)
		if isSegmented(cell) {
			continue
		}
		if slices.Contains(slices.Concat(tokenLabels, formLabels, protoLabels), label) || s.header.Filled() > 1 && slices.Contains(idLabels, label) {
			return true
		}
		values := s.values(i)
		standsOut = standsOut || (len(cell) > 2 || s.header.Filled() > 1) && isCapitalised(cell) && len(values) > 0 && 4*count(values, isCapitalised) <= len(values)
	}
	startsWithID := s.header.Filled() > 1 && hasDigit(s.header.Cell(0))
	return standsOut && isHeaderLike(s.header) && !startsWithID
}

func (s *sheet) filledColumns() []int {
	var columns []int
	for i := range s.width {
		if slices.ContainsFunc(s.Rows, func(row grid.Row) bool { return row.Cell(i) != "" }) {
			columns = append(columns, i)
		}
	}
	return columns
}

// formColumn finds the first of the named columns, or else the only one that
// could hold forms.
func (s *sheet) formColumn(id int, names []string) (int, error) {
	for _, name := range names {
		if i := lookUp(s.header.Cells, name); i >= 0 {
			return i, nil
		}
	}
	columns := s.filledColumns()
	lone := len(columns) == 1
	columns = slices.DeleteFunc(columns, func(i int) bool {
		name := s.header.Cell(i)
		return i == id || describeContent(s.values(i)) == "numbers" ||
			!lone && !slices.Contains(protoLabels, labelOf(name)) && (hasWord(name, glossWords) || hasWord(name, noteWords))
	})
	wanted := "form"
	if len(names) > 0 && !slices.Contains(names, wanted) {
		wanted = names[0]
	}
	switch {
	case len(columns) == 1:
		return columns[0], nil
	case len(columns) == 0:
		return -1, s.Errorf(0, "check that this is the right file", "no column holds forms")
	case s.header.Filled() > 1:
		return -1, s.Errorf(s.header.Line, "the columns are "+listNames(s.header.Cells), "several columns hold forms, and none is called %q", wanted)
	}
	row := s.Rows[max(0, slices.IndexFunc(s.Rows, func(r grid.Row) bool { return r.Cell(columns[1]) != "" }))]
	return -1, s.Errorf(row.Line, "keep one, or add a header that calls it "+strings.ToLower(wanted), "several columns hold forms")
}

// forms reads a column, with an empty form for each row that has none.
func (s *sheet) forms(column int, seg Segmentation) ([]Form, error) {
	var seen evidence
	for _, row := range s.Rows {
		seen.observe(row.Cell(column), false, row.Line)
	}
	style := seen.style(&seen, Options{Segments: seg})
	forms := make([]Form, len(s.Rows))
	var segments interner
	for i, row := range s.Rows {
		read, bad := style.parse(row.Cell(column), false)
		if bad == nil {
			bad = segments.intern(read.form)
		}
		if bad != nil {
			return nil, s.Errorf(row.Line, bad.Fix, "%s", bad.Cause)
		}
		forms[i] = read.form
	}
	return forms, nil
}
