package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
)

// A Sheet is a table of text: a file of its own, or one sheet of a workbook.
type Sheet struct {
	Name   string
	Header []string
	Rows   [][]string

	figures []string // the columns that a workbook holds as numbers
	frozen  int      // how many columns a workbook keeps in view
}

// WriteTSV writes the sheet for scripts. A cell that a spreadsheet would take for a
// formula gets a space before it, unless it is in a first column called id.
func (s Sheet) WriteTSV(w io.Writer) error {
	exact := 0
	if len(s.Header) > 0 && s.Header[0] == "id" {
		exact = 1
	}
	return s.write(w, '\t', func(cells []string) { defuse(cells[exact:], " ") })
}

// writeCSV is for spreadsheets, which need a byte order mark to see UTF-8.
func (s Sheet) writeCSV(w io.Writer) error {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	return s.write(w, ',', func(cells []string) { defuse(cells, "'") })
}

// write lets protect change a copy of each row.
func (s Sheet) write(w io.Writer, separator rune, protect func([]string)) error {
	out := csv.NewWriter(w)
	out.Comma = separator
	var cells []string
	for _, row := range slices.Concat([][]string{s.Header}, s.Rows) {
		cells = append(cells[:0], row...)
		protect(cells)
		_ = out.Write(cells) // Error reports it
	}
	out.Flush()
	return out.Error()
}

// defuse puts prefix before each cell that a spreadsheet would take for a formula.
func defuse(cells []string, prefix string) {
	for i, cell := range cells {
		if cell != "" && strings.IndexByte("=+-@", cell[0]) >= 0 {
			cells[i] = prefix + cell
		}
	}
}
