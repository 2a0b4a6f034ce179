package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const draftPrefix = ".urwort-draft-"

// WriteIn is Write confined to root. It replaces a symbolic link or a pipe
// rather than writing through it.
func WriteIn(root *os.Root, name string, write func(io.Writer) error) error {
	draft := filepath.Join(filepath.Dir(name), draftPrefix+rand.Text())
	f, err := root.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return blameIn(root, name, err)
	}
	err = cmp.Or(write(f), f.Sync(), f.Close())
	if err == nil {
		err = root.Rename(draft, name)
	}
	if err != nil {
		_ = root.Remove(draft) // Sweep takes what this cannot
		return blameIn(root, name, err)
	}
	if dir, err := root.Open(filepath.Dir(name)); err == nil {
		_ = dir.Sync() // makes the new name durable, where the system can
		dir.Close()
	}
	return nil
}

func blameIn(root *os.Root, name string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	} else {
		return err
	}
	return &fs.PathError{Op: "cannot write", Path: filepath.Join(root.Name(), name), Err: err}
}

// Sweep removes the drafts that a killed WriteIn left in dir. Nobody else may be
// writing there.
func Sweep(root *os.Root, dir string) {
	entries, _ := fs.ReadDir(root.FS(), dir)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), draftPrefix) {
			_ = root.Remove(filepath.Join(dir, entry.Name())) // it only wastes room
		}
	}
}
