// Package grid reads text files and workbooks, however they were saved, as rows
// of clean cells. It knows nothing of what the cells mean.
package grid

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/urwort/urwort/dataset/internal/fault"
	"github.com/urwort/urwort/dataset/internal/ipa"
)

// Limits on what is read.
const (
	MaxBytes   = 256 << 20 // of a file, packed or unpacked
	MaxRows    = 5_000_000
	MaxColumns = 16_384
	MaxCells   = 50_000_000
	MaxCell    = 128 << 10 // bytes in a cell
)

// A Row has at least one cell that is not empty. Cells are trimmed and in NFC,
// their spaces are plain and single, and their only control character is \n.
type Row struct {
	Line     int // where it starts, counted from 1
	Cells    []string
	AfterGap bool // an empty row comes before it
	Scrubbed bool // it had control characters
}

// Cell returns a cell, or "" for a column that the row does not have.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	n := 0
	for _, cell := range r.Cells {
		n += min(len(cell), 1)
	}
	return n
}

// A Grid is the rows of one file or sheet.
type Grid struct {
	File     string // as errors should name it
	Format   string // such as TSV
	Encoding string
	Assumed  bool // the encoding is a guess
	Rows     []Row
	Blocks   []Row // the opening lines of tagged blocks, which were left out
	Sparse   bool  // rows end at their last filled cell, as in a workbook
	Warnings []string

	cells, bytes int
	gap          bool
}

// Errorf returns an error at a line of the grid's file.
func (g *Grid) Errorf(line int, fix, format string, args ...any) error {
	return &fault.Error{File: g.File, Line: line, Cause: fmt.Sprintf(format, args...), Fix: fix}
}

// add cleans a row, which it may overwrite, and appends a copy of it.
func (g *Grid) add(line int, cells []string) error {
	const fix = "read a part of the data"
	g.cells += len(cells)
	switch {
	case len(cells) > MaxColumns:
		return g.Errorf(line, fix, "the row is past the limit of %d columns", MaxColumns)
	case len(g.Rows) == MaxRows:
		return g.Errorf(line, fix, "the table is past the limit of %d rows", MaxRows)
	case g.cells > MaxCells:
		return g.Errorf(line, fix, "the table is past the limit of %d cells", MaxCells)
	}
	for i, cell := range cells {
		if len(cell) > MaxCell {
			return g.Errorf(line, "check that the file is a table and that its quotes are closed",
				"cell %d is past the limit of %d KiB", i+1, MaxCell>>10)
		}
		// A workbook's cells can all point to one long string.
		g.bytes += len(cell)
		if g.bytes > MaxBytes {
			return g.Errorf(line, fix, "the table's text is past the limit of %d MiB", MaxBytes>>20)
		}
	}
	row := Row{Line: line, Cells: cells, AfterGap: g.gap}
	for i, cell := range cells {
		var scrubbed bool
		cells[i], scrubbed = Clean(cell)
		row.Scrubbed = row.Scrubbed || scrubbed
	}
	g.gap = row.Filled() == 0
	if !g.gap {
		row.Cells = slices.Clone(cells)
		g.Rows = append(g.Rows, row)
	}
	return nil
}

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*[A-Za-z]")

// Clean returns text as a Row holds it, and whether it had control characters.
func Clean(text string) (clean string, scrubbed bool) {
	if !isTidy(text) {
		text, scrubbed = tidy(text)
	}
	// An apostrophe is how a spreadsheet is told that -abil is not a formula.
	if len(text) > 1 && text[0] == '\'' && strings.IndexByte("=+-@", text[1]) >= 0 {
		text = text[1:]
	}
	return ipa.Compose(text), scrubbed
}

func isTidy(text string) bool {
	previous := ' '
	for _, r := range text {
		if r == ' ' && previous == ' ' || r == unicode.ReplacementChar || !unicode.IsPrint(r) {
			return false
		}
		previous = r
	}
	return previous != ' ' || text == ""
}

func tidy(text string) (clean string, scrubbed bool) {
	if colourCode.MatchString(text) {
		text, scrubbed = colourCode.ReplaceAllString(text, ""), true
	}
	var b strings.Builder
	var pending rune // the space to write before the next character
	for _, r := range text {
		switch {
		case r == '\n' || r == '\r':
			pending = '\n'
		case unicode.IsSpace(r):
			if pending == 0 {
				pending = ' '
			}
		case unicode.IsControl(r):
			scrubbed = true
		case unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Join_Control, r):
			// Zero-width spaces, soft hyphens and direction marks. Joiners spell words.
		default:
			if pending != 0 && b.Len() > 0 {
				b.WriteRune(pending)
			}
			pending = 0
			b.WriteRune(r)
		}
	}
	return b.String(), scrubbed
}
