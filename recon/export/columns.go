package export

import (
	"cmp"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// A column is one of a wordlist's, with a cell for each row.
type column struct {
	dataset.Field
	cells []string
	fixed bool // its cells are the export's own, even where the user has a column of that name

	// For CLDF's metadata.
	description, datatype, refersTo string
	required                        bool
}

// filled returns the column with a cell for each of the rows.
func filled[T any](c column, rows []T, cell func(T) string) column {
	c.cells = make([]string, len(rows))
	for i, row := range rows {
		c.cells[i] = cell(row)
	}
	return c
}

func (c column) blank() bool {
	return !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != "" })
}

// within reports whether another column says everything that this one does.
func (c column) within(other column) bool {
	for i, cell := range c.cells {
		if cell != "" && cell != other.cells[i] {
			return false
		}
	}
	return true
}

func (c column) called(name string) bool { return strings.EqualFold(c.Name, name) }

// means reports whether two columns are for the same thing.
func (c column) means(other column) bool {
	return c.called(other.Name) || c.Role != "" && c.Role == other.Role || c.Property != "" && c.Property == other.Property
}

// ownColumns returns the user's columns, given each row's cells.
func ownColumns[T any](fields []dataset.Field, rows []T, cells func(T) []string) (columns []column) {
	for i, field := range fields {
		columns = append(columns, filled(column{Field: field}, rows, func(row T) string { return cellAt(cells(row), i) }))
	}
	return columns
}

func cellAt(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	return cells[i]
}

// keep adds the user's columns to the export's, so that no cell is lost and none is
// there twice. If the user's file was itself an export, its fixed columns are replaced.
func keep(columns, own []column, wasExport bool) []column {
	standard := len(columns)
	for _, c := range own {
		namesake := slices.IndexFunc(columns[:standard], func(s column) bool { return s.called(c.Name) })
		switch {
		case namesake >= 0 && !columns[namesake].fixed && (columns[namesake].Role == "" || columns[namesake].Role == c.Role):
			columns[namesake].overlay(c)
		case namesake >= 0 && wasExport:
		case slices.ContainsFunc(columns[:standard], func(s column) bool { return c.means(s) && c.within(s) }):
		default:
			if namesake >= 0 {
				c.Name = sourceName(c.Name)
			}
			if slices.ContainsFunc(columns, func(s column) bool { return s.Property == c.Property }) {
				c.Property = ""
			}
			c.Name = unused(cmp.Or(c.Name, "unnamed"), sheetHeader(columns))
			columns = append(columns, c)
		}
	}
	return columns
}

// overlay takes the user's cells wherever there are any.
func (c *column) overlay(own column) {
	c.Separator = cmp.Or(own.Separator, c.Separator)
	for i, cell := range own.cells {
		c.cells[i] = cmp.Or(cell, c.cells[i])
	}
}

func sourceName(name string) string {
	if name == strings.ToUpper(name) {
		return "SOURCE_" + name
	}
	return "Source_" + name
}

// replace puts a caller's columns in place of their namesakes, or else last.
func replace(columns []column, added []Column) []column {
	for _, a := range added {
		at := slices.IndexFunc(columns, func(c column) bool { return c.called(a.Name) })
		if at < 0 {
			at, columns = len(columns), append(columns, column{Field: dataset.Field{Name: a.Name}})
		}
		columns[at].cells = a.Cells
	}
	return columns
}

func sheetHeader(columns []column) (names []string) {
	for _, c := range columns {
		names = append(names, c.Name)
	}
	return names
}

func sheetOf(name string, columns []column) Sheet {
	s := Sheet{Name: name, Header: sheetHeader(columns), Rows: make([][]string, len(columns[0].cells))}
	for i := range s.Rows {
		s.Rows[i] = make([]string, len(columns))
		for j, c := range columns {
			s.Rows[i][j] = c.cells[i]
		}
	}
	return s
}
