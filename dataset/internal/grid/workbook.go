package grid

import (
	"archive/zip"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/fault"
)

const workbookFile = "xl/workbook.xml"

// IsWorkbook reports whether an archive is an xlsx file.
func IsWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == workbookFile })
}

// A workbook is read here, not by a spreadsheet library, because those hold whole
// parts in memory before any limit can apply, and pass over damaged XML in silence.
type workbook struct {
	archive *zip.Reader
	sheets  []sheetRef
	strings []string
	total   Grid // what all the sheets read so far count toward the limits
}

type sheetRef struct {
	name, file string
	hidden     bool
}

// FromWorkbook reads one sheet of an xlsx file: the one named, or else the first
// visible one with a table or, failing that, the longest list.
func FromWorkbook(file string, archive *zip.Reader, sheet string) (*Grid, error) {
	book := &workbook{archive: archive, total: Grid{File: file}}
	g, err := book.read(sheet)
	if _, explained := errors.AsType[*fault.Error](err); err != nil && !explained {
		return nil, book.total.Errorf(0, "save it again as xlsx", "the workbook is damaged: %v", err)
	}
	return g, err
}

func (b *workbook) read(wanted string) (*Grid, error) {
	if err := b.open(); err != nil {
		return nil, err
	}
	var names []string
	for _, sheet := range b.sheets {
		if wanted != "" && strings.EqualFold(sheet.name, wanted) {
			return b.readSheet(sheet)
		}
		names = append(names, sheet.name)
	}
	if wanted != "" {
		return nil, b.total.Errorf(0, fmt.Sprintf("its sheets are %q", names), "the workbook has no sheet %q", wanted)
	}
	longest := &Grid{File: b.total.File}
	for i, sheet := range b.sheets {
		if sheet.hidden {
			continue
		}
		g, err := b.readSheet(sheet)
		if err != nil {
			return nil, err
		}
		if len(names) > 1 {
			g.Warnings = []string{fmt.Sprintf("only the sheet %q was read, not %q; --sheet chooses another",
				sheet.name, slices.Concat(names[:i], names[i+1:]))}
		}
		if len(g.Rows) > 1 && slices.ContainsFunc(g.Rows, func(r Row) bool { return r.Filled() > 1 }) {
			return g, nil
		}
		if len(g.Rows) > len(longest.Rows) {
			longest = g
		}
	}
	return longest, nil
}

// open reads the list of sheets and the strings that they share.
func (b *workbook) open() error {
	const mostParts = 1000
	tooMany := b.total.Errorf(0, "copy the sheet to a workbook of its own", "the workbook is past the limit of %d sheets and other parts", mostParts)
	targets, shared := map[string]string{}, ""
	err := walkXML(b.archive, "xl/_rels/workbook.xml.rels", xmlVisitor{start: func(name string, a attributes) error {
		if name != "Relationship" {
			return nil
		}
		target, absolute := strings.CutPrefix(a.get("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		targets[a.get("Id")] = target
		if path.Base(a.get("Type")) == "sharedStrings" {
			shared = target
		}
		if len(targets) > mostParts {
			return tooMany
		}
		return nil
	}})
	if err != nil {
		return err
	}
	err = walkXML(b.archive, workbookFile, xmlVisitor{start: func(name string, a attributes) error {
		// Each part is read once, however many sheets point to it.
		if file := targets[a.get("id")]; name == "sheet" && file != "" &&
			!slices.ContainsFunc(b.sheets, func(s sheetRef) bool { return s.file == file }) {
			b.sheets = append(b.sheets, sheetRef{name: a.get("name"), file: file, hidden: strings.HasSuffix(a.get("state"), "idden")})
		}
		return nil
	}})
	if err != nil || shared == "" {
		return err
	}
	var text richText
	return walkXML(b.archive, shared, xmlVisitor{
		start: func(name string, _ attributes) error { text.start(name); return nil },
		end: func(name string, content []byte) error {
			text.end(name, content)
			if name == "si" {
				b.strings = append(b.strings, text.take())
			}
			if len(b.strings) > 2*MaxRows {
				return b.total.Errorf(0, "read a part of the data", "the workbook is past the limit of %d strings", 2*MaxRows)
			}
			return nil
		},
	})
}
