package dialog

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"unicode"

	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Export writes the viewed iteration to a file.
type Export struct {
	ui.Form
	state        *state.State
	format, path *ui.Field
	ending       string // that of the format when the path was last adjusted

	busy   bool
	failed string // the path that err is about
	err    error
}

// NewExport returns the dialog.
func NewExport(s *state.State) *Export {
	e := &Export{state: s, format: ui.Choose("Format", "", export.Formats()...)}
	e.ending = export.Format(e.format.Choice).Extension()
	words := strings.FieldsFunc(s.Run.Title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	e.path = &ui.Field{Label: "File", Input: ui.NewInput(strings.Join(append(words, "reconstructions"), "-") + e.ending)}
	e.Fields = []*ui.Field{e.format, e.path}
	return e
}

// Title implements [ui.Pane].
func (*Export) Title() string { return "Export" }

// Size implements [ui.Dialog].
func (*Export) Size(int, int) (int, int) { return 68, 7 }

// exists reports whether the user has been told that the path is taken.
func (e *Export) exists() bool {
	return e.failed == e.path.Input.Text() && errors.Is(e.err, fs.ErrExist)
}

// Actions implements [ui.Pane].
func (e *Export) Actions() []keys.Action {
	hint := "write"
	if e.exists() {
		hint = "replace"
	}
	return append([]keys.Action{keys.Enter.As(hint).Do(e.write)}, e.Form.Actions()...)
}

func (e *Export) write() {
	e.matchEnding()
	s, path, format, replace := e.state, e.path.Input.Text(), export.Format(e.format.Choice), e.exists()
	if e.busy || strings.TrimSpace(path) == "" {
		return
	}
	e.busy = true
	session, result := s.Session, export.Result{Snapshot: s.Snapshot, Iteration: s.Whole(), Gold: s.GoldInView(), Wordlist: s.Run.Wordlist}
	if s.Turned() {
		result.Node = s.Nodes[s.Node()].Name
	}
	session.Tasks.Go(func(context.Context) task.Done { // its outcome matters even after the user leaves the run
		where, err := session.Workspace.Export(path, format, result, replace)
		return func() {
			e.busy, e.failed, e.err = false, path, err
			open := session.Dialog == e
			if err == nil {
				session.Say(fmt.Sprintf("Exported iteration %d to %s", result.Iteration.Number, where))
			} else if !open {
				session.Fail(err)
			}
			if err == nil && open {
				session.Close()
			}
		}
	})
}

// matchEnding makes the file's name follow the format, unless the user has chosen another ending.
func (e *Export) matchEnding() {
	if ending := export.Format(e.format.Choice).Extension(); ending != e.ending {
		if stem, ok := strings.CutSuffix(e.path.Input.Text(), e.ending); ok {
			e.path.Input.SetText(stem + ending)
		}
		e.ending = ending
	}
}

var purposes = map[export.Format]string{
	export.TSV:    "A plain table, for scripts.",
	export.CSV:    "A table for any spreadsheet.",
	export.XLSX:   "An Excel workbook.",
	export.JSON:   "Forms, alternatives and alignments, for programs.",
	export.LingPy: "An aligned wordlist for LingPy and EDICTOR.",
	export.CLDF:   "A CLDF dataset, for archiving.",
	export.HTML:   "A report to read in a browser.",
}

// Draw implements [ui.Pane].
func (e *Export) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	e.matchEnding()
	e.Form.Draw(a.Sub(0, 0, a.W, len(e.Fields)))
	switch {
	case e.busy:
		a.Paragraph(3, theme.Dim, "Writing…")
	case e.exists():
		a.Paragraph(3, theme.Warn, e.failed+" exists. Press enter again to replace it, or change the name.")
	case e.err != nil && e.failed == e.path.Input.Text():
		a.Paragraph(3, theme.Bad, "✗ "+e.err.Error())
	default:
		a.Paragraph(3, theme.Dim, purposes[export.Format(e.format.Choice)])
	}
	s := e.state
	caption := ui.Caption{Top: ui.Notes(fmt.Sprint("iteration ", s.Whole().Number))}
	if s.Turned() {
		caption.Top = append(caption.Top, screen.Text(theme.Warn, "the forms of "+s.Nodes[s.Node()].Name))
	}
	return caption
}
