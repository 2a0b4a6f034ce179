// Package browser lists the folders of a workspace, for choosing a table or a run.
package browser

import (
	"cmp"
	"context"
	"path"
	"slices"

	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
	"github.com/urwort/urwort/tui/workspace"
)

// A Browser shows one folder at a time.
type Browser struct {
	Keep   func(workspace.Entry) bool // which tables and runs to list
	Choose func(workspace.Entry)      // is given the one that the user opens
	Empty  string                     // what to say of a folder with nothing to list

	session *ui.Session
	folder  string
	entries []workspace.Entry
	list    ui.List
	asked   int // counts the listings asked for, so that a late one is dropped
	busy    string
	err     error
}

// New returns a browser, which is empty until [Browser.Visit].
func New(session *ui.Session) *Browser { return &Browser{session: session} }

// Folder returns the path of the folder shown.
func (b *Browser) Folder() string { return b.folder }

// Entries returns what is listed.
func (b *Browser) Entries() []workspace.Entry { return b.entries }

// Visit lists a folder. The cursor stays on its entry, or goes to the folder just left.
func (b *Browser) Visit(folder string) { b.VisitAt(folder, "") }

// VisitAt is Visit with the cursor on the entry that has a path, if there is one.
func (b *Browser) VisitAt(folder, entry string) {
	b.asked++
	asked := b.asked
	b.session.Tasks.Go(func(context.Context) task.Done {
		entries, err := b.session.Workspace.List(folder)
		return func() {
			if asked != b.asked {
				return
			}
			b.err = err
			if err != nil {
				return
			}
			was := b.folder
			if folder == b.folder && b.list.Cursor < len(b.entries) {
				was = b.entries[b.list.Cursor].Path
			}
			was, b.folder = cmp.Or(entry, was), folder
			b.entries = slices.DeleteFunc(entries, func(e workspace.Entry) bool { return e.Kind != workspace.Folder && b.Keep != nil && !b.Keep(e) })
			b.list.Cursor = slices.IndexFunc(b.entries, func(e workspace.Entry) bool { return e.Path == was && e.Name != parent })
			if b.list.Cursor < 0 {
				b.list.Cursor = max(slices.IndexFunc(b.entries, func(e workspace.Entry) bool { return e.Name != parent }), 0)
			}
		}
	})
}

const parent = ".."

// Wait opens something in the background, taking no keys meanwhile, and shows
// any error in place.
func (b *Browser) Wait(what string, work func(context.Context) (task.Done, error)) {
	b.busy, b.err = what, nil
	b.session.Tasks.Go(func(ctx context.Context) task.Done {
		done, err := work(ctx)
		return func() {
			b.busy, b.err = "", err
			if err == nil {
				done()
			}
		}
	})
}

func (b *Browser) open(entry workspace.Entry) {
	switch {
	case b.busy != "":
	case entry.Kind == workspace.Folder:
		b.Visit(entry.Path)
	default:
		b.Choose(entry)
	}
}

// Actions implements [ui.Controls].
func (b *Browser) Actions() []keys.Action {
	if b.busy != "" {
		return nil
	}
	actions := b.list.Actions("move")
	if b.list.Cursor < len(b.entries) {
		actions = append(actions, keys.Enter.Do(func() { b.open(b.entries[b.list.Cursor]) }))
	}
	if up := slices.IndexFunc(b.entries, func(e workspace.Entry) bool { return e.Name == parent }); up >= 0 {
		actions = append(actions, keys.Parent.Do(func() { b.open(b.entries[up]) }))
	}
	return append(actions, keys.Refresh.Do(func() { b.Visit(b.folder) }))
}

// Draw draws the list, and under it any error.
func (b *Browser) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	ink, note := theme.Dim, b.busy
	if b.err != nil {
		ink, note = theme.Bad, "✗ "+b.err.Error()
	}
	if lines := min(len(screen.Wrap(note, a.W)), a.H/2); lines > 0 {
		a.Paragraph(a.H-lines, ink, note)
		a = a.Sub(0, 0, a.W, a.H-lines-1)
	}
	table := b.table(a.W)
	table.Header(a.After(1))
	b.list.Draw(a.Below(1), len(b.entries), true, func(line screen.Area, row int) {
		table.Row(line, row)
		if entry := b.entries[row]; row == b.list.Cursor { // a second click opens
			line.OnClick(func() { b.open(entry) })
		}
	})
	if b.folder != "" && !slices.ContainsFunc(b.entries, func(e workspace.Entry) bool { return e.Name != parent }) {
		a.Below(2).Placeholder(b.Empty)
	}
	caption := ui.Caption{Bottom: ui.Notes(b.list.Place())}
	if folder := path.Clean(b.folder); folder != "." {
		caption.Top = ui.Notes(folder)
	}
	return caption
}

func (b *Browser) table(width int) ui.Table {
	name, detail := 16, 0
	for _, entry := range b.entries {
		name, detail = max(name, screen.Width(entry.Name)+1), max(detail, screen.Width(entry.Detail)+1)
	}
	inks := [...]theme.Ink{workspace.Folder: theme.Accent, workspace.Table: theme.Plain, workspace.SavedRun: theme.Good}
	kinds := [...]string{workspace.Folder: "folder", workspace.Table: "table", workspace.SavedRun: "run"}
	return ui.Table{
		{Title: "name", Width: min(name, width/2), Cell: func(row int) screen.Line { return screen.Text(inks[b.entries[row].Kind], b.entries[row].Name) }},
		{Title: "kind", Width: 7, Cell: func(row int) screen.Line { return screen.Text(theme.Dim, kinds[b.entries[row].Kind]) }},
		{Width: detail, Cell: func(row int) screen.Line { return screen.Text(theme.Plain, b.entries[row].Detail) }},
		{Width: 16, Right: true, Cell: func(row int) screen.Line {
			if modified := b.entries[row].Modified; !modified.IsZero() {
				return screen.Text(theme.Dim, modified.Format("2006-01-02 15:04"))
			}
			return nil
		}},
	}
}
