// Package atomicfile writes files that are never seen half-written.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path by what write produces, or else leaves it as
// it was. It follows a symbolic link and keeps the file's permissions. A device
// or a pipe, which cannot be replaced, is written to.
func Write(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(write(f), f.Close())
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	draft := Beside(path)
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nameFile(err, draft, path)
	}
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	err = cmp.Or(write(f), f.Sync(), f.Close())
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // the first error is the one to report
	}
	return nameFile(err, draft, path)
}

// Beside returns an unused, hidden name in path's folder.
func Beside(path string) string {
	return filepath.Join(filepath.Dir(path), "."+rand.Text()+".tmp")
}

// nameFile makes an error name the user's file rather than the draft.
func nameFile(err error, draft, path string) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok && e.Path == draft {
		e.Path = path
	}
	return err
}
