package ui

import (
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
)

// A Scroll is a window on content too tall for it.
type Scroll struct{ top, window, content int }

// Actions returns the keys that scroll.
func (s *Scroll) Actions() []keys.Action {
	return []keys.Action{
		keys.Vertical.As("scroll").Step(func(step int) { s.top += step }),
		s.Paging(),
		keys.Ends.Step(func(step int) { s.top += step * s.content }),
	}
}

// Paging returns the one of those keys that a form leaves free.
func (s *Scroll) Paging() keys.Action {
	return keys.TypingPage.Step(func(step int) { s.top += step * s.window })
}

// Draw shows columns of lines, the longest first, and returns a hint if there are more.
func (s *Scroll) Draw(a screen.Area, columns ...[]screen.Line) (hint string) {
	s.window, s.content = a.H, len(columns[0])
	s.top = Clamp(s.top, s.content-a.H+1)
	for i, lines := range columns {
		for y, line := range lines {
			a.Print(i*a.W/len(columns), y-s.top, line)
		}
	}
	if s.top+a.H < s.content {
		return "↓ more"
	}
	return ""
}
