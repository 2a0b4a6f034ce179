package export

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// header names the columns of the formats with one row a set.
func (r *run) header() []string {
	names := []string{"id", "gloss", "reconstruction", "confidence", "segment_confidence", "alternatives", "pinned"}
	if len(r.gold.Forms) > 0 {
		names = append(names, "gold", "distance")
	}
	for _, language := range r.table.Languages {
		names = append(names, unused(language, names))
	}
	for _, column := range r.extra {
		names = append(names, unused(column.Name, names))
	}
	return names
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
	for _, column := range r.extra {
		cells = append(cells, column.Cells[set])
	}
	return cells
}

// writeTSV is for programs first. It leaves the id exact, to be joined on, and
// past the gloss defuses with a space, which splitting into segments ignores.
func (r *run) writeTSV(w io.Writer) error {
	return r.writeDelimited(w, '\t', func(cells []string) {
		defuse(cells[1:2], "'")
		defuse(cells[2:], " ")
	})
}

// writeCSV is for spreadsheets, which need a byte order mark to see UTF-8.
func (r *run) writeCSV(w io.Writer) error {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	return r.writeDelimited(w, ',', func(cells []string) { defuse(cells, "'") })
}

func (r *run) writeDelimited(w io.Writer, separator rune, protect func([]string)) error {
	out := csv.NewWriter(w)
	out.Comma = separator
	write := func(cells []string) {
		protect(cells)
		_ = out.Write(cells) // Error reports it
	}
	write(r.header())
	for set := range r.table.Sets {
		write(r.cells(set))
	}
	out.Flush()
	return out.Error()
}

// defuse puts prefix before each cell that a spreadsheet would take for a formula.
func defuse(cells []string, prefix string) {
	for i, cell := range cells {
		if cell != "" && strings.IndexByte("=+-@", cell[0]) >= 0 {
			cells[i] = prefix + cell
		}
	}
}
