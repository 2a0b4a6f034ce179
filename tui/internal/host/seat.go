package host

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/workspace"
)

// patience is how long a request for control must go unanswered before the asker may take it.
const patience = 30 * time.Second

// A seat is one visit's place at a run: its [recon.Source] and [workspace.Seat].
type seat struct {
	host  *Host
	run   *hosted
	visit *Visit
	asked time.Time
}

// sit seats a visitor, in control if nobody is. The caller holds steering.
func (v *Visit) sit(r *hosted) (*seat, error) {
	v.host.mu.Lock()
	defer v.host.mu.Unlock()
	if v.ended { // the connection dropped while the run was loading
		return nil, errLeft
	}
	s := &seat{host: v.host, run: r, visit: v}
	r.seats = append(r.seats, s)
	if r.controller == nil {
		r.controller = s
	}
	return s, nil
}

var errLeft = errors.New("you have left the run")

// unseat removes the seats that match. Control goes to whoever asked for it.
func (h *Host) unseat(match func(*seat) bool) {
	h.steering.Lock()
	defer h.steering.Unlock()
	defer h.settle()
	h.mu.Lock()
	defer h.mu.Unlock()
	for _, r := range h.runs {
		r.seats = slices.DeleteFunc(r.seats, match)
		if !slices.Contains(r.seats, r.asker) {
			r.asker = nil
		}
		if !slices.Contains(r.seats, r.controller) {
			r.controller, r.asker = r.asker, nil
		}
	}
}

func (s *seat) leave() { s.host.unseat(func(other *seat) bool { return other == s }) }

func (s *seat) Snapshot() *recon.Snapshot { return s.run.Snapshot() }

func (s *seat) Next(ctx context.Context, seen *recon.Snapshot) (*recon.Snapshot, error) {
	return s.run.Next(ctx, seen)
}

func (s *seat) Send(command recon.Command) error {
	s.host.steering.Lock()
	defer s.host.steering.Unlock()
	if err := s.control(); err != nil {
		return err
	}
	return s.host.steer(s.run, command)
}

// control takes control if it is free, and fails if someone else has it.
func (s *seat) control() error {
	s.host.mu.Lock()
	defer s.host.mu.Unlock()
	switch r := s.run; {
	case !slices.Contains(r.seats, s):
		return errLeft
	case r.controller == nil, s.host.options.Root == nil:
		r.controller = s
	case r.controller != s:
		return fmt.Errorf("%s controls this run; press C to ask for control", r.controller.visit.user.Name)
	}
	return nil
}

func (s *seat) Status() workspace.Status {
	s.host.mu.Lock()
	defer s.host.mu.Unlock()
	r := s.run
	status := workspace.Status{Mine: r.controller == s, Watchers: len(r.seats), Queued: slices.Index(s.host.queue, r) + 1}
	if r.controller != nil {
		status.Controller = r.controller.visit.user.Name
	}
	switch {
	case r.asker != nil && status.Mine:
		status.Notice = r.asker.visit.user.Name + " asks for control: C hands it over"
	case r.asker == s && time.Since(s.asked) >= patience:
		status.Notice = status.Controller + " has not answered: C takes control"
	case r.refusal != nil && !r.training():
		status.Notice = r.refusal.Error()
	}
	return status
}

func (s *seat) Claim() (string, error) {
	s.host.mu.Lock()
	defer s.host.mu.Unlock()
	switch r := s.run; {
	case !slices.Contains(r.seats, s):
		return "", errLeft
	case r.controller == s && r.asker != nil:
		r.controller, r.asker = r.asker, nil
		return "handed control to " + r.controller.visit.user.Name, nil
	case r.controller == s:
		return "you have control", nil
	case r.controller == nil,
		r.controller.visit.user.Key == s.visit.user.Key, // likely their own dropped connection
		r.asker == s && time.Since(s.asked) >= patience:
		r.controller, r.asker = s, nil
		return "you have control", nil
	case r.asker != s:
		r.asker, s.asked = s, time.Now()
	}
	return fmt.Sprintf("asked %s for control; after %s without an answer, C takes it", s.run.controller.visit.user.Name, patience), nil
}
