package store

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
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
	return Place{}.Create(dir, problem, notes, options)
}

// CreateUnder is Create in a new folder under parent, named for the table and the time.
func (p Place) CreateUnder(parent string, problem *recon.Problem, notes Notes, options Options) (*Run, error) {
	name := plainName(problem.Table.Name) + time.Now().Format("-20060102-150405")
	for dir, n := name, 2; ; dir, n = fmt.Sprint(name, "-", n), n+1 {
		run, err := p.Create(filepath.Join(parent, dir), problem, notes, options)
		if !errors.Is(err, fs.ErrExist) {
			return run, err
		}
	}
}

// Create is [Create] in this place.
func (p Place) Create(dir string, problem *recon.Problem, notes Notes, options Options) (*Run, error) {
	f, err := p.folder(dir)
	fresh := err != nil
	if fresh {
		f, err = p.makeFolder(dir)
		if err != nil {
			return nil, err
		}
	}
	r := newRun(&history{folder: f, problem: problem}, notes, options)
	if err := r.begin(); err != nil {
		f.root.Close()
		if fresh {
			_ = p.remove(dir) // only if it is empty
		}
		return nil, err
	}
	r.watch()
	return r, nil
}

func (p Place) makeFolder(dir string) (*folder, error) {
	err := p.mkdirAll(dir)
	if diskFull(err) {
		return nil, fmt.Errorf("the disk is full: %w", err)
	}
	if err != nil {
		return nil, &dataset.InputError{File: dir, Cause: "cannot make the folder: " + reason(err), Fix: "choose another with --out"}
	}
	return p.folder(dir)
}

// begin fills a vacant folder and starts its engine, or leaves it as it was.
func (r *Run) begin() (err error) {
	h := r.history
	if err := h.vacant(); err != nil {
		return err
	}
	r.lock, err = h.lock()
	if errors.Is(err, ErrLocked) {
		return h.occupied("another process is starting a run here")
	}
	if err != nil {
		return err
	}
	if err := h.vacant(); err != nil { // another process came and went
		r.lock.release()
		return err
	}
	err = h.writeProblem(h.problem, r.Notes)
	if err == nil {
		err = r.startEngine()
	}
	if err != nil {
		_ = h.root.RemoveAll(iterationsDir)
		_ = h.root.Remove(manifestFile)
		_ = h.root.Remove(wordlistFile)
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
	for _, name := range []string{iterationsDir, pinsFile, correctionsFile, deviceFile, ResultsFile} {
		if f.has(name) {
			return f.occupied("a run would replace its " + name)
		}
	}
	// A sound input without a manifest is from a run killed before it began.
	if _, _, err := readSealed[storedInput](f, inputFile); err == nil {
		return nil
	}
	for _, name := range []string{inputFile, wordlistFile} {
		if f.has(name) {
			return f.occupied("a run would replace its " + name)
		}
	}
	return nil
}

type occupiedError struct{ *dataset.InputError }

func (e occupiedError) Unwrap() []error { return []error{e.InputError, fs.ErrExist} }

func (f *folder) occupied(why string) error {
	return occupiedError{&dataset.InputError{File: f.dir, Cause: why, Fix: "choose another folder with --out"}}
}

// plainName reduces a table's name to characters that need no quoting.
func plainName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	plain := []rune(cmp.Or(strings.Join(words, "-"), "run"))
	return string(plain[:min(len(plain), 40)])
}
