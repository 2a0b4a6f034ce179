package cldf

import (
	"cmp"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/fault"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// A Table is one component of a dataset. Its Rows are the data alone.
type Table struct {
	*grid.Grid
	Comments []grid.Row

	columns  []Column // as described, then again as the header names them
	distinct []Column
}

// Columns returns each column once, in the file's order.
func (t *Table) Columns() []Column { return t.distinct }

// Place returns where a column is among Columns, or -1.
func (t *Table) Place(c Column) int {
	return slices.IndexFunc(t.distinct, func(d Column) bool {
		return c.Exists() && d.place == c.place && (c.place > 0 || d.Name == c.Name)
	})
}

// Values returns a row's value in each of Columns.
func (t *Table) Values(row grid.Row) []string {
	values := make([]string, len(t.distinct))
	for i, c := range t.distinct {
		values[i] = c.Of(row)
	}
	return values
}

// A Column reads one column's values. The zero Column is one that a table lacks.
type Column struct {
	Name      string
	Separator string // between the items of a list
	URL       string // of its property, in any ontology

	property Property
	place    int // counted from 1; 0 for a virtual column
	nulls    []string
	fallback string
}

// Exists reports whether the table has the column.
func (c Column) Exists() bool { return c.Name != "" }

// Of returns the column's value in a row, or "" for null.
func (c Column) Of(row grid.Row) string {
	value := cmp.Or(row.Cell(c.place-1), c.fallback)
	if slices.Contains(c.nulls, value) {
		return ""
	}
	return value
}

// Column finds a column by its property URL or, if none has it, by the
// property's default name.
func (t *Table) Column(p Property) Column {
	for _, c := range t.columns {
		if c.property == p {
			return c
		}
	}
	if c := t.Named(defaultColumns[p]); c.property == "" {
		return c
	}
	return Column{}
}

// Named finds a column by its name, in any case, with spaces for underscores or not.
func (t *Table) Named(name string) Column {
	for _, c := range t.columns {
		if c.Exists() && fold(c.Name) == fold(name) {
			return c
		}
	}
	return Column{}
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, " ", "_")) }

// Require is Column for columns that a table must have.
func (t *Table) Require(properties ...Property) error {
	for _, p := range properties {
		if !t.Column(p).Exists() {
			return t.Errorf(0, "check the header against the metadata", "no column has the CLDF property %s (%s by default)", p, defaultColumns[p])
		}
	}
	return nil
}

// Table reads a component, or returns nil if the dataset lacks it. An encoding
// overrides the metadata's.
func (d *Dataset) Table(component, encoding string) (*Table, error) {
	description, ok := d.describe(component)
	if !ok {
		return nil, nil
	}
	name, data, err := d.load(description.URL)
	if err != nil {
		return nil, err
	}
	csvw := cmp.Or(description.Dialect, d.group.Dialect, &dialect{})
	delimiter, quote := cmp.Or(csvw.Delimiter, ","), csvw.QuoteChar.or(`"`)
	if len(delimiter) > 1 || len(quote) > 1 {
		return nil, &fault.Error{File: d.File, Cause: "the dialect's delimiter or quoteChar is not one ASCII character", Fix: "save the tables as plain CSV"}
	}
	g, err := grid.FromText(name, data, grid.Dialect{
		Encoding: cmp.Or(encoding, strings.TrimSuffix(strings.ToLower(csvw.Encoding), "-sig")), Guess: true,
		Delimiter: delimiter[0], Quote: cmp.Or(quote, `"`)[0], NoQuotes: quote == "",
		Backslash: csvw.DoubleQuote != nil && !*csvw.DoubleQuote,
	})
	if err != nil {
		return nil, err
	}
	t := &Table{Grid: g}
	header := t.trim(csvw, description.Schema.Columns)
	t.bind(description, d.group.inherited, header)
	if len(t.distinct)*len(t.Rows) > grid.MaxCells {
		return nil, t.Errorf(0, "read a part of the data", "with its virtual columns, the table is past the limit of %d cells", grid.MaxCells)
	}
	if header == nil {
		return t, nil
	}
	width := len(header)
	for width > 0 && header[width-1] == "" {
		width--
	}
	for _, row := range t.Rows {
		if len(row.Cells) < width || (grid.Row{Cells: row.Cells[min(len(header), len(row.Cells)):]}).Filled() > 0 {
			return nil, t.Errorf(row.Line, "give every row a cell for each column", "the row has %d cells, but the header has %d", len(row.Cells), width)
		}
	}
	return t, nil
}

