// Package host keeps the runs of one process, and is the explorer's workspace:
// on the whole machine for a local user, or inside one folder for the SSH server.
//
// A run outlives those who watch it. The host closes it once nobody does and it
// is neither training nor queued.
package host

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"sync"

	"github.com/urwort/urwort/internal/diskfs"
	"github.com/urwort/urwort/internal/latest"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

// Options configure a host.
type Options struct {
	// Root, if set, confines users to a folder and makes its runs shared.
	Root *os.Root
	// Secrets are files that users of Root may neither read nor replace.
	Secrets []string

	RunsDir     string // where new runs are saved
	Training    store.Options
	MaxTraining int // runs at once; 0 for any number
	MaxQueued   int // runs waiting for their turn

	// Report, if set, is called when a run is opened, changes state or is closed.
	Report func(*store.Run)
}

// A Host is safe for concurrent use.
type Host struct {
	options  Options
	place    store.Place
	files    fs.FS
	monitors sync.WaitGroup
	busy     latest.Value[bool] // some run is training or queued

	// steering orders whatever starts, steers or closes a run, which can be slow.
	// Changing runs, queue or closed takes both locks.
	steering sync.Mutex
	mu       sync.Mutex // held briefly, as screens take it for every frame
	runs     []*hosted
	queue    []*hosted
	closed   bool
}

// A hosted is an open run with those who watch it. The host's mu guards it.
type hosted struct {
	*store.Run
	folder     fs.FileInfo // tells the same run under another name
	stop       context.CancelFunc
	awaited    recon.Command // to be sent when its turn comes
	refusal    error         // why that command failed
	seats      []*seat
	controller *seat
	asker      *seat
}

var errClosed = errors.New("urwort is shutting down")

// New returns a host with no runs open.
func New(options Options) *Host {
	h := &Host{options: options, place: store.Place{Root: options.Root}, files: diskfs.FS{}}
	if options.Root != nil {
		h.files = confined{options.Root, options.Secrets}
	}
	if options.Report == nil {
		h.options.Report = func(*store.Run) {}
	}
	return h
}

// Wait returns when no run is training or queued, or ctx ends.
func (h *Host) Wait(ctx context.Context) {
	_, _ = h.busy.Next(ctx, true) // the caller knows of its own context
}

// Close saves and closes every run.
func (h *Host) Close() {
	defer h.monitors.Wait()
	h.steering.Lock()
	defer h.steering.Unlock()
	h.mu.Lock()
	runs := h.runs
	h.runs, h.queue, h.closed = nil, nil, true
	h.mu.Unlock()
	for _, r := range runs {
		h.retire(r)
	}
	h.busy.Store(false)
}

// find returns the open run in a folder, or nil. The caller holds either lock.
func (h *Host) find(folder fs.FileInfo) *hosted {
	if i := slices.IndexFunc(h.runs, func(r *hosted) bool { return os.SameFile(r.folder, folder) }); i >= 0 {
		return h.runs[i]
	}
	return nil
}

// adopt takes charge of a run, or closes it in favour of the same one opened by
// someone else meanwhile. The caller holds steering.
func (h *Host) adopt(run *store.Run) (*hosted, error) {
	folder, err := fs.Stat(h.files, slashed(run.Dir()))
	if h.closed {
		err = errClosed
	}
	if err != nil {
		return nil, errors.Join(err, run.Close())
	}
	if r := h.find(folder); r != nil {
		return r, run.Close()
	}
	ctx, stop := context.WithCancel(context.Background())
	r := &hosted{Run: run, folder: folder, stop: stop}
	h.mu.Lock()
	h.runs = append(h.runs, r)
	h.mu.Unlock()
	h.monitors.Go(func() { h.monitor(ctx, r) })
	return r, nil
}

// monitor settles the host whenever a run may have stopped training.
func (h *Host) monitor(ctx context.Context, r *hosted) {
	var state recon.State
	for s, err := r.Next(ctx, nil); err == nil && ctx.Err() == nil; s, err = r.Next(ctx, s) {
		if s.State == recon.Running && state == recon.Running {
			continue
		}
		h.steering.Lock()
		if s.State != state && ctx.Err() == nil {
			h.options.Report(r.Run)
		}
		state = s.State
		h.settle()
		h.steering.Unlock()
	}
}

func (r *hosted) training() bool { return r.Writing() && r.Snapshot().State == recon.Running }

// full reports whether another run would have to wait. The caller holds either lock.
func (h *Host) full() bool {
	training := 0
	for _, r := range h.runs {
		if r.training() {
			training++
		}
	}
	return h.options.MaxTraining > 0 && training >= h.options.MaxTraining
}

// room fails if another run could neither train nor wait. The caller holds either lock.
func (h *Host) room() error {
	if h.full() && len(h.queue) >= h.options.MaxQueued {
		return fmt.Errorf("the queue is full (%d training, %d waiting); try again later", h.options.MaxTraining, len(h.queue))
	}
	return nil
}

// steer sends a command, or queues it if it needs a turn. The caller holds steering.
func (h *Host) steer(r *hosted, command recon.Command) error {
	defer h.settle()
	state, place := r.Snapshot().State, slices.Index(h.queue, r)
	switch command.Action {
	case recon.Pin, recon.Unpin, recon.Correct, recon.Undo:
		return r.Send(command)
	case recon.Pause, recon.Stop:
		h.dequeue(r)
		return r.Send(command)
	}
	wouldTrain := state == recon.Paused || state == recon.Finished && command.Action == recon.Extend
	switch {
	case place >= 0:
		return fmt.Errorf("the run is waiting for its turn, at place %d in the queue", place+1)
	case !wouldTrain, !h.full() && len(h.queue) == 0:
		return r.Send(command)
	}
	if err := h.room(); err != nil {
		return err
	}
	if err := r.Claim(); err != nil {
		return err
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.queue, r.awaited, r.refusal = append(h.queue, r), command, nil
	return nil
}

func (h *Host) dequeue(r *hosted) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.queue = slices.DeleteFunc(h.queue, func(queued *hosted) bool { return queued == r })
}

// settle starts the runs whose turn has come, and closes those that nobody
// needs. The caller holds steering.
func (h *Host) settle() {
	for len(h.queue) > 0 && !h.full() {
		r := h.queue[0]
		h.dequeue(r)
		err := r.Send(r.awaited)
		h.mu.Lock()
		r.refusal = err
		h.mu.Unlock()
	}
	var idle []*hosted
	busy := false
	h.mu.Lock()
	h.runs = slices.DeleteFunc(h.runs, func(r *hosted) bool {
		working := r.training() || slices.Contains(h.queue, r)
		busy = busy || working
		if working || len(r.seats) > 0 {
			return false
		}
		idle = append(idle, r)
		return true
	})
	h.mu.Unlock()
	for _, r := range idle {
		h.retire(r)
	}
	h.busy.Store(busy)
}

func (h *Host) retire(r *hosted) {
	r.stop()
	_ = r.Close() // the snapshot carries the error to Report
	h.options.Report(r.Run)
}
