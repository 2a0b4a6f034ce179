package store

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/recon"
)

// A history is what has been read of a run's iterations, pins and corrections.
type history struct {
	*folder
	problem     *recon.Problem
	iterations  []*recon.Iteration // up to the last sound checkpoint
	pins        map[string]dataset.Form
	corrections []recon.Correction

	gaps         []int    // iterations lost before that one
	damagedTail  []int    // damaged checkpoints after it
	damagedEdits []string // files of pins or corrections
	lostWordlist bool
}

// catchUp reads what has been saved since the last call.
func (h *history) catchUp() error {
	numbers, err := h.checkpoints()
	if err != nil {
		return err
	}
	numbers = slices.DeleteFunc(numbers, func(n int) bool { return n < len(h.iterations) })
	read, faults := make([]*recon.Iteration, len(numbers)), make([]error, len(numbers))
	_ = parallel.For(context.Background(), runtime.GOMAXPROCS(0), len(numbers), func(_, i int) { // fails only with its context
		read[i], faults[i] = h.readIteration(numbers[i])
	})
	if len(h.iterations) == 0 && (len(numbers) == 0 || numbers[0] != 0 || faults[0] != nil) {
		if err := h.recomputeStart(); err != nil {
			return err
		}
	}
	h.damagedTail = nil
	for i, number := range numbers {
		switch {
		case faults[i] == nil:
			h.add(read[i])
			h.damagedTail = nil
		case !errors.Is(faults[i], errDamaged):
			return h.unreadable(checkpointName(number), faults[i])
		case number > 0:
			h.damagedTail = append(h.damagedTail, number)
		}
	}
	return h.readEdits()
}

func (h *history) readIteration(number int) (*recon.Iteration, error) {
	_, body, err := h.readCheckpoint(number)
	if err != nil {
		return nil, err
	}
	return h.problem.UnmarshalIteration(body)
}

// recomputeStart makes iteration 0, which follows from the problem alone.
func (h *history) recomputeStart() error {
	engine, err := recon.Start(context.Background(), h.problem, recon.Options{Paused: true, Device: "portable"})
	if err != nil {
		return err
	}
	defer engine.Close()
	h.iterations = engine.Snapshot().Iterations
	return nil
}

// add appends an iteration. Training needs only the newest, so one lost on the
// way to it is shown as a copy of its predecessor and nothing later is given up.
func (h *history) add(it *recon.Iteration) {
	for len(h.iterations) < it.Number {
		standIn := *h.latest()
		standIn.Number, standIn.Changed = len(h.iterations), 0
		h.iterations, h.gaps = append(h.iterations, &standIn), append(h.gaps, standIn.Number)
	}
	h.iterations = append(h.iterations, it)
}

func (h *history) latest() *recon.Iteration { return h.iterations[len(h.iterations)-1] }

// repair moves damaged files out of training's way. It deletes none of them.
func (h *history) repair() error {
	for _, name := range append(mapSlice(h.damagedTail, checkpointName), h.damagedEdits...) {
		if err := h.root.Rename(name, name+".damaged"); err != nil {
			return unsaved(err)
		}
	}
	if !h.has(checkpointName(0)) {
		return h.SaveIteration(h.iterations[0])
	}
	return nil
}

// damage tells the user what was damaged and what was done about it.
func (h *history) damage() string {
	list := func(numbers []int) string { return strings.Join(mapSlice(numbers, strconv.Itoa), ", ") }
	var notices []string
	if h.damagedTail != nil {
		notices = append(notices, fmt.Sprintf("checkpoint %s is damaged, so the run falls back to iteration %d", list(h.damagedTail), h.latest().Number))
	}
	if h.gaps != nil {
		notices = append(notices, fmt.Sprintf("checkpoint %s is damaged or missing and shows the iteration before it; later ones are intact", list(h.gaps)))
	}
	for _, name := range h.damagedEdits {
		notices = append(notices, fmt.Sprintf("%s is damaged, so the %s are those of iteration %d", name, strings.TrimSuffix(name, ".json"), h.latest().Number))
	}
	if h.lostWordlist {
		notices = append(notices, wordlistFile+" is damaged or missing, so exports lack the data's own ids and columns")
	}
	return joinNotices(notices...)
}

func joinNotices(notices ...string) string {
	return strings.Join(slices.DeleteFunc(notices, func(notice string) bool { return notice == "" }), "; ")
}

// snapshot shows the run as it is on disk, with no engine behind it.
func (h *history) snapshot() *recon.Snapshot {
	last := h.latest()
	s := &recon.Snapshot{
		Problem: h.problem, State: recon.Finished, Iterations: slices.Clip(h.iterations), Pins: h.pins, Corrections: h.corrections, Notice: h.damage(),
		Progress: recon.Progress{Iteration: last.Number, Last: last.Number, Stage: last.Stage, Phase: recon.EStep, Fraction: 1},
	}
	if last.Planned() > 0 {
		s.State = recon.Paused
		s.Progress = recon.Progress{Iteration: last.Number + 1, Last: last.Number + last.Planned(), Stage: last.Stage, Phase: recon.MStep}
	}
	return s
}
