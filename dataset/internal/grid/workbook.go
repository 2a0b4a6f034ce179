package grid

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// IsWorkbook reports whether an archive is an xlsx file.
func IsWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasPrefix(f.Name, "xl/workbook") })
}

// FromWorkbook reads one sheet of an xlsx file that OpenZip has accepted: the one
// named or else the first visible one with a table, or failing that with a list.
func FromWorkbook(file string, data []byte, sheet string) (g *Grid, err error) {
	whole := &Grid{File: file}
	defer func() {
		if r := recover(); r != nil { // excelize indexes by numbers that the file gives it
			g, err = nil, whole.damaged(fmt.Errorf("%v", r))
		}
	}()
	// With both limits equal, nothing is unpacked into temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes, RawCellValue: true})
	if err != nil {
		return nil, whole.damaged(err)
	}
	defer book.Close()

	sheets := book.GetSheetList()
	if sheet != "" {
		i := slices.IndexFunc(sheets, func(s string) bool { return strings.EqualFold(s, sheet) })
		if i < 0 {
			return nil, whole.Errorf(0, fmt.Sprintf("its sheets are %q", sheets), "the workbook has no sheet %q", sheet)
		}
		return whole.readSheet(book, sheets[i])
	}
	g = whole
	for i, name := range sheets {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		next, err := whole.readSheet(book, name)
		if err != nil {
			return nil, err
		}
		isTable := len(next.Rows) > 1 && slices.ContainsFunc(next.Rows, func(r Row) bool { return r.Filled() > 1 })
		if isTable && len(sheets) > 1 {
			next.Warnings = []string{fmt.Sprintf("only the sheet %q was read, not %q; --sheet chooses another",
				name, slices.Delete(sheets, i, i+1))}
		}
		if isTable {
			return next, nil
		}
		if len(next.Rows) > len(g.Rows) {
			g = next
		}
	}
	return g, nil
}

// readSheet charges the sheet to the limits of g, the whole workbook.
func (g *Grid) readSheet(book *excelize.File, name string) (*Grid, error) {
	sheet := &Grid{File: g.File, Format: fmt.Sprintf("xlsx, sheet %q", name), Encoding: "Unicode", Sparse: true, cells: g.cells, bytes: g.bytes}
	rows, err := book.Rows(name)
	if err != nil {
		return nil, g.damaged(err)
	}
	defer rows.Close()
	for line := 1; rows.Next(); line++ {
		if line > excelize.TotalRows {
			return nil, g.Errorf(0, "save it again as xlsx", "the sheet is past the limit of %d rows", excelize.TotalRows)
		}
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, g.damaged(err)
		}
		sheet.cells++ // empty rows take time too
		if err := sheet.add(line, cells); err != nil {
			return nil, err
		}
	}
	if err := rows.Error(); err != nil {
		return nil, g.damaged(err)
	}
	g.cells, g.bytes = sheet.cells, sheet.bytes
	return sheet, nil
}

func (g *Grid) damaged(err error) error {
	return g.Errorf(0, "save it again as xlsx", "the workbook is damaged (%q)", err.Error())
}
