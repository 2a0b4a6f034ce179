// Package store keeps runs on disk, in the folders that docs/runs.md describes.
//
// [Load] reads a run as it stands. [Create] and [Open] return a [Run], which
// trains into its folder or follows the process that does. A [Place] does the same
// without touching anything outside an [os.Root].
package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/atomicfile"
)

// Format is the version of the folders that the first release wrote.
//
// Deprecated: an exported constant cannot follow the format. Use [NewestFormat].
const Format = 1

const newestFormat = 2

// NewestFormat returns the version of the folders that this release writes, which
// is the newest that it reads.
func NewestFormat() int { return newestFormat }

// ResultsFile is the table of reconstructions in the folder of a run that has
// finished or stopped.
const ResultsFile = "reconstructions.tsv"

const (
	manifestFile    = "run.json"
	inputFile       = "input.json"
	pinsFile        = "pins.json"
	correctionsFile = "corrections.json"
	wordlistFile    = "wordlist.json.gz"
	deviceFile      = "device.json"
	lockFile        = "run.lock"
	iterationsDir   = "iterations"
)

// ownNames are all that a run writes at the top of its folder.
var ownNames = []string{manifestFile, inputFile, wordlistFile, pinsFile, correctionsFile, deviceFile, lockFile, iterationsDir, ResultsFile}

var errDamaged = errors.New("the file is damaged")

// A folder is one run's directory.
type folder struct {
	root *os.Root
	dir  string // as the user named it
	run  string // the manifest's checksum, which ties checkpoints to their run

	formatMu sync.Mutex
	format   int // of the manifest
}

func (f *folder) path(name string) string { return filepath.Join(f.dir, name) }

func (f *folder) has(name string) bool {
	_, err := f.root.Lstat(name)
	return err == nil
}

// read returns a file's contents. Anything but a plain file counts as damaged,
// since reading a pipe would never end.
func (f *folder) read(name string) ([]byte, error) {
	info, err := f.root.Stat(name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errDamaged
	}
	return f.root.ReadFile(name)
}

func (f *folder) write(name string, parts ...[]byte) error {
	return atomicfile.WriteIn(f.root, name, func(w io.Writer) error {
		for _, part := range parts {
			if _, err := w.Write(part); err != nil {
				return err
			}
		}
		return nil
	})
}

// A seal wraps the contents of each JSON file.
type seal struct {
	Format  int             `json:"format"`
	SHA256  string          `json:"sha256"`
	Content json.RawMessage `json:"content"`
}

// checksum ignores the layout of JSON, so that a change of line endings is no damage.
func checksum(content []byte) string {
	var compact bytes.Buffer
	if err := json.Compact(&compact, content); err != nil {
		return "invalid"
	}
	return fmt.Sprintf("%x", sha256.Sum256(compact.Bytes()))
}

// writeSealed writes a file in the run's own format, and returns its checksum.
func writeSealed[T any](f *folder, name string, content T) (sum string, err error) {
	data, err := json.Marshal(content)
	if err != nil {
		return "", err
	}
	f.formatMu.Lock()
	s := seal{f.format, checksum(data), data}
	f.formatMu.Unlock()
	return s.SHA256, f.writeSeal(name, s)
}

func (f *folder) writeSeal(name string, s seal) error {
	data, err := json.MarshalIndent(s, "", "\t")
	if err != nil {
		return err
	}
	return f.write(name, data, []byte("\n"))
}

func readSealed[T any](f *folder, name string) (content T, s seal, err error) {
	data, err := f.read(name)
	if err != nil {
		return content, s, err
	}
	err = json.Unmarshal(data, &s)
	if s.Format > newestFormat {
		return content, s, &dataset.InputError{
			File:  f.path(name),
			Cause: fmt.Sprintf("the run is in format %d, and this urwort reads up to format %d", s.Format, newestFormat),
			Fix:   "upgrade urwort",
		}
	}
	if err != nil || s.SHA256 != checksum(s.Content) {
		return content, s, errDamaged
	}
	if err := json.Unmarshal(s.Content, &content); err != nil {
		return content, s, errDamaged
	}
	return content, s, nil
}

// unreadable explains why a file that a run cannot do without was not read.
func (f *folder) unreadable(name string, err error) error {
	_, explained := errors.AsType[*dataset.InputError](err)
	switch {
	case explained:
		return err
	case errors.Is(err, fs.ErrNotExist):
		return notARun(f.dir, "it has no "+name)
	case errors.Is(err, errDamaged):
		return &dataset.InputError{File: f.path(name), Cause: "the file is damaged or was edited", Fix: "restore it from a copy, or start a new run"}
	}
	return &dataset.InputError{File: f.path(name), Cause: "cannot read it: " + reason(err)}
}

func notARun(dir, why string) error {
	return &dataset.InputError{File: dir, Cause: "not a saved run: " + why, Fix: "name the folder that urwort gave when the run was saved"}
}

// reason drops the system call and the path from an error's text.
func reason(err error) string {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return cause.Err.Error()
	}
	return err.Error()
}
