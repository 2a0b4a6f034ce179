package dialog

import (
	"errors"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Rename gives a proto-segment another symbol, which merges it with any that has that symbol.
type Rename struct {
	state *state.State
	from  string
	inUse []string
	input *ui.Input
}

// NewRename returns the dialog for one of the proto-segments that are in use.
func NewRename(s *state.State, from string, inUse []string) *Rename {
	return &Rename{s, from, inUse, ui.NewInput("")}
}

// Title implements [ui.Pane].
func (*Rename) Title() string { return "Rename or merge" }

// Size implements [ui.Dialog].
func (*Rename) Size(int, int) (int, int) { return 60, 4 }

// Input implements [ui.Typist].
func (r *Rename) Input() *ui.Input { return r.input }

// to returns the segment typed, or nothing if none is yet.
func (r *Rename) to() (string, error) {
	s := r.state
	form, err := notation.Parse(r.input.Text(), slices.Concat(r.inUse, s.Whole().Problem().Inventory()), s.Table())
	switch {
	case err != nil || len(form) == 0:
		return "", err
	case len(form) > 1:
		return "", errors.New("that is " + notation.Count(len(form), "segment") + " (" + form.String() + "); type one")
	case form[0] == r.from:
		return "", errors.New("that is its symbol now")
	}
	return form[0], nil
}

// Actions implements [ui.Pane].
func (r *Rename) Actions() []keys.Action {
	to, _ := r.to()
	if to == "" {
		return nil
	}
	hint := "rename"
	if slices.Contains(r.inUse, to) {
		hint = "merge"
	}
	return []keys.Action{keys.Enter.As(hint).Do(func() {
		r.state.Correct(recon.Correction{Kind: recon.Rename, From: r.from, To: to})
		r.state.Session.Close()
	})}
}

// Draw implements [ui.Pane].
func (r *Rename) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	r.input.Draw(a.Row(0).After(a.Put(0, 0, theme.Accent|theme.Bold, "Write *"+r.from+" as ▸ ")), true)
	switch to, err := r.to(); {
	case err != nil:
		a.Paragraph(2, theme.Bad, "✗ "+err.Error())
	case to == "":
		a.Paragraph(2, theme.Dim, "Type a sound in IPA or X-SAMPA. A new one renames *"+r.from+"; one that is in use merges the two.")
	case slices.Contains(r.inUse, to):
		a.Paragraph(2, theme.Warn, "This merges *"+r.from+" into *"+to+" in every form.")
	default:
		a.Paragraph(2, theme.Good, "This renames *"+r.from+" to *"+to+" in every form.")
	}
	return ui.Caption{}
}
