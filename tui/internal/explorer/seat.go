package explorer

import (
	"context"
	"time"

	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
)

// watchSeat keeps up with who is at a shared run, waking the screen only for a change.
func (p *Page) watchSeat() {
	seat := p.state.Run.Seat
	if seat == nil {
		return
	}
	seen := seat.Status()
	p.seat = seen
	p.state.Tasks.Go(func(ctx context.Context) task.Done {
		for seat.Status() == seen {
			select {
			case <-time.After(250 * time.Millisecond):
			case <-ctx.Done():
				return nil
			}
		}
		return p.watchSeat
	})
}

func (p *Page) claim() {
	s := p.state
	s.Tasks.Go(func(context.Context) task.Done {
		outcome, err := s.Run.Seat.Claim()
		if err != nil {
			return func() { s.Session.Fail(err) }
		}
		return func() { s.Session.Say(outcome) }
	})
}

// company says who controls a shared run and how many watch it.
func (p *Page) company() screen.Line {
	if p.state.Run.Seat == nil {
		return nil
	}
	control := screen.Text(theme.Warn, p.seat.Controller+" controls")
	if p.seat.Mine {
		control = screen.Text(theme.Good, "you control")
	} else if p.seat.Controller == "" {
		control = screen.Text(theme.Warn, "nobody controls")
	}
	return screen.Join(control, screen.Textf(theme.Dim, "%d watching", p.seat.Watchers))
}
