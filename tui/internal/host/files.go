package host

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// confined is what a remote user may read: the plain files and folders inside a
// root that are neither hidden nor secret. The root stops links that lead out.
type confined struct {
	root    *os.Root
	secrets []string
}

var (
	errOutside   = errors.New("it is outside the served folder")
	errForbidden = errors.New("it is not served")
)

func (c confined) Open(name string) (fs.File, error) {
	if _, err := c.Stat(name); err != nil {
		return nil, err
	}
	return c.root.Open(name)
}

func (c confined) Stat(name string) (fs.FileInfo, error) {
	if err := permitted(name); err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: err}
	}
	info, err := c.root.Stat(name)
	if err != nil {
		return nil, err
	}
	isSecret := func(secret string) bool {
		other, err := os.Stat(secret)
		return err == nil && os.SameFile(info, other)
	}
	if !info.IsDir() && !info.Mode().IsRegular() || slices.ContainsFunc(c.secrets, isSecret) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: errForbidden}
	}
	return info, nil
}

// permitted judges a path by its spelling alone.
func permitted(name string) error {
	parts := strings.Split(filepath.ToSlash(name), "/")
	switch {
	case !filepath.IsLocal(name) || slices.Contains(parts, ".."):
		return errOutside
	case slices.ContainsFunc(parts, hidden):
		return errForbidden
	}
	return nil
}

func hidden(name string) bool { return name != "." && strings.HasPrefix(name, ".") }

// stat looks at a path that a user gave.
func (h *Host) stat(name string) (fs.FileInfo, error) {
	info, err := fs.Stat(h.files, name)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, refusal(name, cause)
	}
	return info, err
}

func refusal(name string, cause *fs.PathError) error {
	text := cause.Err.Error()
	if text == "path escapes from parent" { // os.Root has no value for this error
		text = errOutside.Error()
	}
	return &dataset.InputError{File: name, Cause: text}
}

func slashed(dir string) string { return path.Clean(filepath.ToSlash(dir)) }
