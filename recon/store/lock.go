package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/urwort/urwort/recon"
)

// ErrLocked is the cause when another writer has the run.
var ErrLocked = errors.New("the run is in use")

// A holder is what the lock file says of the process that has locked it. The lock
// is the system's and dies with the process, so the file never needs removing.
type holder struct {
	PID      int
	Host     string
	State    recon.State
	Device   string
	Progress recon.Progress
}

const holderSize = 512 // fixed, so that it is rewritten in place even on a full disk

func (h holder) String() string {
	if h.PID == 0 {
		return "another process"
	}
	return fmt.Sprintf("process %d on %s", h.PID, h.Host)
}

func (h holder) training() bool { return h.State == recon.Running || h.State == recon.Paused }

// A lock is the right to write in a folder.
type lock struct {
	file *os.File
	said holder
}

func (f *folder) lock() (*lock, error) {
	file, err := f.root.OpenFile(lockFile, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot write in %s: %w", f.dir, errors.Unwrap(err))
	}
	// Followers hold the lock for an instant to see whether it is free.
	for range 20 {
		locked, err := tryLock(file, true)
		if err != nil {
			file.Close()
			return nil, fmt.Errorf("cannot lock %s: %w", f.path(lockFile), err)
		}
		if locked {
			host, _ := os.Hostname()
			l := &lock{file, holder{PID: os.Getpid(), Host: host}}
			l.announce(&recon.Snapshot{State: recon.Paused})
			return l, nil
		}
		time.Sleep(10 * time.Millisecond)
	}
	file.Close()
	other, _ := f.holder()
	return nil, fmt.Errorf("%s: %w by %s; it can be continued here once that has ended", f.dir, ErrLocked, other)
}

// announce tells followers how training stands. They can do without it.
func (l *lock) announce(s *recon.Snapshot) {
	l.said.State, l.said.Device, l.said.Progress = s.State, s.Device, s.Progress
	if data, err := json.Marshal(l.said); err == nil && len(data) < holderSize {
		_, _ = l.file.WriteAt(fmt.Appendf(nil, "%-*s\n", holderSize-1, data), 0)
	}
}

func (l *lock) release() { l.file.Close() }

// holder reports whether the folder is locked, and as much as can be read of by whom.
func (f *folder) holder() (h holder, held bool) {
	if info, err := f.root.Stat(lockFile); err != nil || !info.Mode().IsRegular() {
		return h, false
	}
	file, err := f.root.Open(lockFile)
	if err != nil {
		return h, false
	}
	defer file.Close()
	free, err := tryLock(file, false)
	if free || err != nil {
		return h, false
	}
	if err := json.NewDecoder(file).Decode(&h); err != nil { // caught in the middle of a write
		h = holder{State: recon.Running}
	}
	return h, true
}
