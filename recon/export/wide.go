package export

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// reconstructionSheet is the table of the formats with one row a set.
func (r *run) reconstructionSheet() Sheet {
	s := Sheet{
		Name: "Reconstructions", frozen: 3, figures: []string{"confidence"},
		Header: []string{"id", "gloss", "reconstruction", "confidence", "segment_confidence", "alternatives", "pinned"},
	}
	if len(r.gold.Forms) > 0 {
		s.Header, s.figures = append(s.Header, "gold", "distance"), append(s.figures, "distance")
	}
	last := r.lastColumns()
	for _, language := range r.table.Languages {
		s.Header = append(s.Header, unused(language, s.Header))
	}
	for _, column := range last {
		s.Header = append(s.Header, unused(column.Name, s.Header))
	}
	for _, set := range r.sets {
		cells := r.cells(set)
		for _, column := range last {
			cells = append(cells, column.Cells[set])
		}
		s.Rows = append(s.Rows, cells)
	}
	return s
}

// lastColumns follow the languages, and have a cell for each of the table's sets.
func (r *run) lastColumns() []Column {
	columns := slices.Clone(r.extra)
	add := func(name string, cell func(set int) string) {
		column := Column{name, make([]string, len(r.table.Sets))}
		for _, set := range r.sets {
			column.Cells[set] = cell(set)
		}
		columns = append(columns, column)
	}
	if guessed := r.guessed(); guessed != "" {
		add("guessed", func(int) string { return guessed })
	}
	if corrections := r.correctionsBySet(); len(corrections) > 0 {
		add("corrections", func(set int) string { return strings.Join(corrections[set], "; ") })
	}
	add("ancestor", func(set int) string { return r.nodes[r.ancestor(set)].Name })
	return columns
}

// guessed says which parts of the input are the program's guesses, if any are.
// It stands in every row, as a table has no other place for a note.
func (r *run) guessed() string {
	switch sets, tree := r.problem.SetsGuessed, r.treeGuessed(); {
	case sets && tree:
		return "cognacy and the tree are urwort's guesses"
	case sets:
		return "cognacy is urwort's guess"
	case tree:
		return "the tree is urwort's guess"
	}
	return ""
}

func (r *run) cells(set int) []string {
	e := r.entry(set)
	var bySegment, alternatives []string
	for _, p := range e.SegmentConfidence {
		bySegment = append(bySegment, fmt.Sprintf("%.2f", p))
	}
	for _, a := range e.Alternatives {
		alternatives = append(alternatives, fmt.Sprintf("%s (%.3f)", a.Form, a.Probability))
	}
	pinned, distance := "no", ""
	if e.Pinned {
		pinned = "yes"
	}
	if e.Distance != nil {
		distance = strconv.Itoa(*e.Distance)
	}
	cells := []string{
		e.ID, e.Gloss, e.Form.String(), decimal(e.Confidence),
		strings.Join(bySegment, " "), strings.Join(alternatives, "; "), pinned,
	}
	if len(r.gold.Forms) > 0 {
		cells = append(cells, e.Gold.String(), distance)
	}
	for _, form := range r.table.Sets[set].Forms {
		cells = append(cells, form.String())
	}
	return cells
}

// writeTSV is for programs first. It leaves the id exact, to be joined on, and
// past the gloss defuses with a space, which splitting into segments ignores.
func (r *run) writeTSV(w io.Writer) error {
	return r.reconstructionSheet().write(w, '\t', func(cells []string) {
		defuse(cells[1:2], "'")
		defuse(cells[2:], " ")
	})
}

func (r *run) writeCSV(w io.Writer) error { return r.reconstructionSheet().writeCSV(w) }
