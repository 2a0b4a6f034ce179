package app

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/urwort/urwort/tui/internal/dialog"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/ui"
)

// front returns what takes the keys, or nil.
func (m *model) front() ui.Controls {
	switch {
	case m.tooSmall():
		return nil
	case m.session.Dialog != nil:
		return m.session.Dialog
	}
	return m.session.Page
}

func (m *model) input() *ui.Input {
	if typist, ok := m.front().(ui.Typist); ok {
		return typist.Input()
	}
	return nil
}

// actions returns the keys of whatever is in front, and those that always have a place in the footer.
func (m *model) actions() (own, standing []keys.Action) {
	s := m.session
	if front := m.front(); front != nil {
		own = front.Actions()
	}
	switch inDialog, typing := s.Dialog != nil && !m.tooSmall(), m.input() != nil; {
	case inDialog && typing:
		standing = []keys.Action{keys.Back.As("close").Do(s.Close)}
	case inDialog:
		standing = []keys.Action{keys.Back.As("close").Do(s.Close), keys.Quit.As("").Do(s.Close), keys.Help.As("").Do(s.Close)}
	case !typing:
		standing = []keys.Action{keys.Help.Do(func() { s.Dialog = new(dialog.Help) }), keys.Quit.Do(s.Quit)}
	}
	return own, append(standing, keys.Interrupt.Do(s.Quit))
}

// keys splits what arrived in one read, since quick typing or a slow link runs keys together.
func (m *model) keys(msg tea.KeyMsg) {
	if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) == 1 {
		m.key(msg)
		return
	}
	for _, r := range msg.Runes {
		m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt})
		msg.Alt = false
	}
}

func (m *model) key(msg tea.KeyMsg) {
	if m.probe.takes(msg, m.setBackground) {
		return
	}
	if msg.Alt && (msg.Type == tea.KeyEsc || msg.Type == tea.KeyRunes && m.input() == nil) { // esc, then quickly a key
		m.press(tea.KeyMsg{Type: tea.KeyEsc})
		msg.Alt = false
	}
	m.press(msg)
}

func (m *model) press(msg tea.KeyMsg) {
	m.session.Touch()
	if !msg.Paste {
		bound := keys.Press(slices.Concat(m.actions()), msg.String())
		if bound {
			return
		}
	}
	if input := m.input(); input != nil {
		input.Key(msg)
	}
}

var wheel = map[tea.MouseButton]string{
	tea.MouseButtonWheelUp: "up", tea.MouseButtonWheelDown: "down", tea.MouseButtonWheelLeft: "left", tea.MouseButtonWheelRight: "right",
}

func (m *model) mouse(msg tea.MouseMsg) {
	if msg.Action != tea.MouseActionPress {
		return
	}
	m.session.Touch()
	if key, ok := wheel[msg.Button]; ok {
		m.screen.Wheel(msg.X, msg.Y, key)
	} else if msg.Button == tea.MouseButtonLeft {
		m.screen.Click(msg.X, msg.Y)
	}
}
