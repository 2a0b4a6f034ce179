package explorer

import (
	"github.com/urwort/urwort/tui/internal/pane/alignment"
	"github.com/urwort/urwort/tui/internal/pane/candidates"
	"github.com/urwort/urwort/tui/internal/pane/correspondences"
	"github.com/urwort/urwort/tui/internal/pane/family"
	"github.com/urwort/urwort/tui/internal/pane/history"
	"github.com/urwort/urwort/tui/internal/pane/iterations"
	"github.com/urwort/urwort/tui/internal/pane/proposals"
	"github.com/urwort/urwort/tui/internal/pane/soundlaws"
	"github.com/urwort/urwort/tui/internal/ui"
)

// A pane is a view, the key that goes to it and the part of the screen that it covers.
type pane struct {
	ui.Pane
	key   string
	place quarters
}

// firstScreen is how many of the panes show at the start. They cover a quarter each.
const firstScreen = 4

// newPanes lists every pane.
func (p *Page) newPanes() []*pane {
	s := p.state
	return []*pane{
		{iterations.New(s), "1", topLeft},
		{p.words, "2", topRight},
		{proposals.New(s), "3", bottomLeft},
		{alignment.New(s, func() { p.zoomed = true }), "4", bottomRight},
		{candidates.New(s), "5", bottomLeft},
		{history.New(s), "6", topLeft},
		{soundlaws.New(s, p.listWords), "7", bottomLeft},
		{family.New(s), "8", topLeft | bottomLeft},
		{correspondences.New(s, p.listWords), "9", bottomLeft | bottomRight},
		{p.review, "0", bottomLeft},
	}
}
