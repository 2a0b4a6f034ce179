// Package state is what the panes of one run agree on: which iteration, ancestor,
// word and daughter the user is looking at. It belongs to the update loop.
package state

import (
	"maps"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/ui"
	"github.com/urwort/urwort/tui/workspace"
)

// State is a run and the user's place in it.
type State struct {
	Session *ui.Session
	Tasks   task.Queue // abandoned when the user leaves the run
	Run     *workspace.Run
	Nodes   []recon.Node // of the family tree

	Live     *recon.Snapshot // the newest
	Snapshot *recon.Snapshot // the one that the panes show, which may lag to spare the link

	Set    int          // the selected word
	Trial  dataset.Form // a form being tried in place of its reconstruction; nil for none
	Subset *Subset      // narrows the list of words; nil for none
	Rivals []*Rival     // runs being compared, the latest last

	result   *recon.Iteration // the latest iteration under the current pins and corrections
	viewed   int              // an iteration's number, or latest
	language int
	node     int                                   // the ancestor that the panes are turned to, or unchosen
	turned   map[*recon.Iteration]*recon.Iteration // each as seen from there
	review   review
	guesses  *guesses      // nil until one is asked for
	arrival  int           // the session's touches when the visit began
	sent     chan struct{} // closed when the last command has been carried out
}

const latest, unchosen = -1, -1

// A Subset is some of the words, such as those that a law applies to.
type Subset struct {
	Title    string
	Language int          // the daughter to show first, or NoLanguage
	Holds    map[int]bool // by set: whether it is an example or an exception
}

// NoLanguage is the language of a subset that concerns none in particular.
const NoLanguage = -1

// A Rival is another run, for comparison.
type Rival struct {
	Title, Path string
	Snapshot    *recon.Snapshot
	Forms       []dataset.Form // its results by this run's sets; nil where it lacks one
}

// New returns the state at the start of a visit to a run.
func New(session *ui.Session, tasks task.Queue, run *workspace.Run) *State {
	snapshot := run.Source.Snapshot()
	return &State{
		Session: session, Tasks: tasks, Run: run, Nodes: snapshot.Problem.Nodes(),
		Live: snapshot, Snapshot: snapshot, result: snapshot.Result(),
		viewed: latest, language: unchosen, node: unchosen, arrival: session.Touches,
	}
}

// Touched reports whether the user has done anything here, which makes the selection theirs.
func (s *State) Touched() bool { return s.Session.Touches > s.arrival }

// Training reports whether the run is using the processor now.
func (s *State) Training() bool { return s.Live.State == recon.Running }

// Newest returns the number of the latest iteration.
func (s *State) Newest() int { return len(s.Snapshot.Iterations) - 1 }

// Following reports whether the view moves on with training.
func (s *State) Following() bool { return s.viewed == latest }

// Whole returns the viewed iteration, whatever ancestor is chosen. The latest has
// the current pins and corrections laid over it.
func (s *State) Whole() *recon.Iteration {
	if s.Following() {
		return s.result
	}
	return s.Snapshot.Iterations[s.viewed]
}

// Iteration returns [State.Whole] turned to the chosen ancestor.
func (s *State) Iteration() *recon.Iteration { return s.turn(s.Whole()) }

// Trained returns the viewed iteration as training left it, turned to the chosen ancestor.
func (s *State) Trained() *recon.Iteration { return s.Numbered(s.Whole().Number) }

// Numbered is [State.Trained] for any iteration.
func (s *State) Numbered(number int) *recon.Iteration { return s.turn(s.Snapshot.Iterations[number]) }

// Table returns the cognate sets as they are in the viewed iteration.
func (s *State) Table() *dataset.Table { return s.Whole().Problem().Table }

// View goes to an iteration. Going to the latest follows training again.
func (s *State) View(number int) {
	s.viewed = max(number, 0)
	if number >= s.Newest() {
		s.viewed = latest
	}
}

// Step views the previous or next iteration.
func (s *State) Step(step int) { s.View(s.Whole().Number + step) }

// Rival returns the run whose forms are listed beside this one's, or nil.
func (s *State) Rival() *Rival {
	if len(s.Rivals) == 0 || s.Turned() {
		return nil
	}
	return s.Rivals[len(s.Rivals)-1]
}

// EditedHere reports whether there are corrections, or pins other than those the run began with.
func (s *State) EditedHere() bool {
	return len(s.Live.Corrections) > 0 || len(s.Live.Pins) > 0 && !samePins(s.Live.Pins, s.Live.Problem.Pins)
}

func samePins(a, b map[string]dataset.Form) bool { return maps.EqualFunc(a, b, slices.Equal) }

// Untrained reports whether there are pins or corrections that no iteration has learned from.
func (s *State) Untrained() bool {
	last := s.Snapshot.Iterations[s.Newest()]
	return !samePins(s.Snapshot.Pins, last.Pins()) || !slices.Equal(s.Snapshot.Corrections, last.Corrections())
}
