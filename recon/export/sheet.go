package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
)

// A Sheet is a table of findings: a file of its own, or one sheet of a workbook.
type Sheet struct {
	Name   string
	Header []string
	Rows   [][]string
}

// WriteTSV writes the sheet for scripts. A cell that a spreadsheet would take for a
// formula gets a space before it, unless it is in a first column called id.
func (s Sheet) WriteTSV(w io.Writer) error {
	exact := 0
	if s.Header[0] == "id" {
		exact = 1
	}
	out := csv.NewWriter(w)
	out.Comma = '\t'
	for _, row := range slices.Concat([][]string{s.Header}, s.Rows) {
		row = slices.Clone(row)
		defuse(row[exact:], " ")
		_ = out.Write(row) // Error reports it
	}
	out.Flush()
	return out.Error()
}

// mostExamples is how many words a row of findings cites.
const mostExamples = 3

// CorrespondenceSheet has a row for each proto-segment and context, and a column for
// each language.
func CorrespondenceSheet(it *recon.Iteration, table *compare.Table) Sheet {
	s := Sheet{Name: "Correspondences", Header: []string{"segment", "context", "count", "examples"}}
	for _, language := range table.Languages {
		s.Header = append(s.Header, unused(language, s.Header))
	}
	for _, row := range table.Rows {
		examples := cite(it, row.Sets, func(set int) string { return starred(it.Reconstruction(set).Form) })
		cells := []string{row.Segment, row.Context, strconv.Itoa(row.Count), examples}
		for _, cell := range row.Cells {
			cells = append(cells, cell.String())
		}
		s.Rows = append(s.Rows, cells)
	}
	return s
}

// DoubtSheet has a row for each doubted word.
func DoubtSheet(it *recon.Iteration, doubts []compare.Doubt) Sheet {
	s := Sheet{Name: "Doubts", Header: []string{"id", "language", "doubt", "form", "reconstruction", "gloss", "breaks"}}
	table := it.Problem().Table
	for _, d := range doubts {
		set := table.Sets[d.Set]
		s.Rows = append(s.Rows, []string{
			set.ID, table.Languages[d.Language], decimal(d.Probability), set.Forms[d.Language].String(),
			it.Reconstruction(d.Set).Form.String(), set.Gloss, d.Reason(),
		})
	}
	return s
}

// AffixSheet has a row for each language's each affix.
func AffixSheet(it *recon.Iteration, affixes [][]compare.Affix) Sheet {
	s := Sheet{Name: "Affixes", Header: []string{"language", "kind", "affix", "count", "examples"}}
	table := it.Problem().Table
	for language, own := range affixes {
		for _, affix := range own {
			kind, form := "suffix", affix.Form.String()
			if affix.Prefix {
				kind = "prefix"
			}
			if affix.Copy {
				form = "RED"
			}
			examples := cite(it, affix.Sets, func(set int) string { return strings.Join(table.Sets[set].Forms[language], "") })
			s.Rows = append(s.Rows, []string{table.Languages[language], kind, form, strconv.Itoa(len(affix.Sets)), examples})
		}
	}
	return s
}

// cite writes the first few sets as their words, each with its set's id.
func cite(it *recon.Iteration, sets []int, word func(set int) string) string {
	var cited []string
	for _, set := range sets[:min(len(sets), mostExamples)] {
		cited = append(cited, word(set)+" ("+it.Problem().Table.Sets[set].ID+")")
	}
	return strings.Join(cited, ", ")
}

func starred(form []string) string { return "*" + strings.Join(form, "") }
