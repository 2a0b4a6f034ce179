// Package dialog holds the explorer's small dialogs, one a file.
package dialog

import (
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Help lists the keys.
type Help struct{ ui.Scroll }

const helpColumn = 56

// Title implements [ui.Pane].
func (*Help) Title() string { return "Keys" }

// Size implements [ui.Dialog].
func (*Help) Size(w, _ int) (int, int) {
	columns := min(max(w/helpColumn, 1), 2)
	return columns * helpColumn, len(helpLines(columns)[0])
}

// helpLines deals whole sections into columns, of which the first is the longest.
func helpLines(columns int) [][]screen.Line {
	total := 0
	for _, section := range keys.Guide() {
		total += len(section.Entries) + 2
	}
	lines, column := make([][]screen.Line, columns), 0
	for _, section := range keys.Guide() {
		if len(lines[column]) > total/columns {
			column++
		} else if len(lines[column]) > 0 {
			lines[column] = append(lines[column], nil)
		}
		lines[column] = append(lines[column], screen.Text(theme.Bold, section.Title))
		for _, entry := range section.Entries {
			lines[column] = append(lines[column], screen.Textf(theme.Accent, "%10s  ", entry.Keys).Add(theme.Plain, entry.Meaning))
		}
	}
	return lines
}

// Draw implements [ui.Pane].
func (h *Help) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	return ui.Caption{Bottom: ui.Notes(h.Scroll.Draw(a, helpLines(max(a.W/helpColumn, 1))...))}
}
