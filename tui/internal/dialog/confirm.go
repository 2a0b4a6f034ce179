package dialog

import (
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Confirm asks before the user leaves something behind.
type Confirm struct {
	warning string
	leave   func()
}

// NewConfirm returns the dialog.
func NewConfirm(session *ui.Session, warning string, leave func()) *Confirm {
	return &Confirm{warning, func() { session.Close(); leave() }}
}

// Title implements [ui.Pane].
func (*Confirm) Title() string { return "Leave?" }

// Size implements [ui.Dialog].
func (c *Confirm) Size(int, int) (int, int) { return 56, len(screen.Wrap(c.warning, 56)) }

// Actions implements [ui.Pane].
func (c *Confirm) Actions() []keys.Action {
	return []keys.Action{keys.Enter.As("leave anyway").Do(c.leave), keys.Quit.As("").Do(c.leave)}
}

// Draw implements [ui.Pane].
func (c *Confirm) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	a.Paragraph(0, theme.Warn, c.warning)
	return ui.Caption{}
}
