package proposals

import (
	"image"
	"slices"

	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// drawGraph draws as much of the graph as fits around the cursor, and returns
// how many nodes that is.
func (p *Pane) drawGraph(a screen.Area, focused bool) (shown int) {
	g := p.graph
	cursor, examined := p.cursor()
	l := g.fit(cursor, image.Pt(a.W, a.H))
	var marked *node
	if examined {
		marked = cursor
	}
	switch second, fits := l.secondColumn(a.W, a.H); {
	case l.size.Y <= a.H:
		p.scroll.Y = 0
	case fits && cursor.likeliest:
		p.drawInColumns([2]screen.Area{a.Sub(0, 0, second-1, a.H), a.After(second)}, l, marked, focused)
		return len(l.at)
	default:
		a = p.drawEnd(a, l, cursor)
	}
	at := l.at[cursor]
	p.scroll.X = ui.Reveal(0, at.X, at.X+markWidth+cursor.width, a.W, l.size.X)
	sheet := a.Sub(-p.scroll.X, -p.scroll.Y, l.size.X, l.size.Y)
	l.drawWires(sheet, cursor)
	for depth, r := range l.rows {
		end := 0
		for _, n := range r.nodes {
			line := describe(n, n == marked).Add(theme.Dim, " "+notation.Tiny(n.probability))
			if len(n.out) > 0 && !slices.ContainsFunc(r.wires, func(w wire) bool { return w.from == n }) {
				line = line.Add(theme.Border, " …")
			}
			p.drawNode(sheet.Sub(l.at[n].X, r.y, line.Width(), 1), n, line, focused && n == marked)
			end = l.at[n].X + line.Width()
		}
		if folded := len(g.layers[depth]) - len(r.nodes); folded > 0 {
			sheet.Print(end, r.y, screen.Textf(theme.Border, " +%d", folded))
		}
	}
	if p.scroll.Y > 0 {
		a.Put(a.W-1, 0, theme.Accent, "↑")
	}
	return len(l.at)
}

func (p *Pane) drawNode(a screen.Area, n *node, line screen.Line, highlighted bool) {
	a.Print(0, 0, line)
	a.OnClick(func() { p.state.Try(n.form) })
	if highlighted {
		a.After(1).Highlight()
	}
}

// margin returns the room that the likeliest path's labels take.
func (l layout) margin() int { return l.at[l.rows[0].nodes[0]].X }

// secondColumn returns where the likeliest path would go on after filling a height,
// and whether two columns would hold it.
func (l layout) secondColumn(width, height int) (x int, fits bool) {
	if len(l.rows) > 2*height {
		return 0, false
	}
	var widths [2]int
	for i, r := range l.rows {
		widths[i/height] = max(widths[i/height], l.margin()+describe(r.nodes[0], false).Width())
	}
	spare := width - widths[0] - 1 - widths[1]
	return widths[0] + 1 + min(spare, 6), spare >= 0
}

// drawInColumns draws a lone path that is too tall for one column. Probabilities
// that round to 0 are left out, and so is any for which its column is too narrow.
func (p *Pane) drawInColumns(columns [2]screen.Area, l layout, marked *node, focused bool) {
	margin, height := l.margin(), columns[0].H
	for i, r := range l.rows {
		n, row := r.nodes[0], columns[i/height].Row(i%height)
		if i > 0 {
			row.Sub(0, 0, margin-1, 1).PrintRight(0, screen.Text(theme.Accent|theme.Bold, l.rows[i-1].wires[0].label))
		}
		line := describe(n, n == marked)
		if longer := line.Add(theme.Dim, " "+notation.Probability(n.probability)); n.probability >= 0.005 && margin+longer.Width() <= row.W {
			line = longer
		}
		p.drawNode(row.Sub(margin, 0, line.Width(), 1), n, line, focused && n == marked)
	}
}

// drawEnd scrolls a path that is too long for the area, and keeps its end in
// view on the last line. It returns what is left of the area.
func (p *Pane) drawEnd(a screen.Area, l layout, cursor *node) screen.Area {
	y := l.at[cursor].Y
	p.scroll.Y = ui.Reveal(p.scroll.Y, y-1, y+3, a.H, l.size.Y)
	last := p.scroll.Y + a.H - 1
	next := slices.IndexFunc(l.rows, func(r row) bool { return r.y >= last })
	if last == l.size.Y-1 {
		return a
	}
	daughter := l.rows[len(l.rows)-1].nodes[0]
	line := screen.Text(theme.Accent|theme.Bold, "┇ ").Add(theme.Bold, notation.Word(daughter.form)).
		Add(theme.Dim, ", "+notation.Count(len(l.rows)-next, "edit")+" on")
	a.Print(l.at[daughter].X, a.H-1, line)
	return a.Sub(0, 0, a.W, a.H-1)
}

// describe writes a node: whether the sampler weighed it, and its form.
func describe(n *node, chosen bool) screen.Line {
	line := screen.Text(theme.Dim, "◇")
	switch {
	case n.drawn:
		line = screen.Text(theme.Good, "●")
	case n.weighed:
		line = screen.Text(theme.Plain, "■")
	case n.likeliest:
		line = screen.Text(theme.Accent, "◇")
	}
	if chosen {
		line = line.Add(theme.Accent|theme.Bold, "▸")
	} else {
		line = line.Add(theme.Plain, " ")
	}
	ink := theme.Dim
	switch {
	case n.layer > 0 && len(n.out) == 0: // the daughter's own form
		ink = theme.Bold
	case n.likeliest:
		ink = theme.Proto | theme.Bold
	case chosen || n.probability >= leastProbability:
		ink = theme.Proto
	}
	return line.Add(ink, notation.Word(n.form))
}
