//go:build unix

package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func TestFullDiskIsNamed(t *testing.T) {
	for _, cause := range []error{unix.ENOSPC, unix.EDQUOT} {
		if err := unsaved(&fs.PathError{Op: "write", Path: "x", Err: cause}); !strings.HasPrefix(err.Error(), "the disk is full") {
			t.Errorf("got %v", err)
		}
	}
}

func TestPipesAreNotWaitedOn(t *testing.T) {
	dir := t.TempDir()
	must(t, unix.Mkfifo(filepath.Join(dir, manifestFile), 0o666))
	root, err := os.OpenRoot(dir)
	must(t, err)
	defer root.Close()
	_, err = Load(dir)
	wantInputError(t, err, "damaged")
	_, err = Load(filepath.Join(dir, manifestFile))
	wantInputError(t, err, "not a saved run")
	_, err = Place{root}.Load(manifestFile)
	wantInputError(t, err, "not a saved run")
}
