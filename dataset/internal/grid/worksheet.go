package grid

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A sheetReader builds a grid from the tags of a worksheet.
type sheetReader struct {
	*Grid
	strings []string

	line  int
	row   []string
	place int // of the current cell, counted from 1

	kind, value, formula string // of the current cell
	inline               richText
}

func (b *workbook) readSheet(sheet sheetRef) (*Grid, error) {
	g := &Grid{
		File: b.total.File, Format: fmt.Sprintf("xlsx, sheet %q", sheet.name), Encoding: "Unicode", Sparse: true,
		cells: b.total.cells, bytes: b.total.bytes,
	}
	r := &sheetReader{Grid: g, strings: b.strings}
	err := walkXML(b.archive, sheet.file, xmlVisitor{start: r.start, end: r.end})
	b.total.cells, b.total.bytes = g.cells, g.bytes
	// Some programs write rows and cells in any order, with their references.
	slices.SortStableFunc(g.Rows, func(a, b Row) int { return a.Line - b.Line })
	g.dropBlocks()
	previous := 0
	for i := range g.Rows {
		g.Rows[i].AfterGap = g.Rows[i].Line > previous+1
		previous = g.Rows[i].Line
	}
	return g, err
}

func (r *sheetReader) start(name string, a attributes) error {
	switch name {
	case "row":
		number, _ := strconv.ParseUint(a.get("r"), 10, 31)
		r.line, r.row, r.place = cmp.Or(int(number), r.line+1), r.row[:0], 0
	case "c":
		r.kind, r.value, r.formula = a.get("t"), "", ""
		r.place = cmp.Or(columnNumber(a.get("r")), r.place+1)
		if r.place > MaxColumns {
			return r.Errorf(r.line, "read a part of the data", "the row is past the limit of %d columns", MaxColumns)
		}
	}
	r.inline.start(name)
	return nil
}

// columnNumber returns 28 for a reference such as AB7, and 0 for none.
func columnNumber(reference string) int {
	n := 0
	for _, letter := range reference {
		if letter < 'A' || letter > 'Z' || n > MaxColumns {
			break
		}
		n = 26*n + int(letter-'A') + 1
	}
	return n
}

func (r *sheetReader) end(name string, text []byte) error {
	r.inline.end(name, text)
	switch name {
	case "v":
		r.value = string(text)
	case "f":
		r.formula = string(text)
	case "c":
		cell, err := r.cell()
		if cell != "" && r.place > 0 {
			r.row = append(r.row, make([]string, max(0, r.place-len(r.row)))...)
			r.row[r.place-1] = cell
		}
		return err
	case "row":
		row := r.row
		r.row = r.row[:0]
		return r.add(r.line, row)
	}
	return nil
}

// cell returns the current cell as it was typed.
func (r *sheetReader) cell() (string, error) {
	switch r.kind {
	case "inlineStr":
		return r.inline.take(), nil
	case "s":
		i, err := strconv.Atoi(r.value)
		if r.value == "" {
			return "", nil
		} else if err != nil || i < 0 || i >= len(r.strings) {
			return "", fmt.Errorf("row %d refers to a string that is not there", r.line)
		}
		return r.strings[i], nil
	case "b":
		return strconv.FormatBool(r.value == "1"), nil
	case "e":
		if r.value == "#NAME?" && strings.HasPrefix(r.formula, "-") {
			return r.formula, nil // a suffix, which the spreadsheet took for a formula
		}
	case "", "n":
		if number, err := strconv.ParseFloat(r.value, 64); err == nil && strings.Contains(r.value, ".") {
			return strconv.FormatFloat(number, 'g', 15, 64), nil // 1.1 is stored as 1.1000000000000001
		}
	}
	if r.value == "" && r.formula != "" && r.kind != "str" {
		return "", r.Errorf(r.line, "open the workbook in a spreadsheet and save it again", "the formula in cell %d has never been calculated", r.place)
	}
	return unescape(r.value), nil
}

// richText joins the runs of a string, leaving out their pronunciation guides.
type richText struct {
	text    []byte
	inGuide bool
}

func (t *richText) start(name string) { t.inGuide = t.inGuide || name == "rPh" }

func (t *richText) end(name string, text []byte) {
	if name == "t" && !t.inGuide {
		t.text = append(t.text, text...)
	}
	t.inGuide = t.inGuide && name != "rPh"
}

func (t *richText) take() string {
	text := unescape(string(t.text))
	t.text = t.text[:0]
	return text
}

// escaped is how a workbook writes what XML cannot hold: _x000D_.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}
