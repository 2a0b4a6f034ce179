package store

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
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
}

// Summarise describes a run without reading its input or its history.
func Summarise(dir string) (Summary, error) { return summarise(anywhere{}, dir) }

// SummariseIn is [Summarise] confined to root.
func SummariseIn(root *os.Root, dir string) (Summary, error) { return summarise(root, dir) }

func summarise(at place, dir string) (Summary, error) {
	f, err := openFolder(at, dir)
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
	s := Summary{Name: m.Name, Created: m.Created, Sets: m.Sets, Languages: len(m.Languages), Settings: m.Settings, State: recon.Stopped}
	for _, number := range slices.Backward(numbers) {
		h, _, err := f.readCheckpoint(number)
		if errors.Is(err, errDamaged) {
			continue
		}
		if err != nil {
			return Summary{}, f.unreadable(checkpointName(number), err)
		}
		if s.Iteration, s.Last = number, number+h.Planned; h.Planned == 0 {
			s.State = recon.Finished
		}
		break
	}
	if held && holder.training() {
		s.State = holder.State
	}
	return s, nil
}

// Exists reports whether dir holds a run, sound or not.
func Exists(dir string) bool { return exists(anywhere{}, dir) }

// ExistsIn is [Exists] confined to root.
func ExistsIn(root *os.Root, dir string) bool { return exists(root, dir) }

func exists(at place, dir string) bool {
	f, err := openFolder(at, dir)
	if err != nil {
		return false
	}
	defer f.root.Close()
	return f.has(manifestFile)
}

// Owns reports whether a path, relative to a run's folder, is one that the run
// itself writes, and so no place for an export.
func Owns(name string) bool {
	first, _, _ := strings.Cut(filepath.ToSlash(filepath.Clean(name)), "/")
	return slices.ContainsFunc([]string{manifestFile, inputFile, pinsFile, lockFile, iterationsDir, ResultsFile}, func(own string) bool {
		return strings.EqualFold(own, first) // as some file systems compare them
	})
}
