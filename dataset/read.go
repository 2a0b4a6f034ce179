package dataset

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

// A Reading is a table with an account of how it was read.
type Reading struct {
	Table  *Table
	Gold   Gold
	Report Report
}

// A Report says how a file was read.
type Report struct {
	Format, Encoding string
	Candidates       []string // every language of the file, chosen or not
	Warnings         []string
}

// String renders the report as plain text.
func (r Report) String() string { return r.Format + ", " + r.Encoding + "\n" }

// Read reads a cognate table.
func Read(path string, opts Options) (*Reading, error) {
	return ReadFS(os.DirFS(filepath.Dir(path)), filepath.Base(path), opts)
}

func readRows(fsys fs.FS, name string) (rows [][]string, seg Segmentation, err error) {
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return nil, 0, &InputError{File: name, Cause: err.Error()}
	}
	for line := range strings.Lines(string(data)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	if len(rows) == 0 {
		return nil, 0, &InputError{File: name, Cause: "the file is empty"}
	}
	if strings.Count(string(data), " ") > len(data)/8 {
		return rows, SegmentSpaces, nil
	}
	return rows, SegmentIPA, nil
}

// ReadFS is Read within a file system.
func ReadFS(fsys fs.FS, name string, opts Options) (*Reading, error) {
	rows, seg, err := readRows(fsys, name)
	if err != nil {
		return nil, err
	}
	if opts.Segments != SegmentAuto {
		seg = opts.Segments
	}
	header := rows[0]
	r := &Reading{Table: &Table{Name: strings.TrimSuffix(name, filepath.Ext(name))}, Report: Report{Format: "wide TSV", Encoding: "UTF-8"}}
	id, gloss, gold := slices.Index(header, "id"), slices.Index(header, "gloss"), slices.Index(header, opts.Gold)
	if gold >= 0 {
		r.Gold = Gold{Language: opts.Gold, Forms: map[string]Form{}}
	}
	var columns []int
	for i, name := range header {
		if i != id && i != gloss {
			r.Report.Candidates = append(r.Report.Candidates, name)
			if i != gold && (opts.Languages == nil || slices.Contains(opts.Languages, name)) {
				columns, r.Table.Languages = append(columns, i), append(r.Table.Languages, name)
			}
		}
	}
	for n, row := range rows[1:] {
		if len(row) != len(header) {
			return nil, &InputError{File: name, Line: n + 2, Cause: "the row and the header differ in length"}
		}
		set, present := Set{ID: fmt.Sprint("s", n+1)}, 0
		if id >= 0 {
			set.ID = row[id]
		}
		if gloss >= 0 {
			set.Gloss = row[gloss]
		}
		for _, i := range columns {
			form, _ := ParseForm(row[i], seg)
			set.Forms, present = append(set.Forms, form), present+min(len(form), 1)
		}
		if present == 0 || opts.Complete && present < len(columns) {
			continue
		}
		if gold >= 0 {
			if form, _ := ParseForm(row[gold], seg); len(form) > 0 {
				r.Gold.Forms[set.ID] = form
			}
		}
		r.Table.Sets = append(r.Table.Sets, set)
	}
	return r, r.Table.Validate()
}

// ParseForm reads one typed form.
func ParseForm(text string, seg Segmentation) (Form, error) {
	text, _, _ = strings.Cut(norm.NFC.String(text), "/")
	var form Form
	switch {
	case seg == SegmentSpaces, seg == SegmentAuto && strings.Contains(text, " "):
		form = strings.Fields(text)
	case seg == SegmentPaper:
		form, _ = ipa.SplitPaper(text)
	default:
		form, _ = ipa.Split(text, false)
	}
	if len(form) == 0 {
		return nil, &InputError{Cause: "the form is empty"}
	}
	return form, nil
}

// ReadWords reads a list of words, one a line.
func ReadWords(path string, seg Segmentation) ([]Form, error) {
	return ReadWordsFS(os.DirFS(filepath.Dir(path)), filepath.Base(path), seg)
}

// ReadWordsFS is ReadWords within a file system.
func ReadWordsFS(fsys fs.FS, name string, seg Segmentation) ([]Form, error) {
	rows, found, err := readRows(fsys, name)
	if seg == SegmentAuto {
		seg = found
	}
	var words []Form
	for _, row := range rows {
		if form, _ := ParseForm(row[0], seg); len(form) > 0 {
			words = append(words, form)
		}
	}
	return words, err
}

// ReadPins reads a table of set ids and forms.
func ReadPins(path string, seg Segmentation) (map[string]Form, error) {
	return ReadColumn(path, seg)
}

// ReadPinsFS is ReadPins within a file system.
func ReadPinsFS(fsys fs.FS, name string, seg Segmentation) (map[string]Form, error) {
	return readColumn(fsys, name, seg, nil)
}

// ReadColumn reads forms by set id from the first of the named columns that a
// table has, or else from its only column of forms.
func ReadColumn(path string, seg Segmentation, names ...string) (map[string]Form, error) {
	return readColumn(os.DirFS(filepath.Dir(path)), filepath.Base(path), seg, names)
}

func readColumn(fsys fs.FS, name string, seg Segmentation, names []string) (map[string]Form, error) {
	rows, found, err := readRows(fsys, name)
	if err != nil {
		return nil, err
	}
	if seg == SegmentAuto {
		seg = found
	}
	column := max(1, slices.IndexFunc(rows[0], func(h string) bool { return slices.Contains(names, h) }))
	forms := map[string]Form{}
	for _, row := range rows[1:] {
		if column < len(row) {
			if form, _ := ParseForm(row[column], seg); len(form) > 0 {
				forms[row[0]] = form
			}
		}
	}
	return forms, nil
}
