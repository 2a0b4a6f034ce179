package evidence

import (
	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
)

// A Part says where in a reflex an edit is.
type Part uint8

// The parts. A daughter added its affixes, so they answer to nothing in the proto-form.
const (
	Stem Part = iota
	Prefix
	Suffix
)

// PartOf returns the part of the reflex that a step writes.
func PartOf(a *recon.Alignment, step model.Step) Part {
	switch {
	case step.Op != model.Insert:
		return Stem
	case step.Col < a.Prefix:
		return Prefix
	case step.Col >= len(a.Reflex)-a.Suffix:
		return Suffix
	}
	return Stem
}

// Affix returns the segments of a prefix or a suffix as one word.
func Affix(a *recon.Alignment, part Part) string {
	if part == Prefix {
		return notation.Word(a.Reflex[:a.Prefix])
	}
	return notation.Word(a.Reflex[len(a.Reflex)-a.Suffix:])
}

const mostAffixWidth = 7

// outcome writes what a step makes. Each step of an affix writes all of it, in brackets.
func outcome(a *recon.Alignment, step model.Step) string {
	if part := PartOf(a, step); part != Stem {
		affix := Affix(a, part)
		if screen.Width(affix) > mostAffixWidth {
			affix = notation.Short(affix, mostAffixWidth-1) + "…"
		}
		return "(" + affix + ")"
	}
	if step.Op == model.Delete {
		return "·"
	}
	return a.Reflex[step.Col]
}

// columns places the segments. Each proto-segment has a column, followed by as
// many as the longest insertion after it needs. Prefixes share the first column,
// and suffixes the last.
type columns struct {
	ofRow  []int         // by row of the edit table; row 0 has none
	ofStep map[int][]int // by language, then step
	edges  []int         // the left edge of each column, and the right edge of the last
}

func (g Grid) place(languages []int, leastWidth int) columns {
	inserted := make([]int, len(g.Form)+1)
	g.eachStep(languages, func(_ int, step model.Step, nth int) { inserted[step.Row] = max(inserted[step.Row], nth) })
	c := columns{ofRow: make([]int, len(inserted)), ofStep: map[int][]int{}}
	suffixes := 0
	for row, n := range inserted {
		c.ofRow[row] = suffixes
		suffixes += 1 + n
	}
	widths := make([]int, suffixes+1)
	for i, segment := range g.Form {
		widths[c.ofRow[i+1]] = screen.Width(segment)
	}
	g.eachStep(languages, func(language int, step model.Step, nth int) {
		a := g.Alignments[language]
		column := [...]int{Stem: c.ofRow[step.Row] + nth, Prefix: 0, Suffix: suffixes}[PartOf(a, step)]
		c.ofStep[language] = append(c.ofStep[language], column)
		widths[column] = max(widths[column], screen.Width(outcome(a, step)))
	})
	c.edges = make([]int, len(widths)+1)
	for i, width := range widths {
		c.edges[i+1] = c.edges[i]
		if width > 0 {
			c.edges[i+1] += max(width, leastWidth) + 1
		}
	}
	return c
}

// eachStep visits the edits; nth counts a stem's insertions in a row, and is otherwise 0.
func (g Grid) eachStep(languages []int, visit func(language int, step model.Step, nth int)) {
	for _, language := range languages {
		a, nth := g.Alignments[language], 0
		for _, step := range a.Steps {
			if step.Op == model.Insert && PartOf(a, step) == Stem {
				nth++
			} else {
				nth = 0
			}
			visit(language, step, nth)
		}
	}
}

func (c columns) width() int { return c.edges[len(c.edges)-1] - 1 }

// Segments returns what a step reads from the older form and writes in the reflex.
// Either may be nothing.
func Segments(older dataset.Form, a *recon.Alignment, step model.Step) (from, to string) {
	if step.Op != model.Insert {
		from = older[step.Row-1]
	}
	if step.Op != model.Delete {
		to = a.Reflex[step.Col]
	}
	return from, to
}
