package app

import (
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
)

// A probe asks the terminal for its background colour without waiting. The
// answer, ESC ] 11 ; rgb:RRRR/GGGG/BBBB and a terminator, arrives as keys.
type probe struct {
	wanted, asking bool
	answering      bool
	answer         string
}

const (
	answerStart   = "11;rgb"
	longestAnswer = len("11;rgba:0000/0000/0000/0000")
)

// request returns the question for the first few frames, since Bubble Tea may skip one.
func (p *probe) request(tasks task.Queue) string {
	if !p.wanted {
		return ""
	}
	if !p.asking {
		p.asking = true
		tasks.After(200*time.Millisecond, func() { p.wanted = false })
	}
	return ansi.RequestBackgroundColor
}

// takes reports whether a key is part of an answer, and passes on a complete one.
func (p *probe) takes(key tea.KeyMsg, found func(theme.Background)) bool {
	name := key.String()
	if name == "alt+]" && p.asking {
		p.answering, p.answer = true, ""
		return true
	}
	if !p.answering {
		return false
	}
	if name == "ctrl+g" || name == `alt+\` {
		p.answering = false
		if colour := ansi.XParseColor(strings.TrimPrefix(p.answer, "11;")); colour != nil {
			background := theme.Dark
			if r, g, b, _ := colour.RGBA(); 3*r+6*g+b > 10*0x7fff { // by rough luminance
				background = theme.Light
			}
			found(background)
		}
		return true
	}
	p.answer += name
	p.answering = key.Type == tea.KeyRunes && len(p.answer) <= longestAnswer &&
		(strings.HasPrefix(answerStart, p.answer) || strings.HasPrefix(p.answer, answerStart))
	return p.answering
}
