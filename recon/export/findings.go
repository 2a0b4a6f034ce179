package export

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
)

// mostExamples is how many words a row of findings cites.
const mostExamples = 3

// CorrespondenceSheet has a row for each proto-segment and context, and a column for
// each language.
func CorrespondenceSheet(it *recon.Iteration, table *compare.Table) Sheet {
	s := Sheet{Name: "Correspondences", Header: []string{"segment", "context", "count", "examples"}, figures: []string{"count"}, frozen: 2}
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
	s := Sheet{Name: "Doubts", Header: []string{"id", "language", "doubt", "form", "reconstruction", "gloss", "breaks"}, figures: []string{"doubt"}}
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
	s := Sheet{Name: "Affixes", Header: []string{"language", "kind", "affix", "count", "examples"}, figures: []string{"count"}}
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

// findings are what the formats for people add to the reconstructions.
type findings struct {
	correspondences *compare.Table
	doubts          []compare.Doubt
	affixes         [][]compare.Affix
}

func (r *run) findings() (f findings, err error) {
	f.correspondences, err = compare.Correspondences(r.ctx, r.iteration)
	if err != nil {
		return f, err
	}
	f.correspondences = f.correspondences.Of(r.languagesUnder(r.node))
	f.doubts, err = compare.Doubts(r.ctx, r.iteration)
	if err != nil {
		return f, err
	}
	f.affixes, err = compare.Affixes(r.ctx, r.iteration)
	return f, err
}

// languagesUnder returns the languages that descend from a node, in the table's order.
func (r *run) languagesUnder(node int) (languages []int) {
	if node < len(r.table.Languages) {
		return []int{node}
	}
	for _, child := range r.nodes[node].Children {
		languages = append(languages, r.languagesUnder(child)...)
	}
	slices.Sort(languages)
	return languages
}

// descent writes how a set's form at one node became that at another below it.
func (r *run) descent(set, from, to int) string {
	later := strings.Join(r.iteration.FormAt(set, to), "")
	if to >= len(r.table.Languages) {
		later = "*" + later
	}
	return starred(r.iteration.FormAt(set, from)) + " > " + later
}
