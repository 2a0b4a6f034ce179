package export

import (
	"cmp"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

const (
	sheetName = "Reconstructions"
	// The built-in number format for text keeps a cell such as =x from becoming a
	// formula even when it is edited.
	formatText = 49
)

func (r *run) writeXLSX(w io.Writer) error {
	book := excelize.NewFile()
	defer book.Close()
	heading, err1 := book.NewStyle(&excelize.Style{NumFmt: formatText, Font: &excelize.Font{Bold: true}})
	text, err2 := book.NewStyle(&excelize.Style{NumFmt: formatText})
	if err := cmp.Or(err1, err2, book.SetSheetName(book.GetSheetName(0), sheetName)); err != nil {
		return err
	}
	header := r.header()
	corner, err := excelize.CoordinatesToCellName(len(header), len(r.table.Sets)+1)
	if err != nil {
		return err
	}
	if err := book.AutoFilter(sheetName, "A1:"+corner, nil); err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(sheetName)
	if err != nil {
		return err
	}
	if err := r.layOut(sheet, header); err != nil {
		return err
	}
	figures := len(header) - len(r.table.Languages) - len(r.extra) // past these, a name is a language's
	writeRow := func(number int, cells []string, style int) error {
		values := make([]any, len(cells))
		for i, cell := range cells {
			if cell == "" {
				continue
			}
			values[i] = excelize.Cell{StyleID: style, Value: cell}
			if i < figures && (header[i] == "confidence" || header[i] == "distance") {
				if figure, err := strconv.ParseFloat(cell, 64); err == nil {
					values[i] = figure
				}
			}
		}
		return sheet.SetRow("A"+strconv.Itoa(number), values)
	}
	if err := writeRow(1, header, heading); err != nil {
		return err
	}
	for set := range r.table.Sets {
		if err := writeRow(set+2, r.cells(set), text); err != nil {
			return err
		}
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return book.Write(w)
}

// layOut fits the columns to the first rows, and keeps the header and the
// reconstructions in view.
func (r *run) layOut(sheet *excelize.StreamWriter, header []string) error {
	const sample, widest, margin = 200, 32, 4
	widths := make([]int, len(header))
	fit := func(cells []string) {
		for i, cell := range cells {
			widths[i] = min(max(widths[i], utf8.RuneCountInString(cell)), widest)
		}
	}
	fit(header)
	for set := range min(len(r.table.Sets), sample) {
		fit(r.cells(set))
	}
	for i, width := range widths {
		if err := sheet.SetColWidth(i+1, i+1, float64(width+margin)); err != nil {
			return err
		}
	}
	return sheet.SetPanes(&excelize.Panes{Freeze: true, XSplit: 3, YSplit: 1, TopLeftCell: "D2", ActivePane: "bottomRight"})
}
