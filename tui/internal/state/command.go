package state

import (
	"context"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/task"
)

// Send gives the run a command. It shows a refusal, or else says what was done,
// unless that is empty.
func (s *State) Send(command recon.Command, done string) {
	s.inTurn(func(source recon.Source) error { return source.Send(command) }, done)
}

// RunOrPause pauses a run that is running or queued, and runs any other.
func (s *State) RunOrPause() {
	seat := s.Run.Seat
	s.inTurn(func(source recon.Source) error {
		if source.Snapshot().State == recon.Running || seat != nil && seat.Status().Queued > 0 {
			return source.Send(recon.Command{Action: recon.Pause})
		}
		return source.Send(recon.Command{Action: recon.Run})
	}, "")
}

// Pin fixes the selected word's form.
func (s *State) Pin(form dataset.Form) {
	if s.Turned() && s.node != s.Root() {
		s.Session.Warn("This is the form in " + s.Nodes[s.node].Name + ", and a pin fixes the set's reconstruction. Press esc to go back to that.")
		return
	}
	s.Send(recon.Command{Action: recon.Pin, ID: s.Word().ID, Form: form}, "Pinned "+notation.Starred(form)+". "+s.whatFollows())
	if s.Following() {
		s.Trial = nil
	}
}

// Unpin frees the selected word.
func (s *State) Unpin() {
	s.Send(recon.Command{Action: recon.Unpin, ID: s.Word().ID}, "Unpinned: the word is free from the next iteration.")
}

// Correct changes the cognate sets or the proto-segments.
func (s *State) Correct(c recon.Correction) {
	s.View(s.Newest())
	s.Send(recon.Command{Action: recon.Correct, Correction: c}, "Done: "+notation.Correction(c)+". "+s.whatFollows()+" U undoes it.")
}

// Undo takes back the last correction.
func (s *State) Undo() {
	corrections := s.Live.Corrections
	if len(corrections) == 0 {
		s.Session.Warn("There is no correction to undo.")
		return
	}
	s.Send(recon.Command{Action: recon.Undo}, "Undone: "+notation.Correction(corrections[len(corrections)-1])+".")
}

// whatFollows says when training will take up a pin or a correction.
func (s *State) whatFollows() string {
	if s.Live.State == recon.Finished {
		return "Press + to train on from it."
	}
	return "The next iteration learns from it."
}

// inTurn keeps commands in the order of the keys, though each may wait for a disk.
func (s *State) inTurn(send func(recon.Source) error, done string) {
	source, previous, sent := s.Run.Source, s.sent, make(chan struct{})
	s.sent = sent
	s.Tasks.Go(func(ctx context.Context) task.Done {
		defer close(sent)
		if previous != nil {
			select {
			case <-previous:
			case <-ctx.Done():
				return nil
			}
		}
		err := send(source)
		return func() {
			if err != nil {
				s.Session.Fail(err)
			} else if done != "" {
				s.Session.Say(done)
			}
		}
	})
}
