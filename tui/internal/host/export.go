package host

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/atomicfile"
	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/recon/store"
)

// Export implements [workspace.Workspace].
func (v *Visit) Export(name string, format export.Format, result export.Result, replace bool) (string, error) {
	h := v.host
	info, err := fs.Stat(h.files, name)
	if cause, ok := errors.AsType[*fs.PathError](err); ok && !errors.Is(err, fs.ErrNotExist) {
		return "", refusal(name, cause)
	}
	root, onDisk := h.options.Root, name
	if root != nil {
		onDisk = filepath.Join(root.Name(), name)
	}
	if store.Owns(onDisk) {
		return "", &dataset.InputError{File: name, Cause: "this belongs to a saved run", Fix: "choose another name"}
	}
	if info != nil && !replace {
		return "", fmt.Errorf("%s: %w", name, fs.ErrExist)
	}
	if root == nil {
		where, err := filepath.Abs(name)
		if err != nil {
			return "", err
		}
		return where, export.Save(name, format, result)
	}
	if info != nil && info.IsDir() {
		return "", &dataset.InputError{File: name, Cause: "this is a folder", Fix: "name a file"}
	}
	if err := root.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return "", err
	}
	return name + " on the server", atomicfile.WriteIn(root, name, func(w io.Writer) error { return export.Write(w, format, result) })
}