// load reads a table's file, which the specification allows to be zipped.
func (d *Dataset) load(link string) (name string, data []byte, err error) {
	if unescaped, err := url.PathUnescape(link); err == nil {
		link = unescaped
	}
	if !fs.ValidPath(path.Clean(link)) || strings.ContainsAny(link, `:\`) {
		return "", nil, &fault.Error{File: d.File, Cause: fmt.Sprintf("the table %q is outside the dataset's folder", link), Fix: "move it beside the metadata"}
	}
	name = path.Join(path.Dir(d.File), link)
	data, err = grid.ReadFile(d.fsys, name)
	if err == nil {
		return name, data, nil
	}
	if _, absent := fs.Stat(d.fsys, name+".zip"); absent != nil {
		return "", nil, err
	}
	data, err = grid.ReadFile(d.fsys, name+".zip")
	if err != nil {
		return "", nil, err
	}
	archive, err := grid.OpenZip(name+".zip", data)
	if err != nil {
		return "", nil, err
	}
	data, err = grid.ReadFile(archive, path.Base(name))
	return name, data, err
}

// trim removes what the dialect says is not data, and returns the header if any.
func (t *Table) trim(csvw *dialect, described []column) (header []string) {
	headerRows := 1
	if csvw.HeaderRowCount != nil {
		headerRows = *csvw.HeaderRowCount
	} else if csvw.Header != nil && !*csvw.Header {
		headerRows = 0
	}
	prefix, skipped := csvw.CommentPrefix.or("#"), csvw.SkipRows
	if headerRows > 0 {
		skipped = max(skipped, t.headerLine(described)-1)
	}
	rows := t.Rows[:0]
	for _, row := range t.Rows {
		if row.Line <= skipped || prefix != "" && strings.HasPrefix(row.Cell(0), prefix) {
			t.Comments = append(t.Comments, row)
			continue
		}
		row.Cells = row.Cells[min(max(csvw.SkipColumns, 0), len(row.Cells)):]
		if headerRows <= 0 {
			rows = append(rows, row)
			continue
		}
		headerRows--
		if header == nil {
			header = row.Cells
		}
	}
	t.Rows = rows
	return header
}

// headerLine finds the row that names most columns, in case a title was put above it.
func (t *Table) headerLine(described []column) (line int) {
	const reach = 20
	known := map[string]bool{}
	for _, name := range defaultColumns {
		known[fold(name)] = true
	}
	for _, c := range described {
		for _, name := range append([]string{c.Name}, c.Titles...) {
			known[fold(name)] = name != ""
		}
	}
	most := 0
	for _, row := range t.Rows[:min(reach, len(t.Rows))] {
		if n := len(slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return !known[fold(cell)] })); n > most {
			line, most = row.Line, n
		}
	}
	return line
}

// bind gives each described column its place: by name or title where there is a
// header, and otherwise by order.
func (t *Table) bind(description tableDescription, group inherited, header []string) {
	parent := description.Schema.from(description.from(group))
	places := map[string]int{}
	for i, name := range slices.Backward(header) {
		places[fold(name)] = i + 1
	}
	delete(places, "")
	for i, c := range description.Schema.Columns {
		properties, names := c.from(parent), append([]string{c.Name}, c.Titles...)
		column := Column{
			Name: cmp.Or(append(names, fmt.Sprint("_col.", i+1))...), Separator: properties.Separator, URL: c.PropertyURL,
			property: Property(term(c.PropertyURL)), nulls: properties.Null, fallback: properties.Default,
		}
		switch {
		case c.Virtual && strings.Contains(c.ValueURL, "{"): // a template links elsewhere
			continue
		case c.Virtual:
			column.fallback = cmp.Or(c.ValueURL, column.fallback)
		case header == nil:
			column.place = i + 1
		default:
			for _, name := range names {
				column.place = cmp.Or(column.place, places[fold(name)])
			}
			if column.place == 0 {
				continue
			}
		}
		t.columns = append(t.columns, column)
	}
	t.distinct = slices.Clone(t.columns)
	described := map[int]bool{}
	for _, c := range t.columns {
		described[c.place] = true
	}
	for i, name := range header {
		column := Column{Name: name, place: i + 1, nulls: parent.Null}
		t.columns = append(t.columns, column)
		if !described[column.place] && name != "" {
			t.distinct = append(t.distinct, column)
		}
	}
	virtualLast := func(c Column) int { return cmp.Or(c.place, len(header)+len(t.columns)) }
	slices.SortStableFunc(t.distinct, func(a, b Column) int { return virtualLast(a) - virtualLast(b) })
}
