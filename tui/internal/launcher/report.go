package launcher

import (
	"regexp"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// draw sets the form beside the report of how the table was read.
func (s *setup) draw(a screen.Area) {
	r, current := s.read()
	s.arrange()
	split := min(max(a.W*2/5, 37), 56)
	left, right := a.Sub(0, 0, split, a.H), a.After(split)

	ink, note := theme.Dim, s.form.Focused().Help
	if err := s.fault(); err != nil {
		ink, note = theme.Bad, "✗ "+err.Error()
	} else if s.starting {
		note = "Starting…"
	}
	inside := ui.Inside(left)
	noteHeight := min(max(len(screen.Wrap(note, inside.W)), 4), inside.H/2)
	left.OnWheel(func(key string) { keys.Press(s.form.Actions(), key) })
	s.form.Draw(inside.Sub(0, 0, inside.W, inside.H-noteHeight-1))
	inside.Row(inside.H-noteHeight-1).Fill(theme.Border, '─')
	inside.Paragraph(inside.H-noteHeight, ink, note)
	ui.Frame(left, ui.Title("New run", true), ui.Caption{Top: ui.Notes(s.table.Name)}, true)

	var caption ui.Caption
	inside = ui.Inside(right)
	switch {
	case r == nil:
		inside.Placeholder("reading…")
	case r.err != nil:
		inside.Paragraph(0, theme.Bad, "✗ "+r.err.Error())
	default:
		right.OnWheel(func(key string) { keys.Press(s.report.Actions(), key) })
		more := s.drawReport(inside, r.Reading)
		if more != "" {
			caption.Bottom = ui.Notes("pgdn for more")
		}
	}
	if !current {
		caption.Top = ui.Notes("reading…")
	}
	ui.Frame(right, ui.Title("How it is read", false), caption, false)
}

// drawReport follows the report with the first sets, segment by segment.
func (s *setup) drawReport(a screen.Area, reading *dataset.Reading) (more string) {
	lines := fit(reading.Report.String(), a.W)
	table, margin := reading.Table, screen.Width(reading.Gold.Language)
	for _, language := range table.Languages {
		margin = max(margin, screen.Width(language))
	}
	add := func(language string, ink theme.Ink, form dataset.Form) {
		if len(form) > 0 {
			lines = append(lines, screen.Textf(theme.Dim, "  %s%*s", language, margin+2-screen.Width(language), "").Add(ink, form.String()))
		}
	}
	for _, set := range table.Sets[:min(len(table.Sets), 3)] {
		lines = append(lines, nil, screen.Join(screen.Text(theme.Bold, set.ID), screen.Text(theme.Plain, set.Gloss)))
		add(reading.Gold.Language, theme.Gold, reading.Gold.Forms[set.ID])
		for language, form := range set.Forms {
			add(table.Languages[language], theme.Plain, form)
		}
	}
	return s.report.Draw(a, lines)
}

var tableRow = regexp.MustCompile(`\S  +\S.*  +\S`)

// fit wraps the report's prose under its own indent. Rows of its tables are left to be cut.
func fit(report string, width int) (lines []screen.Line) {
	ink := theme.Plain
	for line := range strings.Lines(report) {
		line = strings.TrimRight(line, "\n")
		text := strings.TrimLeft(line, " ")
		indent := line[:len(line)-len(text)]
		if text == "Warnings" {
			ink = theme.Warn
		} else if indent == "" {
			ink = theme.Plain
		}
		if text == "" || tableRow.MatchString(text) {
			lines = append(lines, screen.Text(ink, line))
			continue
		}
		for _, part := range screen.Wrap(text, width-len(indent)) {
			lines = append(lines, screen.Text(ink, indent+part))
		}
	}
	return lines
}
