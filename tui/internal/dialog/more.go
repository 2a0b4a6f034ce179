package dialog

import (
	"strconv"
	"strings"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// More asks how many iterations to add.
type More struct {
	state *state.State
	input *ui.Input
}

const usualMore = 5

// NewMore returns the dialog.
func NewMore(s *state.State) *More { return &More{s, ui.NewInput("")} }

// Title implements [ui.Pane].
func (*More) Title() string { return "More iterations" }

// Size implements [ui.Dialog].
func (*More) Size(int, int) (int, int) { return 48, 3 }

// Input implements [ui.Typist].
func (m *More) Input() *ui.Input { return m.input }

func (m *More) count() (n int, ok bool) {
	text := strings.TrimSpace(m.input.Text())
	if text == "" {
		return usualMore, true
	}
	n, err := strconv.Atoi(text)
	return n, err == nil && n > 0
}

// Actions implements [ui.Pane].
func (m *More) Actions() []keys.Action {
	n, ok := m.count()
	if !ok {
		return nil
	}
	return []keys.Action{keys.Enter.As("add " + strconv.Itoa(n)).Do(func() {
		m.state.Send(recon.Command{Action: recon.Extend, Iterations: n}, "Added "+notation.Count(n, "iteration")+".")
		m.state.Session.Close()
	})}
}

// Draw implements [ui.Pane].
func (m *More) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	m.input.Draw(a.Row(0).After(a.Put(0, 0, theme.Accent|theme.Bold, "How many? ")), true)
	if n, ok := m.count(); ok {
		a.Put(0, 2, theme.Dim, notation.Count(n, "more iteration")+", then a new final search.")
	} else {
		a.Put(0, 2, theme.Bad, "✗ Type a whole number, 1 or more.")
	}
	return ui.Caption{}
}
