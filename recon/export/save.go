package export

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/atomicfile"
)

// Save writes a result to path, creating the folders above it. A file already
// there is replaced only by a complete one.
//
// CLDF goes to a folder unless path ends in .zip. In a folder that exists it
// replaces an earlier export, but nobody else's dataset.
func Save(path string, format Format, result Result) error {
	return SaveContext(context.Background(), path, format, result)
}

// SaveContext is [Save] with a context. If that ends, the path is left as it was.
func SaveContext(ctx context.Context, path string, format Format, result Result) error {
	write := func(w io.Writer) error { return WriteContext(ctx, w, format, result) }
	return save(path, format, write, func() ([]file, error) {
		run, err := newRun(ctx, result)
		if err != nil {
			return nil, err
		}
		return run.cldfFiles()
	})
}

// save writes a file, or a folder of CLDF's files.
func save(path string, format Format, write func(io.Writer) error, cldfFiles func() ([]file, error)) error {
	if err := format.Validate(); err != nil {
		return err
	}
	if format == CLDF && !strings.EqualFold(filepath.Ext(path), ".zip") {
		files, err := cldfFiles()
		if err != nil {
			return err
		}
		return saveFolder(filepath.Clean(path), files)
	}
	info, err := os.Stat(path)
	if err == nil && info.IsDir() || path == "" || os.IsPathSeparator(path[len(path)-1]) {
		return &dataset.InputError{File: path, Cause: "this is a folder", Fix: "name a file, such as " + filepath.Join(path, "export"+format.Extension())}
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, write)
}

func saveFolder(dir string, files []file) error {
	info, err := os.Stat(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		draft := atomicfile.Beside(dir)
		defer os.RemoveAll(draft)
		if err := writeFiles(draft, files); err != nil {
			return err
		}
		return os.Rename(draft, dir)
	case err != nil:
		return err
	case !info.IsDir():
		return &dataset.InputError{File: dir, Cause: "this is a file, and CLDF needs a folder", Fix: "name a new folder, or a file ending in .zip"}
	}
	if !exported(dir) {
		for _, f := range files {
			if _, err := os.Lstat(filepath.Join(dir, f.name)); err == nil {
				return &dataset.InputError{File: dir, Cause: "this folder has a " + f.name + " that urwort did not write", Fix: "name a new folder"}
			}
		}
	}
	return writeFiles(dir, files)
}

func writeFiles(dir string, files []file) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, f := range files {
		err := atomicfile.Write(filepath.Join(dir, f.name), func(w io.Writer) error {
			_, err := w.Write(f.data)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// exported reports whether a folder holds an earlier CLDF export.
func exported(dir string) bool {
	var metadata cldfMetadata
	data, err := os.ReadFile(filepath.Join(dir, metadataName))
	return err == nil && json.Unmarshal(data, &metadata) == nil && metadata.Creator == creator
}
