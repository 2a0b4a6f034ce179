package dialog

import (
	"context"
	"errors"
	"path"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/browser"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/ui"
	"github.com/urwort/urwort/tui/workspace"
)

// Compare chooses a saved run to set against this one.
type Compare struct {
	*browser.Browser
	state *state.State
}

const mostRivals = 5

// NewCompare returns the dialog, open on the folder that holds this run.
func NewCompare(s *state.State) *Compare {
	c := &Compare{browser.New(s.Session), s}
	c.Keep = func(e workspace.Entry) bool { return e.Kind == workspace.SavedRun && e.Path != s.Run.Folder }
	c.Choose, c.Empty = c.load, "No other saved run is in this folder."
	c.Visit(path.Dir(s.Run.Folder))
	return c
}

// Title implements [ui.Pane].
func (*Compare) Title() string { return "Compare with" }

// Size implements [ui.Dialog].
func (*Compare) Size(w, h int) (int, int) { return min(w, 100), min(h, 16) }

// Actions implements [ui.Pane].
func (c *Compare) Actions() []keys.Action {
	actions := c.Browser.Actions()
	if s := c.state; len(s.Rivals) > 0 {
		actions = append(actions, keys.Except.As("stop comparing").Do(func() { s.Rivals = nil; s.Session.Close() }))
	}
	return actions
}

func (c *Compare) load(entry workspace.Entry) {
	s := c.state
	c.Wait("Reading "+entry.Name+"…", func(ctx context.Context) (task.Done, error) {
		snapshot, err := s.Session.Workspace.Load(ctx, entry.Path)
		if err != nil {
			return nil, err
		}
		forms, err := formsFor(s.Table(), snapshot.Result())
		return func() {
			s.Rivals = slices.DeleteFunc(s.Rivals, func(r *state.Rival) bool { return r.Path == entry.Path })
			s.Rivals = append(s.Rivals, &state.Rival{Title: entry.Name, Path: entry.Path, Snapshot: snapshot, Forms: forms})
			s.Rivals = s.Rivals[max(len(s.Rivals)-mostRivals, 0):]
			if s.Session.Dialog == ui.Dialog(c) {
				s.Session.Close()
			}
		}, err
	})
}

// formsFor matches another run's forms to a table's sets by their ids.
func formsFor(table *dataset.Table, other *recon.Iteration) ([]dataset.Form, error) {
	byID := map[string]dataset.Form{}
	for set, form := range other.Forms() {
		byID[other.Problem().Table.Sets[set].ID] = form
	}
	forms := make([]dataset.Form, len(table.Sets))
	for set := range forms {
		forms[set] = byID[table.Sets[set].ID]
	}
	if !slices.ContainsFunc(forms, func(form dataset.Form) bool { return form != nil }) {
		return nil, errors.New("that run has no set in common with this one")
	}
	return forms, nil
}
