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
	_, err := TranscribeAndCheck(ctx, w, file, voices)
	return err
}

// TranscribeAndCheck is [TranscribeFile], and returns warnings about the words that
// espeak-ng read as numbers or as another language, or did not write in IPA.
func TranscribeAndCheck(ctx context.Context, w io.Writer, file File, voices map[string]string) (warnings []string, err error) {
	g, err := file.read()
	if f, ok := errors.AsType[*fault.Error](err); ok {
		return nil, (*dataset.InputError)(f)
	}
	if err != nil {
		return nil, err
	}
	if len(g.Rows) == 0 {
		return nil, &dataset.InputError{File: file.Name, Cause: "the file is empty", Fix: "it needs one word a line, or a table"}
	}
	for _, name := range slices.Sorted(maps.Keys(voices)) {
		cells, err := cellsUnder(g, name)
		if err != nil {
			return nil, err
		}
		words, err := transcribeCells(ctx, voices[name], cells)
		if err != nil {
			return nil, err
		}
		found, err := check(ctx, voices[name], words)
		if err != nil {
			return nil, err
		}
		for _, warning := range found {
			warnings = append(warnings, file.Name+": "+warning)
		}
	}
	return warnings, writeTSV(w, g)
}

func writeTSV(w io.Writer, g *grid.Grid) error {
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

// A cell is one of the grid's, to be overwritten with its transcription.
type cell struct {
	text *string
	line int
}

// cellsUnder returns the cells below a column's name, or for "" those of a list.
func cellsUnder(g *grid.Grid, name string) ([]cell, error) {
	var cells []cell
	column := -1
	for _, row := range g.Rows {
		switch {
		case column < 0 && name != "":
			column = slices.IndexFunc(row.Cells, func(text string) bool { return strings.EqualFold(text, name) })
		case strings.HasPrefix(row.Cells[0], "#"):
		case name == "" && row.Filled() > 1:
			return nil, &dataset.InputError{File: g.File, Line: row.Line, Cause: "the file is a table, not a list of words",
				Fix: "give a voice for each column, as in --voice French=fr,Italian=it"}
		case name == "":
			filled := slices.IndexFunc(row.Cells, func(text string) bool { return text != "" })
			cells = append(cells, cell{&row.Cells[filled], row.Line})
		case column < len(row.Cells):
			cells = append(cells, cell{&row.Cells[column], row.Line})
		}
	}
	if column < 0 && name != "" {
		return nil, &dataset.InputError{File: g.File, Cause: fmt.Sprintf("there is no column %q", name), Fix: "name it as the header does"}
	}
	return cells, nil
}

// piece matches a remark, or a spelling from its first letter to its last.
var piece = regexp.MustCompile(` \([^()]*\)|[\pL\pN](?:[\pL\pM\pN'’ -]*[\pL\pM\pN])?`)

func isRemark(piece string) bool { return piece[0] == ' ' }

// transcribeCells replaces the spellings in the cells, and returns them as they were read.
func transcribeCells(ctx context.Context, voice string, cells []cell) ([]word, error) {
	var words []word
	var spellings []string
	for _, c := range cells {
		for _, spelling := range slices.DeleteFunc(piece.FindAllString(*c.text, -1), isRemark) {
			words = append(words, word{spelling: spelling, line: c.line})
			spellings = append(spellings, spelling)
		}
	}
	outputs, err := pronounce(ctx, voice, spellings)
	if err != nil {
		return nil, err
	}
	for i := range words {
		words[i].output = outputs[i]
	}
	for _, c := range cells {
		*c.text = piece.ReplaceAllStringFunc(*c.text, func(text string) string {
			if isRemark(text) {
				return text
			}
			output := outputs[0]
			outputs = outputs[1:]
			return clean(output)
		})
	}
	return words, nil
}
