// Package export writes a run's reconstructions for other programs and for people.
//
// Equal results give equal bytes: no format holds a date or a timing.
package export

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// A Format is a kind of file to write.
type Format string

// The formats, which docs/export.md describes.
const (
	TSV    Format = "tsv"
	CSV    Format = "csv"
	XLSX   Format = "xlsx"
	JSON   Format = "json"
	LingPy Format = "lingpy"
	CLDF   Format = "cldf"
	HTML   Format = "html"
)

// Formats lists the formats.
func Formats() []Format { return []Format{TSV, CSV, XLSX, JSON, LingPy, CLDF, HTML} }

// Validate returns a *[dataset.InputError] unless f is one of [Formats].
func (f Format) Validate() error {
	if slices.Contains(Formats(), f) {
		return nil
	}
	var names []string
	for _, format := range Formats() {
		names = append(names, string(format))
	}
	return &dataset.InputError{Cause: fmt.Sprintf("no format is called %q", string(f)), Fix: "use one of " + strings.Join(names, ", ")}
}

// Extension returns a file name's ending for the format, such as ".csv". No two
// formats have the same.
func (f Format) Extension() string {
	switch f {
	case LingPy:
		return ".lingpy.tsv"
	case CLDF:
		return ".cldf.zip"
	}
	return "." + string(f)
}

// FormatOf returns the format that a file's name asks for. Any archive is CLDF.
func FormatOf(path string) (Format, bool) {
	name := strings.ToLower(path)
	if strings.HasSuffix(name, ".zip") {
		return CLDF, true
	}
	for _, format := range slices.Backward(Formats()) { // so that .lingpy.tsv is tried before .tsv
		if strings.HasSuffix(name, format.Extension()) {
			return format, true
		}
	}
	return "", false
}

// A Result is what there is to export. It needs a Snapshot, an Iteration or both.
type Result struct {
	Snapshot  *recon.Snapshot  // the run, whose progress the report charts
	Iteration *recon.Iteration // the one to write; nil for the snapshot's result
	Gold      dataset.Gold     // to set beside the forms, and of the same ancestor; may be zero
	Extra     []Column         // for the formats with one row a set, after the languages

	// Node names an ancestor, to write its forms of the sets that reach it. If it
	// is empty, it is the one that the iteration is at.
	Node string

	// Wordlist is the data as the user had it, which LingPy and CLDF give back with
	// the reconstructions added. If it is nil, they hold only the words of the table.
	Wordlist *dataset.Wordlist
}

// A Column is a heading and a cell for each row under it.
type Column struct {
	Name  string
	Cells []string
}

// Write writes a result in a format. A CLDF dataset is written as a zip archive.
func Write(w io.Writer, format Format, result Result) error {
	return WriteContext(context.Background(), w, format, result)
}

// WriteContext is [Write] with a context, as aligning a large family takes seconds.
func WriteContext(ctx context.Context, w io.Writer, format Format, result Result) error {
	if err := format.Validate(); err != nil {
		return err
	}
	run, err := newRun(ctx, result)
	if err != nil {
		return err
	}
	write := map[Format]func(io.Writer) error{
		TSV: run.writeTSV, CSV: run.writeCSV, XLSX: run.writeXLSX, JSON: run.writeJSON,
		LingPy: run.writeLingPy, CLDF: run.writeCLDF, HTML: run.writeHTML,
	}[format]
	return buffered(w, write)
}

func buffered(w io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(w)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

func checkColumns(columns []Column, rows int) error {
	for _, column := range columns {
		if len(column.Cells) != rows {
			return fmt.Errorf("the column %q has %d cells for %d rows", column.Name, len(column.Cells), rows)
		}
	}
	return nil
}
