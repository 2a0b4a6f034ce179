package dataset

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/urwort/urwort/dataset/internal/cldf"
	"github.com/urwort/urwort/dataset/internal/fault"
	"github.com/urwort/urwort/dataset/internal/grid"
	"github.com/urwort/urwort/internal/diskfs"
)

// A Reading is a table, its gold forms if any were named, and an account of how
// they were read.
type Reading struct {
	Table  *Table
	Gold   Gold
	Report Report

	Wordlist  *Wordlist // the whole file, with what became of each word
	Ancestors []Gold    // the forms of Options.Ancestors, in that order

	cldf *cldf.Dataset // nil for other formats
}

// Read reads a cognate table, telling its format from its content: a wide table
// or a LingPy wordlist in TSV, CSV or xlsx, or a CLDF Wordlist given as a folder,
// a metadata file or a zip archive. Its errors are of type *InputError.
//
// Neither the ids of sets nor their order depend on the gold forms.
func Read(path string, opts Options) (*Reading, error) {
	return ReadFS(diskfs.FS{}, filepath.ToSlash(path), opts)
}

// ReadFS is Read within a file system. It opens nothing outside fsys, whatever
// the files refer to.
func ReadFS(fsys fs.FS, name string, opts Options) (*Reading, error) {
	if err := opts.validate(); err != nil {
		return nil, err
	}
	src, err := open(fsys, name, opts)
	if err != nil {
		return nil, asInputError(err)
	}
	if err := src.segment(); err != nil {
		return nil, err
	}
	src.list.Name, src.report.File = tableName(name), oneLine(name)
	reading, err := tabulate(&src.account, src.list, opts)
	if err != nil {
		return nil, err
	}
	reading.cldf = src.cldf
	return reading, nil
}

// load reads a file. Only a user at the machine may name a pipe, such as /dev/stdin.
func load(fsys fs.FS, name string) ([]byte, error) {
	info, err := fs.Stat(fsys, name)
	if err == nil && fsys == (diskfs.FS{}) && info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0 {
		return grid.ReadStream(fsys, name)
	}
	return grid.ReadFile(fsys, name)
}

// open detects the format of a file or folder and reads it.
func open(fsys fs.FS, name string, opts Options) (*source, error) {
	if isFolder(fsys, name) {
		found, err := cldf.Find(fsys, name)
		if err != nil {
			return nil, err
		}
		if found == nil {
			return nil, &InputError{File: name, Cause: "the folder holds no CLDF Wordlist", Fix: "name the file of a table"}
		}
		return readCLDF(found, opts)
	}
	data, err := load(fsys, name)
	if err != nil {
		return nil, err
	}
	if isJSON(data) {
		found, err := cldf.Parse(fsys, name, data)
		if err != nil {
			return nil, err
		}
		return readCLDF(found, opts)
	}
	g, archive, err := parseGrid(name, data, opts.Sheet, grid.Dialect{Encoding: opts.Encoding, Guess: true})
	if err != nil {
		return nil, err
	}
	if archive != nil {
		return openArchive(archive, name, opts)
	}
	s, err := newSheet(g)
	if err != nil {
		return nil, err
	}
	if s.find("languageid") >= 0 {
		// The forms of a CLDF dataset need the tables beside them.
		if found, _ := cldf.Find(fsys, path.Dir(name)); found != nil && found.Describes(name) {
			return readCLDF(found, opts)
		}
	}
	if opts.Analysis != "" {
		return nil, s.Errorf(0, "choose a column of cognate ids with --cognate-column", "--analysis is for a CLDF dataset's CognateTable")
	}
	if isWordlist(s, opts) {
		return readLingPy(s, opts)
	}
	return readWide(s, opts)
}

// isJSON looks past byte-order marks and the zeros of UTF-16.
func isJSON(data []byte) bool {
	const padding = "\xef\xbb\xbf\xfe\xff\x00 \t\r\n"
	skip := func(data []byte) []byte {
		for len(data) > 0 && strings.IndexByte(padding, data[0]) >= 0 {
			data = data[1:]
		}
		return data
	}
	rest, ok := bytes.CutPrefix(skip(data), []byte("{"))
	return ok && bytes.HasPrefix(skip(rest), []byte(`"`))
}

// parseGrid returns the rows of a text file or workbook, or else the archive
// that the file is.
func parseGrid(name string, data []byte, sheet string, d grid.Dialect) (*grid.Grid, *zip.Reader, error) {
	if !grid.IsZip(data) {
		g, err := grid.FromText(name, data, d)
		return g, nil, err
	}
	archive, err := grid.OpenZip(name, data)
	if err != nil || !grid.IsWorkbook(archive) {
		return nil, archive, err
	}
	g, err := grid.FromWorkbook(name, archive, sheet)
	return g, nil, err
}

// openArchive reads the Wordlist in a zip archive, at its top or in the one
// folder in which archives of repositories put everything.
func openArchive(archive *zip.Reader, name string, opts Options) (src *source, err error) {
	defer func() {
		inside, ok := errors.AsType[*InputError](asInputError(err))
		if ok && inside.File != name {
			inside.File, err = path.Join(name, inside.File), inside
		}
	}()
	folders := []string{"."}
	entries, _ := fs.ReadDir(archive, ".")
	for _, entry := range entries {
		if entry.IsDir() && entry.Name() != "__MACOSX" {
			folders = append(folders, entry.Name())
		}
	}
	for _, folder := range folders {
		found, err := cldf.Find(archive, folder)
		if err != nil {
			return nil, err
		}
		if found != nil {
			return readCLDF(found, opts)
		}
	}
	return nil, &InputError{File: name, Cause: "the file is a zip archive, but neither an xlsx workbook nor a CLDF Wordlist",
		Fix: "unpack it or, if it is a spreadsheet, save it as xlsx"}
}

func tableName(name string) string {
	base := path.Base(name)
	if base == "cldf" || strings.HasSuffix(base, "-metadata.json") || base == "forms.csv" {
		if dir := path.Base(path.Dir(name)); dir != "." && dir != ".." && dir != "/" {
			return tableName(path.Dir(name))
		}
	}
	return oneLine(strings.TrimSuffix(base, path.Ext(base)))
}

// asInputError converts the parsers' errors to the exported type.
func asInputError(err error) error {
	if f, ok := errors.AsType[*fault.Error](err); ok {
		return (*InputError)(f)
	}
	return err
}
