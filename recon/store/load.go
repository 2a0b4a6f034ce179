package store

import (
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
func Load(dir string) (*Saved, error) { return Place{}.Load(dir) }

// Load is [Load] in this place.
func (p Place) Load(dir string) (*Saved, error) {
	h, notes, err := p.history(dir)
	if err != nil {
		return nil, err
	}
	defer h.root.Close()
	return &Saved{h.snapshot(), notes}, nil
}

func (p Place) history(dir string) (h *history, notes Notes, err error) {
	h = new(history)
	h.folder, err = p.folder(dir)
	if err != nil {
		return nil, notes, err
	}
	notes, err = h.readProblem()
	if err == nil {
		err = h.catchUp()
	}
	if err != nil {
		h.root.Close()
		return nil, notes, err
	}
	return h, notes, nil
}
