package espeak

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/internal/fault"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// A File is a list or table of spellings, in text or xlsx.
type File struct {
	Name     string
	Encoding string // of text that is not Unicode
	Content  io.Reader
}

// TranscribeFile writes a file as TSV, with the spellings in IPA. Voices are by
// column name, and the other columns are copied; the voice for "" instead takes
// the whole file as a list without a header.
//
// Signs for a missing form, the hyphens of affixes, remarks in parentheses and the
// punctuation between variants stay as they are.
func TranscribeFile(ctx context.Context, w io.Writer, file File, voices map[string]string) error {
	g, err := file.read()
	if f, ok := errors.AsType[*fault.Error](err); ok {
		return (*dataset.InputError)(f)
	} else if err != nil {
		return err
	}
	if len(g.Rows) == 0 {
		return &dataset.InputError{File: file.Name, Cause: "the file is empty", Fix: "it needs one word a line, or a table"}
	}
	for _, name := range slices.Sorted(maps.Keys(voices)) {
		cells, err := cellsUnder(g, name)
		if err != nil {
			return err
		}
		if err := transcribeCells(ctx, voices[name], cells); err != nil {
			return err
		}
	}
	out := csv.NewWriter(w)
	out.Comma = '\t'
	width := len(slices.MaxFunc(g.Rows, func(a, b grid.Row) int { return len(a.Cells) - len(b.Cells) }).Cells)
	for _, row := range g.Rows {
		if g.Sparse {
			row.Cells = append(row.Cells, make([]string, width-len(row.Cells))...)
		}
		if err := out.Write(row.Cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func (f File) read() (*grid.Grid, error) {
	data, err := grid.ReadAll(f.Name, f.Content)
	if err != nil {
		return nil, err
	}
	if !grid.IsZip(data) {
		g, err := grid.FromText(f.Name, data, grid.Dialect{Encoding: f.Encoding, Guess: true})
		if err == nil && g.Assumed { // a wrong letter would be pronounced without a trace
			return nil, g.Errorf(0, "save it as UTF-8, or name its code page, as in --encoding windows-1252", "the encoding is not UTF-8 or UTF-16")
		}
		return g, err
	}
	archive, err := grid.OpenZip(f.Name, data)
	if err != nil {
		return nil, err
	}
	return grid.FromWorkbook(f.Name, archive, "")
}

// cellsUnder returns the cells below a column's name, or for "" those of a list.
func cellsUnder(g *grid.Grid, name string) ([]*string, error) {
	var cells []*string
	column := -1
	for _, row := range g.Rows {
		switch {
		case column < 0 && name != "":
			column = slices.IndexFunc(row.Cells, func(cell string) bool { return strings.EqualFold(cell, name) })
		case strings.HasPrefix(row.Cells[0], "#"):
		case name == "" && row.Filled() > 1:
			return nil, &dataset.InputError{File: g.File, Line: row.Line, Cause: "the file is a table, not a list of words",
				Fix: "give a voice for each column, as in --voice French=fr,Italian=it"}
		case name == "":
			cells = append(cells, &row.Cells[slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })])
		case column < len(row.Cells):
			cells = append(cells, &row.Cells[column])
		}
	}
	if column < 0 && name != "" {
		return nil, &dataset.InputError{File: g.File, Cause: fmt.Sprintf("there is no column %q", name), Fix: "name it as the header does"}
	}
	return cells, nil
}

// piece matches a remark, or a spelling from its first letter to its last.
var piece = regexp.MustCompile(` \([^()]*\)|[\pL\pN](?:[\pL\pM\pN'’ -]*[\pL\pM\pN])?`)

func transcribeCells(ctx context.Context, voice string, cells []*string) error {
	var spellings []string
	for _, cell := range cells {
		spellings = append(spellings, piece.FindAllString(*cell, -1)...)
	}
	spoken, err := Transcribe(ctx, voice, spellings)
	if err != nil {
		return err
	}
	next := -1
	for _, cell := range cells {
		*cell = piece.ReplaceAllStringFunc(*cell, func(text string) string {
			if next++; text[0] == ' ' {
				return text
			}
			return spoken[next]
		})
	}
	return nil
}
