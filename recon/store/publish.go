package store

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/urwort/urwort/internal/atomicfile"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
)

// follow publishes what the folder holds, if that has changed and there is no engine.
func (r *Run) follow() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.engine != nil {
		return
	}
	other, held := r.history.holder() // first, or a run that ends meanwhile would seem to have paused
	err := r.history.catchUp()
	next := r.history.snapshot()
	next.Err = err
	if held {
		next.Device, next.Notice = other.Device, joinNotices("following "+other.String(), next.Notice)
		if other.training() && (other.State == recon.Running || next.State != recon.Finished) {
			next.State = other.State
		}
		if other.Progress.Iteration == len(next.Iterations) {
			next.Progress = other.Progress
		}
	}
	last := r.Snapshot()
	if last == nil || !sameResult(last, next) || last.State != next.State || last.Progress != next.Progress ||
		last.Notice != next.Notice || fmt.Sprint(last.Err) != fmt.Sprint(next.Err) {
		r.now.Store(next)
	}
}

// relay publishes the engine's snapshot. If the results are due and cannot be
// written, the snapshot carries the error that it returns. The caller holds mu.
func (r *Run) relay() (err error) {
	current := r.engine.Snapshot()
	if current == r.relayed {
		return nil
	}
	r.relayed = current
	next := *current
	if next.State != recon.Running && next.State != recon.Paused && (r.written == nil || !sameResult(r.written, current)) {
		err = r.writeResults(current)
		if err == nil {
			r.written = current
		}
	}
	err = cmp.Or(err, r.saveDevice(next.DeviceChoice))
	next.Notice, next.Err = joinNotices(r.history.damage(), next.Notice), cmp.Or(next.Err, err)
	r.lock.announce(&next)
	r.now.Store(&next)
	return err
}

func (r *Run) writeResults(s *recon.Snapshot) error {
	return unsaved(atomicfile.WriteIn(r.history.root, ResultsFile, func(w io.Writer) (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = crashed(cause)
			}
		}()
		return export.Write(w, export.TSV, export.Result{Iteration: s.Result()})
	}))
}

func sameResult(a, b *recon.Snapshot) bool {
	return len(a.Iterations) == len(b.Iterations) && maps.EqualFunc(a.Pins, b.Pins, slices.Equal) && slices.Equal(a.Corrections, b.Corrections)
}
