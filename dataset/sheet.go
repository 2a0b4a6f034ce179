package dataset

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/urwort/urwort/dataset/internal/grid"
)

// A sheet is a grid whose header has been found. Its Rows are the data alone.
type sheet struct {
	*grid.Grid
	header   grid.Row
	width    int  // of the widest row
	titled   bool // lines above the header were skipped
	comments []grid.Row
	log      changeLog
}

// newSheet separates a grid's header and data from its title and comments.
func newSheet(g *grid.Grid) (*sheet, error) {
	if len(g.Rows) == 0 {
		return nil, g.Errorf(0, "it needs a header and a row for each cognate set", "the file is empty")
	}
	// A workbook's short rows count as full ones here, since columns are scanned.
	widest := slices.MaxFunc(g.Rows, func(a, b grid.Row) int { return len(a.Cells) - len(b.Cells) })
	if len(g.Rows)*len(widest.Cells) > grid.MaxCells {
		return nil, g.Errorf(widest.Line, "read a part of the data", "%d rows of %d columns are past the limit of %d cells",
			len(g.Rows), len(widest.Cells), grid.MaxCells)
	}
	at := findHeader(g.Rows)
	s := &sheet{Grid: g, header: g.Rows[at], width: len(widest.Cells)}
	for i, name := range s.header.Cells {
		s.header.Cells[i] = oneLine(name)
	}
	if first := strings.TrimLeft(s.header.Cells[0], "# "); first != "" {
		s.header.Cells[0] = first
	}
	// Where rows are numbered #1, #2 and so on, the sign starts no comment.
	data := g.Rows[at+1:]
	numbered := count(data, func(r grid.Row) bool { return isComment(r) && r.Filled() > 1 }) > count(data, func(r grid.Row) bool { return !isComment(r) })
	for _, block := range g.Blocks {
		s.skip(blocksSkipped, block)
	}
	rows := make([]grid.Row, 0, len(data))
	for i, row := range g.Rows {
		switch {
		case i == at:
		case isComment(row) && (i < at || !numbered || row.Filled() == 1):
			s.comments = append(s.comments, row)
			s.skip(commentLines, row)
		case i < at:
			s.skip(titleLines, row)
			s.titled = true
		case slices.Equal(row.Cells, s.header.Cells) && isHeaderLike(row):
			s.skip(repeatedHeaders, row)
		default:
			rows = append(rows, row)
		}
		if row.Scrubbed {
			s.skip(controlsRemoved, row)
		}
	}
	s.Rows = rows
	return s, nil
}

func (s *sheet) skip(what string, row grid.Row) {
	s.log.add(what, Case{Line: row.Line, Text: rowText(row)})
}

func rowText(row grid.Row) string { return strings.TrimSpace(strings.Join(row.Cells, " ")) }

func count[T any](items []T, matches func(T) bool) int {
	n := 0
	for _, item := range items {
		if matches(item) {
			n++
		}
	}
	return n
}

// isComment recognises # lines and LingPy's "@key: value" lines.
func isComment(row grid.Row) bool {
	first := row.Cell(0)
	return strings.HasPrefix(first, "#") && !isSpreadsheetError(first) && first != "#N/A" ||
		strings.HasPrefix(first, "@") && (row.Filled() == 1 || strings.Contains(first, ":"))
}

