package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"github.com/urwort/urwort/internal/atomicfile"
	"github.com/urwort/urwort/internal/latest"
	"github.com/urwort/urwort/recon"
)

// Options say where a run trains, which may change from one day to the next.
type Options struct {
	Threads int    // 0 for all cores
	Device  string // as in [recon.Options]
}

// A Run is a saved run as a [recon.Source], safe for concurrent use.
//
// An opened run only reads, and follows any other process that is training it.
// The first command that changes it takes the folder's lock and starts an engine.
// From then on it saves each iteration, pin and correction, and has [ResultsFile] up to date
// before any snapshot says that it has finished or stopped.
type Run struct {
	Notes

	options  Options
	now      latest.Value[*recon.Snapshot]
	stop     context.CancelFunc
	watching chan struct{} // closed when the watching goroutine has gone
	started  chan struct{} // closed when there is an engine

	mu      sync.Mutex
	history *history // as it was when the engine started
	lock    *lock
	engine  *recon.Engine
	relayed *recon.Snapshot // the engine's last
	written *recon.Snapshot // the one in ResultsFile
	device  string          // the one in device.json
	closed  bool
}

const followInterval = 200 * time.Millisecond

var errClosed = errors.New("the run is closed")

// Open opens a run, paused unless another process is training it.
func Open(dir string, options Options) (*Run, error) { return Place{}.Open(dir, options) }

// Open is [Open] in this place.
func (p Place) Open(dir string, options Options) (*Run, error) {
	h, notes, err := p.history(dir)
	if err != nil {
		return nil, err
	}
	r := newRun(h, notes, options)
	r.follow()
	r.watch()
	return r, nil
}

func newRun(h *history, notes Notes, options Options) *Run {
	return &Run{Notes: notes, options: options, history: h, watching: make(chan struct{}), started: make(chan struct{})}
}

// Dir returns the path of the run's folder, within its [Place].
func (r *Run) Dir() string { return r.history.dir }

// Snapshot implements [recon.Source].
func (r *Run) Snapshot() *recon.Snapshot { return r.now.Load() }

// Next implements [recon.Source].
func (r *Run) Next(ctx context.Context, seen *recon.Snapshot) (*recon.Snapshot, error) {
	return r.now.Next(ctx, seen)
}

// Writing reports whether this Run holds the lock, as opposed to only reading.
func (r *Run) Writing() bool {
	select {
	case <-r.started:
		return true
	default:
		return false
	}
}

// Claim takes the lock and starts a paused engine, if that is not yet done. It
// fails with [ErrLocked] while another process has the run.
func (r *Run) Claim() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.claim()
}

// Send implements [recon.Source].
func (r *Run) Send(command recon.Command) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.engine == nil && (command.Action == recon.Stop || command.Action == recon.Pause && r.Snapshot().State != recon.Running) {
		return nil
	}
	if err := r.claim(); err != nil {
		return err
	}
	if err := r.engine.Send(command); err != nil {
		return err
	}
	_ = r.relay() // the snapshot carries the error
	return nil
}

// Train runs to the end of the plan, calling watch, unless it is nil, with the
// snapshots on the way. It gives up if ctx ends or something cannot be saved.
func (r *Run) Train(ctx context.Context, watch func(*recon.Snapshot)) error {
	if err := r.Claim(); err != nil {
		return err
	}
	if r.Snapshot().State == recon.Paused {
		if err := r.Send(recon.Command{Action: recon.Run}); err != nil {
			return err
		}
	}
	for snapshot := r.Snapshot(); ; {
		if watch != nil {
			watch(snapshot)
		}
		switch snapshot.State {
		case recon.Running:
		case recon.Finished:
			return snapshot.Err
		default:
			return cmp.Or(snapshot.Err, fmt.Errorf("the run was %s", snapshot.State))
		}
		var err error
		snapshot, err = r.Next(ctx, snapshot)
		if err != nil {
			return err
		}
	}
}

// Close stops training, writes the results so far and gives up the lock. The
// snapshot stays readable.
func (r *Run) Close() (err error) {
	r.stop()
	<-r.watching
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return nil
	}
	r.closed = true
	defer r.history.root.Close()
	if r.engine == nil {
		return nil
	}
	defer r.lock.release()
	r.engine.Close()
	r.relayed = nil // so that results that could not be written are tried once more
	return r.relay()
}

func (r *Run) claim() (err error) {
	if r.closed {
		return errClosed
	}
	if r.engine != nil {
		return nil
	}
	h := r.history
	r.lock, err = h.lock()
	if err != nil {
		return err
	}
	atomicfile.Sweep(h.root, ".")
	atomicfile.Sweep(h.root, iterationsDir)
	err = h.catchUp()
	if err == nil {
		err = h.repair()
	}
	if err == nil {
		err = r.startEngine()
	}
	if err != nil {
		r.lock.release()
	}
	return err
}

func (r *Run) startEngine() (err error) {
	h := r.history
	r.engine, err = h.start(h.problem, recon.Options{
		Threads: r.options.Threads, Device: r.options.Device, Paused: true, Recorder: h.folder, History: h.iterations, Pins: h.pins,
		Corrections: h.corrections,
	})
	if err != nil {
		return err
	}
	close(r.started)
	_ = r.relay() // the snapshot carries the error
	return nil
}

// watch keeps the snapshot current: from the folder, and then from the engine.
func (r *Run) watch() {
	var ctx context.Context
	ctx, r.stop = context.WithCancel(context.Background())
	go func() {
		defer close(r.watching)
		defer func() {
			if cause := recover(); cause != nil {
				failed := *r.Snapshot()
				failed.State, failed.Err = recon.Failed, crashed(cause)
				r.now.Store(&failed)
			}
		}()
		for !r.Writing() {
			select {
			case <-ctx.Done():
				return
			case <-r.started:
			case <-time.After(followInterval):
				r.follow()
			}
		}
		for seen := (*recon.Snapshot)(nil); ctx.Err() == nil; {
			seen, _ = r.engine.Next(ctx, seen) // fails only when ctx ends
			func() {
				r.mu.Lock()
				defer r.mu.Unlock()
				_ = r.relay() // the snapshot carries the error
			}()
		}
	}()
}

func crashed(cause any) error { return fmt.Errorf("urwort crashed: %v\n\n%s", cause, debug.Stack()) }
