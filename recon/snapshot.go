package recon

import (
	"context"
	"time"

	"github.com/urwort/urwort/dataset"
)

// A State says what an engine is doing.
type State string

// The states. A finished engine waits for more commands; a stopped or failed one is gone.
const (
	Running  State = "running"
	Paused   State = "paused"
	Finished State = "finished"
	Stopped  State = "stopped"
	Failed   State = "failed"
)

// A Phase is half an iteration.
type Phase string

// An iteration fits the models to the last samples, then draws new ones.
const (
	MStep Phase = "M-step"
	EStep Phase = "E-step"
)

// Progress places the work under way, or about to start.
type Progress struct {
	Iteration int // its number
	Last      int // the number of the last iteration planned; a recipe may revise it
	Stage     Stage
	Phase     Phase
	Fraction  float64       // of the phase, from 0 to 1
	Remaining time.Duration // for the whole run; 0 when not yet known
}

// A Snapshot is a run at one moment. Neither it nor anything it points to ever changes.
type Snapshot struct {
	Problem    *Problem
	State      State
	Progress   Progress
	Device     string
	Iterations []*Iteration            // never empty; Iterations[n].Number is n
	Pins       map[string]dataset.Form // by set ID; training takes them up at its next iteration
	Notice     string                  // something the user should know, such as a change of device
	Err        error                   // why the run failed, or paused by itself

	Corrections []Correction // in order; training takes them up as it does pins. Problem is without them.

	// DeviceChoice is "cpu" or "opencl" once the device auto has timed both, and else empty.
	DeviceChoice string
}

// An Action is what a [Command] asks for.
type Action uint8

// The actions.
const (
	Run           Action = iota + 1 // train to the end of the plan
	Pause                           // hold, even in the middle of a step
	Step                            // finish one half-step, then pause
	StepIteration                   // finish one iteration, then pause
	Extend                          // plan Iterations more, and a new final search, and run
	Pin                             // fix the form of set ID
	Unpin                           // free it again
	Stop                            // abandon the step under way and shut down
	Correct                         // apply Correction
	Undo                            // take back the last correction
)

// A Command is a request to an engine.
type Command struct {
	Action     Action
	ID         string       // for Pin and Unpin
	Form       dataset.Form // for Pin
	Iterations int          // for Extend
	Correction Correction   // for Correct
}

// A Source is a run that can be watched and steered: an [Engine], or something
// that stands in for one.
type Source interface {
	// Snapshot returns the current snapshot.
	Snapshot() *Snapshot

	// Next waits until the current snapshot is no longer seen, and returns it. A
	// slow caller skips snapshots and delays nobody. It fails only when ctx ends.
	Next(ctx context.Context, seen *Snapshot) (*Snapshot, error)

	// Send carries out a command without waiting for training, or says why not.
	Send(Command) error
}
