package cognates

import (
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// widths are measured once, from the table, so that the columns keep still.
type widths struct {
	id, gloss, gold, form int
	languages             []int
}

func measure(s *state.State) widths {
	// usual returns a width that suits all but a few of a sample of the sets.
	usual := func(text func(set int) string) int {
		var sample []int
		for set, n := 0, len(s.Table.Sets); set < n; set += n/300 + 1 {
			if width := screen.Width(text(set)); width > 0 {
				sample = append(sample, width)
			}
		}
		if len(sample) == 0 {
			return 0
		}
		slices.Sort(sample)
		return sample[len(sample)*98/100]
	}
	sets := s.Table.Sets
	w := widths{
		id:    usual(func(set int) string { return sets[set].ID }),
		gloss: usual(func(set int) string { return sets[set].Gloss }),
		gold:  usual(func(set int) string { return notation.Word(s.Gold(set)) }),
	}
	for language := range s.Table.Languages {
		w.languages = append(w.languages, usual(func(set int) string { return notation.Word(sets[set].Forms[language]) }))
	}
	w.form = max(w.gold, slices.Max(w.languages)) + 2
	return w
}

// fixedColumns stay in view when the rest scroll sideways.
const fixedColumns = 3

func (p *Pane) table(l listing, room int) ui.Table {
	s, w := p.state, p.widths
	it, previous := s.Iteration(), p.previous()
	var table ui.Table
	add := func(title string, width int, right bool, cell func(set int) screen.Line) {
		width = min(max(width, min(screen.Width(title), 10)), room/3, 30)
		if !right && title != "" && room > 80 {
			width++
		}
		table = append(table, ui.Column{Title: title, Width: width, Right: right, Cell: func(row int) screen.Line { return cell(l.sets[row]) }})
	}
	daughter := func(language int) {
		add(s.Table.Languages[language], w.languages[language], false, func(set int) screen.Line {
			if form := s.Table.Sets[set].Forms[language]; len(form) > 0 {
				return screen.Text(theme.Plain, notation.Word(form))
			}
			return screen.Text(theme.Border, "–")
		})
	}

	add("", 1, false, func(set int) screen.Line { return flag(it, previous, l.subset, set) })
	add("form", w.form, false, func(set int) screen.Line {
		form := it.Reconstruction(set).Form
		if previous == nil {
			return screen.Text(theme.Proto, notation.Starred(form))
		}
		return notation.Against("*", form, previous.Reconstruction(set).Form, theme.Proto, theme.Proto)
	})
	add("conf", 4, true, func(set int) screen.Line { return notation.Confidence(it.Reconstruction(set), it.Number) })
	if l.subset != nil {
		daughter(l.subset.Language)
	}
	if l.rival != nil {
		add(l.rival.Title, w.form, false, func(set int) screen.Line {
			if l.rival.Forms[set] == nil {
				return screen.Text(theme.Border, "–")
			}
			ink := theme.Series(len(s.Rivals))
			return notation.Against("*", l.rival.Forms[set], it.Reconstruction(set).Form, ink, ink|theme.Bold)
		})
	}
	if s.HasGold() {
		add("Δ", 2, true, func(set int) screen.Line { return notation.Miss(it.Reconstruction(set).Form, s.Gold(set)) })
		add("gold", w.gold, false, func(set int) screen.Line {
			return notation.Against("", s.Gold(set), it.Reconstruction(set).Form, theme.Gold, theme.Bad)
		})
	}
	if w.gloss > 0 {
		add("gloss", min(w.gloss, max(room/6, 10)), false, func(set int) screen.Line { return screen.Text(theme.Dim, s.Table.Sets[set].Gloss) })
	}
	for language := range s.Table.Languages {
		if l.subset == nil || language != l.subset.Language {
			daughter(language)
		}
	}
	add("id", w.id, false, func(set int) screen.Line { return screen.Text(theme.Dim, s.Table.Sets[set].ID) })
	return table
}

func flag(it, previous *recon.Iteration, subset *state.Subset, set int) screen.Line {
	switch r := it.Reconstruction(set); {
	case subset != nil:
		return notation.Holds(subset.Holds[set])
	case r.Pinned:
		return screen.Text(theme.Accent, "◆")
	case previous != nil && !slices.Equal(r.Form, previous.Reconstruction(set).Form):
		return screen.Text(theme.Warn, "~")
	}
	return nil
}
