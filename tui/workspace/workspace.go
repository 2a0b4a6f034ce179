// Package workspace is the explorer's whole view of the outside world. The
// explorer opens no file itself, so whoever embeds it decides what a user can
// reach: the whole disk locally, or one folder over SSH.
package workspace

import (
	"context"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
)

// A Workspace holds tables and saved runs. Paths use slashes and start from ".".
// Its methods are called off the update loop, possibly at the same time, and
// their errors are shown to the user as they are.
type Workspace interface {
	// List returns what a folder holds, in the order to show it. That includes
	// ".." if the user may go up, and anything built in, such as the demo.
	List(folder string) ([]Entry, error)

	// Read reads a table.
	Read(path string, options dataset.Options) (*dataset.Reading, error)

	// Devices lists the values of [Request.Device], the default first.
	Devices() []string

	// Start begins a run. The context ends when the user leaves the explorer.
	Start(ctx context.Context, request Request) (*Run, error)

	// Open shows a saved run, or attaches to one that is under way.
	Open(ctx context.Context, path string) (*Run, error)

	// Load reads a run for comparison, without taking hold of it.
	Load(ctx context.Context, path string) (*recon.Snapshot, error)

	// Export writes a result and says where it went. Unless replace is set, it
	// refuses an existing path with an error that wraps [io/fs.ErrExist].
	Export(path string, format export.Format, result export.Result, replace bool) (where string, err error)
}

// A Kind says what an [Entry] is.
type Kind uint8

// The kinds of entry.
const (
	Folder   Kind = iota
	Table         // a file or folder that may hold cognates, or a word list
	SavedRun      // finished or not
)

// An Entry is one item of a folder.
type Entry struct {
	Kind     Kind
	Name     string    // for display
	Path     string    // for the methods of Workspace
	Detail   string    // such as "12 kB" or "running, iteration 7 of 14"
	Modified time.Time // may be zero
}

// A Request describes a run to start.
type Request struct {
	Path     string // of the table
	Options  dataset.Options
	Prior    string // path of a word list; empty for none, or for the table's own
	Settings recon.Settings
	Device   string

	// Tree is what --tree takes: "infer", "flat" or the path of a tree file. Empty
	// asks for the table's own tree, or else the preset's choice.
	Tree string
}

// A Run is a run on screen.
type Run struct {
	Source recon.Source
	Gold   dataset.Gold
	Title  string
	Folder string // where it is saved, as a path of the workspace; empty if nowhere
	Seat   Seat   // nil unless the run is shared

	// Leave, if not nil, is called once, off the update loop, when the user goes
	// back to the list. It is not called when the explorer ends.
	Leave func()

	NodeGold map[string]dataset.Gold // of inner ancestors, by name; may be nil
	Wordlist *dataset.Wordlist       // the data as the user had it, for exports; may be nil
}

// A Seat is one user's place at a shared run.
type Seat interface {
	// Status is asked a few times a second, and must not block.
	Status() Status

	// Claim asks for control, or takes it, and says in a few words what happened.
	Claim() (string, error)
}

// Status says who is at a shared run.
type Status struct {
	Controller string // the name of who may steer; empty if nobody
	Mine       bool   // that is this user
	Watchers   int    // everyone attached, this user included
	Queued     int    // the run's place in the queue, from 1; 0 when not waiting
	Notice     string // such as "ana asks for control"; shown while it is set
}
