package cognates

import (
	"cmp"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

const (
	// fixedColumns stay in view when the rest scroll sideways.
	fixedColumns = 3

	// Under this width the daughters come before the gold form, and long forms are cut.
	leastWidthForAll = 80
)

// A builder makes the columns for a listing.
type builder struct {
	*Pane
	listing
	room  int
	table ui.Table
}

func (b *builder) narrow() bool { return b.room < leastWidthForAll }

func (b *builder) fit(w widths) int {
	if b.narrow() || len(w) == 0 {
		return w.suiting(0.96)
	}
	return w.suiting(0.98) + 1
}

func (b *builder) add(title string, width int, right bool, cell func(set int) screen.Line) {
	width = max(width, min(screen.Width(title), b.room/8, 10))
	sets := b.sets
	b.table = append(b.table, ui.Column{Title: title, Width: min(width, b.room/3, 30), Right: right, Cell: func(row int) screen.Line { return cell(sets[row]) }})
}

// table returns the columns that show at a width, and which ways there are more.
func (p *Pane) table(l listing, room int) (table ui.Table, more string) {
	b := &builder{Pane: p, listing: l, room: room}
	b.addReconstruction()
	if p.packed {
		return b.addWords()
	}
	for language := range p.state.Table().Languages {
		if p.state.InView(language) && (l.subset == nil || language != l.subset.Language) {
			b.addDaughter(language)
		}
	}
	if b.narrow() {
		b.addGold()
	}
	sets := p.state.Table().Sets
	b.add("id", b.fit(p.shape.id), false, func(set int) screen.Line { return screen.Text(theme.Dim, sets[set].ID) })
	return b.table.Scroll(fixedColumns, &p.offset, room-1)
}

// addReconstruction adds what comes before the daughters.
func (b *builder) addReconstruction() {
	s := b.state
	it, previous := s.Iteration(), b.previous()
	b.add("", 1, false, func(set int) screen.Line { return flag(it, previous, b.subset, set) })
	b.add("form", b.fit(b.shape.form), false, func(set int) screen.Line {
		var before dataset.Form
		if previous != nil {
			before = previous.Reconstruction(set).Form
		}
		return notation.Against("*", it.Reconstruction(set).Form, before, theme.Proto, theme.Proto)
	})
	b.add("conf", 4, true, func(set int) screen.Line { return notation.Confidence(it.Reconstruction(set), it.Number) })
	if b.subset != nil && b.subset.Language != state.NoLanguage {
		b.addDaughter(b.subset.Language)
	}
	if rival := b.listing.rival; rival != nil {
		ink := theme.Series(len(s.Rivals))
		b.add(rival.Title, b.fit(b.shape.form), false, func(set int) screen.Line {
			return notation.Against("*", rival.Forms[set], it.Reconstruction(set).Form, ink, ink|theme.Bold)
		})
	}
	if s.HasGold() {
		b.add("Δ", 2, true, func(set int) screen.Line { return notation.Miss(it.Reconstruction(set).Form, s.Gold(set)) })
	}
	if !b.narrow() {
		b.addGold()
	}
	if len(b.shape.gloss) > 0 {
		b.add("gloss", min(b.fit(b.shape.gloss), max(b.room/7, 8)), false, func(set int) screen.Line {
			return screen.Text(theme.Dim, s.Table().Sets[set].Gloss)
		})
	}
}

func (b *builder) addGold() {
	if s := b.state; s.HasGold() {
		b.add("gold", cmp.Or(b.fit(b.shape.gold), b.fit(b.shape.form)), false, func(set int) screen.Line {
			return notation.Against("", s.Gold(set), s.Iteration().Reconstruction(set).Form, theme.Gold, theme.Bad)
		})
	}
}

func (b *builder) addDaughter(language int) {
	s := b.state
	b.add(s.Table().Languages[language], b.fit(b.shape.languages[language]), false, func(set int) screen.Line {
		if len(s.Table().Sets[set].Forms[language]) > 0 {
			return b.word(set, language)
		}
		guess := s.Guess(set, language)
		b.guessed = b.guessed || len(guess.Form) > 0
		return notation.Guess(guess)
	})
}

func (b *builder) word(set, language int) screen.Line {
	word := notation.Word(b.state.Table().Sets[set].Forms[language])
	if b.state.Doubted(set, language) {
		return screen.Text(theme.Bad, "!"+word)
	}
	return screen.Text(theme.Plain, word)
}

// addWords fills the rest of each row with the words that its set has. Scrolling
// sideways skips the first of them.
func (b *builder) addWords() (table ui.Table, more string) {
	s, sets := b.state, b.sets
	width := b.room - b.table.Width() - 2
	b.offset = ui.Clamp(b.offset, len(s.Daughters()))
	if b.offset > 0 {
		more = "← more"
	}
	return append(b.table, ui.Column{Title: "words", Width: width, Cell: func(row int) screen.Line {
		var languages []int
		for language, form := range s.Table().Sets[sets[row]].Forms {
			if len(form) > 0 && s.InView(language) {
				languages = append(languages, language)
			}
		}
		return b.words(sets[row], languages[ui.Clamp(b.offset, len(languages)):], width)
	}}), more
}

// words writes as many of a set's words as fit, and counts the rest.
func (b *builder) words(set int, languages []int, width int) (line screen.Line) {
	for i, language := range languages {
		longer := slices.Concat(line, screen.Text(theme.Dim, b.names[language]+" "), b.word(set, language))
		count := screen.Textf(theme.Accent, "+%d", len(languages)-i)
		if i == len(languages)-1 && longer.Width() <= width {
			return longer
		}
		if i > 0 && longer.Width()+1+count.Width() > width {
			return append(line, count...)
		}
		line = longer.Add(theme.Plain, " ")
		if !b.narrow() {
			line = line.Add(theme.Plain, " ")
		}
	}
	return line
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
