package store

import (
	"path/filepath"
	"slices"
	"strings"
)

// Owns reports whether a path is one that some run writes itself, and so no
// place for an export. The file need not exist.
func Owns(path string) bool {
	path, err := filepath.Abs(followLinks(path))
	if err != nil {
		return false
	}
	for ; path != filepath.Dir(path); path = filepath.Dir(path) {
		same := func(own string) bool { return strings.EqualFold(own, filepath.Base(path)) } // as some file systems compare
		if slices.ContainsFunc(ownNames, same) && Exists(filepath.Dir(path)) {
			return true
		}
	}
	return false
}

// followLinks resolves the symbolic links in as much of a path as exists.
func followLinks(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if dir := filepath.Dir(path); dir != path {
		return filepath.Join(followLinks(dir), filepath.Base(path))
	}
	return path
}
