package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"
	"unicode"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// Create makes a run in dir, paused at its start and locked. The folder may exist
// and hold other files, but none that a run would replace: that is a
// *[dataset.InputError] and matches [fs.ErrExist].
func Create(dir string, problem *recon.Problem, notes Notes, options Options) (*Run, error) {
	return create(anywhere{}, dir, problem, notes, options)
}

// CreateIn is [Create] confined to root.
func CreateIn(root *os.Root, dir string, problem *recon.Problem, notes Notes, options Options) (*Run, error) {
	return create(root, dir, problem, notes, options)
}

func create(at place, dir string, problem *recon.Problem, notes Notes, options Options) (*Run, error) {
	f, err := openFolder(at, dir)
	fresh := err != nil
	if fresh {
		if err := at.MkdirAll(dir, 0o777); diskFull(err) {
			return nil, fmt.Errorf("the disk is full: %w", err)
		} else if err != nil {
			return nil, &dataset.InputError{File: dir, Cause: "cannot make the folder: " + reason(err), Fix: "choose another with --out"}
		}
		if f, err = openFolder(at, dir); err != nil {
			return nil, err
		}
	}
	r := newRun(&history{folder: f, problem: problem}, notes, options)
	if err := r.found(); err != nil {
		f.root.Close()
		if fresh {
			_ = at.Remove(dir) // only if it is empty
		}
		return nil, err
	}
	r.watch()
	return r, nil
}

// found fills a vacant folder and starts its engine, or leaves it as it was.
func (r *Run) found() (err error) {
	h := r.history
	if err := h.vacant(); err != nil {
		return err
	}
	if r.lock, err = h.lock(); errors.Is(err, ErrLocked) {
		return h.occupied("another process is starting a run here")
	} else if err != nil {
		return err
	}
	if err := h.vacant(); err != nil { // another process came and went
		r.lock.release()
		return err
	}
	if err = h.writeProblem(h.problem, r.Notes); err == nil {
		err = r.startEngine()
	}
	if err != nil {
		_ = h.root.RemoveAll(iterationsDir)
		_ = h.root.Remove(manifestFile)
		_ = h.root.Remove(inputFile)
		r.lock.release()
		_ = h.root.Remove(lockFile)
	}
	return err
}

func (f *folder) vacant() error {
	if f.has(manifestFile) {
		return f.occupied("it holds an earlier run, which 'urwort resume' continues")
	}
	for _, name := range []string{iterationsDir, pinsFile, ResultsFile} {
		if f.has(name) {
			return f.occupied("a run would replace its " + name)
		}
	}
	// A sound input without a manifest is from a run killed before it began.
	if _, _, err := readSealed[input](f, inputFile); err != nil && f.has(inputFile) {
		return f.occupied("a run would replace its " + inputFile)
	}
	return nil
}

type occupiedError struct{ *dataset.InputError }

func (e occupiedError) Unwrap() []error { return []error{e.InputError, fs.ErrExist} }

func (f *folder) occupied(why string) error {
	return occupiedError{&dataset.InputError{File: f.root.Name(), Cause: why, Fix: "choose another folder with --out"}}
}

// Name suggests a folder's name for a run on a table: its own and the time, in
// characters that need no quoting. Attempts after the first, 0, get a suffix.
func Name(table *dataset.Table, now time.Time, attempt int) string {
	words := strings.FieldsFunc(table.Name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	stem := []rune(strings.Join(words, "-"))
	if len(stem) == 0 {
		stem = []rune("run")
	}
	name := string(stem[:min(len(stem), 40)]) + now.Format("-20060102-150405")
	if attempt > 0 {
		name += fmt.Sprint("-", attempt+1)
	}
	return name
}
