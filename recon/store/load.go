package store

import (
	"os"

	"github.com/urwort/urwort/recon"
)

// A Saved is a run as its folder held it at one moment.
type Saved struct {
	// Snapshot is finished, or else paused. Its Notice reports any damage.
	Snapshot *recon.Snapshot
	Notes
}

// Load reads a run. It writes nothing and takes no lock, so it is safe while
// another process trains. Its errors are *[dataset.InputError].
func Load(dir string) (*Saved, error) { return load(anywhere{}, dir) }

// LoadIn is [Load] confined to root.
func LoadIn(root *os.Root, dir string) (*Saved, error) { return load(root, dir) }

func load(at place, dir string) (*Saved, error) {
	h, notes, err := openHistory(at, dir)
	if err != nil {
		return nil, err
	}
	defer h.root.Close()
	return &Saved{h.snapshot(), notes}, nil
}

func openHistory(at place, dir string) (h *history, notes Notes, err error) {
	h = new(history)
	if h.folder, err = openFolder(at, dir); err != nil {
		return nil, notes, err
	}
	if h.problem, notes, err = h.readProblem(); err == nil {
		err = h.catchUp()
	}
	if err != nil {
		h.root.Close()
		return nil, notes, err
	}
	return h, notes, nil
}
