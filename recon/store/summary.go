package store

import (
	"errors"
	"io/fs"
	"slices"
	"time"

	"github.com/urwort/urwort/recon"
)

// A Summary is a run's line in a list.
type Summary struct {
	Name            string // of its table
	Created         time.Time
	Sets, Languages int
	Settings        recon.Settings
	Iteration, Last int         // the latest saved, and the last planned; both 0 before the first
	State           recon.State // finished or stopped, unless some process holds the run
	Size            int64       // of the run's own files, in bytes
}

// Summarise describes a run without reading its input or its history.
func Summarise(dir string) (Summary, error) { return Place{}.Summarise(dir) }

// Summarise is [Summarise] in this place.
func (p Place) Summarise(dir string) (Summary, error) {
	f, err := p.folder(dir)
	if err != nil {
		return Summary{}, err
	}
	defer f.root.Close()
	m, err := f.readManifest()
	if err != nil {
		return Summary{}, err
	}
	holder, held := f.holder() // first, or a run that ends meanwhile would seem to have stopped short
	numbers, err := f.checkpoints()
	if err != nil {
		return Summary{}, err
	}
	s := Summary{Name: m.Name, Created: m.Created, Sets: m.Sets, Languages: len(m.Languages), Settings: m.Settings, State: recon.Stopped, Size: f.size()}
	for _, number := range slices.Backward(numbers) {
		h, _, err := f.readCheckpoint(number)
		if errors.Is(err, errDamaged) {
			continue
		}
		if err != nil {
			return Summary{}, f.unreadable(checkpointName(number), err)
		}
		s.Iteration, s.Last = number, number+h.Planned
		if h.Planned == 0 {
			s.State = recon.Finished
		}
		break
	}
	if held && holder.training() {
		s.State = holder.State
	}
	return s, nil
}

// size leaves out the user's files in the folder, and any that go while it counts.
func (f *folder) size() (bytes int64) {
	for _, name := range ownNames {
		_ = fs.WalkDir(f.root.FS(), name, func(_ string, entry fs.DirEntry, _ error) error { // never fails
			if entry == nil || entry.IsDir() {
				return nil
			}
			if info, err := entry.Info(); err == nil {
				bytes += info.Size()
			}
			return nil
		})
	}
	return bytes
}

// Exists reports whether dir holds a run, sound or not.
func Exists(dir string) bool { return Place{}.Exists(dir) }

// Exists is [Exists] in this place.
func (p Place) Exists(dir string) bool {
	f, err := p.folder(dir)
	if err != nil {
		return false
	}
	defer f.root.Close()
	return f.has(manifestFile)
}