// findHeader returns the first row that fills most columns, passing over titles,
// export details and group names when a fuller row of names follows them.
func findHeader(rows []grid.Row) int {
	const sample, reach = 100, 20
	start := slices.IndexFunc(rows, func(r grid.Row) bool { return !isComment(r) })
	if start < 0 {
		return 0
	}
	top := rows[start:min(start+sample, len(rows))]
	fullest := 0
	for _, row := range top {
		if !isComment(row) {
			fullest = max(fullest, row.Filled())
		}
	}
	at := slices.IndexFunc(top, func(r grid.Row) bool {
		return !isComment(r) && (2*r.Filled() > fullest || r.Filled() > 1 && isHeaderLike(r))
	})
	for i := at + 1; i < min(at+reach, len(top)) && !hasRoles(top[at]); i++ {
		fuller := !isComment(top[i]) && top[i].Filled() > top[at].Filled()
		if fuller && (isHeaderLike(top[i]) || top[i].AfterGap && top[at].Filled() <= 2 && !isHeaderLike(top[at])) {
			at = i
		} else if fuller || top[i].Filled() == fullest {
			break
		}
	}
	at += start
	// The header itself may start with #.
	if at > 0 && isComment(rows[at-1]) && rows[at-1].Filled() >= max(fullest, 2) && !isHeaderLike(rows[at]) &&
		(isHeaderLike(rows[at-1]) || isLabel(rows[at-1].Cell(0))) {
		return at - 1
	}
	return at
}

// hasRoles reports whether a row is surely a header: it names ids, glosses or
// doculects, and is more than a key and its value.
func hasRoles(row grid.Row) bool {
	return row.Filled() > 2 && slices.ContainsFunc(row.Cells, func(cell string) bool {
		return slices.Contains([]string{"id", "gloss", "doculect"}, labelOf(cell))
	})
}

// isHeaderLike reports whether nearly all cells are capitalised or usual labels,
// as forms are not.
func isHeaderLike(row grid.Row) bool {
	names := count(row.Cells, func(cell string) bool { return isCapitalised(strings.TrimLeft(cell, "# ")) || isLabel(cell) })
	return 4*names >= 3*row.Filled()
}

func isCapitalised(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsUpper(first)
}

// checkShape refuses a sheet without data, and rows that do not match the
// header: there is no telling which of their cells is out of place.
func (s *sheet) checkShape() error {
	if len(s.Rows) == 0 {
		return s.Errorf(s.header.Line, "add a row for each cognate set", "the file has a header but no data")
	}
	if s.Sparse {
		return nil
	}
	named := len(s.header.Cells)
	for s.header.Cells[named-1] == "" && named > 1 {
		named--
	}
	for _, row := range s.Rows {
		if len(row.Cells) < named {
			return s.Errorf(row.Line, "give every row a cell for each column, empty or - for a missing form",
				"the row has %s, but the header has %d", plural(len(row.Cells), "cell"), named)
		}
		if extra := (grid.Row{Cells: row.Cells[min(len(row.Cells), len(s.header.Cells)):]}); extra.Filled() > 0 {
			return s.Errorf(row.Line, "remove the extra cell, or quote a cell that contains the separator",
				"the row has %d cells, but the header has %d", len(row.Cells), named)
		}
	}
	return nil
}

// find returns the column with the first of the labels that any has, or -1.
func (s *sheet) find(labels ...string) int { return findLabel(s.header.Cells, labels...) }

// choose returns the column that the user named by a flag or, if they named
// none, the one that find returns.
func (s *sheet) choose(flag, name string, labels ...string) (int, error) {
	if name == "" {
		return s.find(labels...), nil
	}
	i := lookUp(s.header.Cells, name)
	if i < 0 {
		return i, s.Errorf(s.header.Line, "the columns are "+listNames(s.header.Cells), "%s names %q, but there is no such column", flag, name)
	}
	return i, nil
}

// values returns the cells of a column that are not empty, up to a sample's worth.
func (s *sheet) values(column int) []string {
	const sample = 500
	var values []string
	for _, row := range s.Rows {
		if cell := row.Cell(column); !isMissing(cell) && !isGapWord(cell) {
			values = append(values, cell)
		}
		if len(values) == sample {
			break
		}
	}
	return values
}

// cells returns a row with exactly one cell for each column of the header.
func (s *sheet) cells(row grid.Row) []string { return fitted(row.Cells, len(s.header.Cells)) }

func fitted(cells []string, n int) []string {
	if len(cells) >= n {
		return cells[:n:n]
	}
	return slices.Concat(cells, make([]string, n-len(cells)))
}
