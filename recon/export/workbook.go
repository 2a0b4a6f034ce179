package export

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// The built-in number format for text keeps a cell such as =x from becoming a
// formula even when it is edited.
const formatText = 49

type workbook struct {
	*excelize.File
	heading, text int // styles
}

func writeWorkbook(w io.Writer, sheets ...Sheet) error {
	book := workbook{File: excelize.NewFile()}
	defer book.Close()
	var err1, err2 error
	book.heading, err1 = book.NewStyle(&excelize.Style{NumFmt: formatText, Font: &excelize.Font{Bold: true}})
	book.text, err2 = book.NewStyle(&excelize.Style{NumFmt: formatText})
	if err := cmp.Or(err1, err2, book.SetSheetName(book.GetSheetName(0), sheets[0].Name)); err != nil {
		return err
	}
	// Once a sheet has been streamed, these steps would read it all back.
	for _, s := range sheets {
		if err := book.create(s); err != nil {
			return err
		}
	}
	for _, s := range sheets {
		if err := book.fill(s); err != nil {
			return err
		}
	}
	return book.writeSorted(w)
}

// writeSorted puts the archive's parts in order of name. Excelize writes streamed
// sheets in random order, and equal results must give equal bytes.
func (b workbook) writeSorted(w io.Writer) error {
	data, err := b.WriteToBuffer()
	if err != nil {
		return err
	}
	in, err := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(in.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	out := zip.NewWriter(w)
	for _, part := range in.File {
		if err := out.Copy(part); err != nil {
			return err
		}
	}
	return out.Close()
}

func (b workbook) create(s Sheet) error {
	if _, err := b.NewSheet(s.Name); err != nil {
		return err
	}
	corner, err := excelize.CoordinatesToCellName(len(s.Header), len(s.Rows)+1)
	if err != nil {
		return err
	}
	return b.AutoFilter(s.Name, "A1:"+corner, nil)
}

func (b workbook) fill(s Sheet) error {
	stream, err := b.NewStreamWriter(s.Name)
	if err != nil {
		return err
	}
	if err := layOut(stream, s); err != nil {
		return err
	}
	values := make([]any, len(s.Header))
	for i, name := range s.Header {
		values[i] = excelize.Cell{StyleID: b.heading, Value: name}
	}
	if err := stream.SetRow("A1", values); err != nil {
		return err
	}
	for n, row := range s.Rows {
		clear(values)
		for i, cell := range row {
			if cell == "" {
				continue
			}
			values[i] = excelize.Cell{StyleID: b.text, Value: cell}
			if slices.Contains(s.figures, s.Header[i]) {
				values[i], _ = strconv.ParseFloat(cell, 64) // it was written from a number
			}
		}
		if err := stream.SetRow("A"+strconv.Itoa(n+2), values); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// layOut fits the columns to the first rows, and keeps the header in view.
func layOut(stream *excelize.StreamWriter, s Sheet) error {
	const sample, margin = 200, 4
	widest := max(32, 160/len(s.Header))
	for i, name := range s.Header {
		width := utf8.RuneCountInString(name)
		for _, row := range s.Rows[:min(len(s.Rows), sample)] {
			width = max(width, utf8.RuneCountInString(row[i]))
		}
		if err := stream.SetColWidth(i+1, i+1, float64(min(width, widest)+margin)); err != nil {
			return err
		}
	}
	panes := excelize.Panes{Freeze: true, XSplit: s.frozen, YSplit: 1, TopLeftCell: string(rune('A'+s.frozen)) + "2", ActivePane: "bottomLeft"}
	if s.frozen > 0 {
		panes.ActivePane = "bottomRight"
	}
	return stream.SetPanes(&panes)
}
