// Package state is what the panes of one run agree on: which iteration, word
// and daughter the user is looking at. It belongs to the update loop.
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
	Table   *dataset.Table

	Live     *recon.Snapshot // the newest
	Snapshot *recon.Snapshot // the one that the panes show, which may lag to spare the link

	Set    int          // the selected word
	Trial  dataset.Form // a form being tried in place of its reconstruction; nil for none
	Subset *Subset      // narrows the list of words; nil for none
	Rivals []*Rival     // runs being compared, the latest last

	result   *recon.Iteration // the latest iteration under the current pins
	viewed   int              // an iteration's number, or latest
	language int
	arrival  int           // the session's touches when the visit began
	sent     chan struct{} // closed when the last command has been carried out
}

const latest, unchosen = -1, -1

// A Subset is some of the words, such as those that a law applies to.
type Subset struct {
	Title    string
	Language int
	Holds    map[int]bool // by set: whether it is an example or an exception
}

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
		Session: session, Tasks: tasks, Run: run, Table: snapshot.Problem.Table,
		Live: snapshot, Snapshot: snapshot, result: snapshot.Result(), viewed: latest, language: unchosen, arrival: session.Touches,
	}
}

// Touched reports whether the user has done anything here, which makes the selection theirs.
func (s *State) Touched() bool { return s.Session.Touches > s.arrival }

// Newest returns the number of the latest iteration.
func (s *State) Newest() int { return len(s.Snapshot.Iterations) - 1 }

// Following reports whether the view moves on with training.
func (s *State) Following() bool { return s.viewed == latest }

// Iteration returns the viewed iteration. The latest has the current pins laid over it.
func (s *State) Iteration() *recon.Iteration {
	if s.Following() {
		return s.result
	}
	return s.Trained()
}

// Trained returns the viewed iteration as training left it.
func (s *State) Trained() *recon.Iteration {
	if s.Following() {
		return s.Snapshot.Iterations[s.Newest()]
	}
	return s.Snapshot.Iterations[s.viewed]
}

// View goes to an iteration. Going to the latest follows training again.
func (s *State) View(number int) {
	if s.viewed = max(number, 0); number >= s.Newest() {
		s.viewed = latest
	}
}

// Step views the previous or next iteration.
func (s *State) Step(step int) { s.View(s.Iteration().Number + step) }

// Select goes to a word.
func (s *State) Select(set int) {
	if set != s.Set {
		s.Set, s.Trial = set, nil
	}
}

// Word returns the selected cognate set.
func (s *State) Word() dataset.Set { return s.Table.Sets[s.Set] }

// Gold returns a set's gold form, or nil.
func (s *State) Gold(set int) dataset.Form { return s.Run.Gold.Forms[s.Table.Sets[set].ID] }

// HasGold reports whether the run has any gold forms.
func (s *State) HasGold() bool { return len(s.Run.Gold.Forms) > 0 }

// Form returns the form under examination: the trial, or else the reconstruction.
func (s *State) Form() dataset.Form {
	if s.Trial != nil {
		return s.Trial
	}
	return s.Iteration().Reconstruction(s.Set).Form
}

// Try examines a form in place of the reconstruction.
func (s *State) Try(form dataset.Form) {
	if s.Trial = form; slices.Equal(form, s.Iteration().Reconstruction(s.Set).Form) {
		s.Trial = nil
	}
}

// Pinned returns the form that the selected word is pinned to now, or nil.
func (s *State) Pinned() dataset.Form { return s.Live.Pins[s.Word().ID] }

// PinnedHere reports whether there are pins other than those the run began with.
func (s *State) PinnedHere() bool {
	return len(s.Live.Pins) > 0 && !samePins(s.Live.Pins, s.Live.Problem.Pins)
}

// Language returns the chosen daughter, or the next one in which the word survives.
// Until the user chooses, it is the first whose form is not the sample itself.
func (s *State) Language() int {
	if s.language != unchosen {
		return s.attested(s.language, 1)
	}
	sample := s.Trained().Sample(s.Set)
	differing := slices.IndexFunc(s.Word().Forms, func(form dataset.Form) bool { return len(form) > 0 && !slices.Equal(form, sample) })
	return s.attested(max(differing, 0), 1)
}

// SetLanguage chooses a daughter.
func (s *State) SetLanguage(language int) { s.language = language }

// StepLanguage chooses the previous or next daughter in which the word survives.
func (s *State) StepLanguage(step int) {
	s.language = s.attested(ui.Cycle(s.Language(), step, len(s.Table.Languages)), step)
}

func (s *State) attested(language, step int) int {
	for forms := s.Word().Forms; len(forms[language]) == 0; {
		language = ui.Cycle(language, step, len(forms))
	}
	return language
}

// Rival returns the run whose forms are listed beside this one's, or nil.
func (s *State) Rival() *Rival {
	if len(s.Rivals) == 0 {
		return nil
	}
	return s.Rivals[len(s.Rivals)-1]
}

func samePins(a, b map[string]dataset.Form) bool { return maps.EqualFunc(a, b, slices.Equal) }
