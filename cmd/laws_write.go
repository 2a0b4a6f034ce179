package cmd

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/urwort/urwort/recon/laws"
)

func (l lawList) writeText(w io.Writer, examples int) error {
	var b strings.Builder
	for i, language := range l.languages {
		if i > 0 {
			b.WriteString("\n")
		}
		b.WriteString(l.table.Languages[language])
		if l.set >= 0 {
			b.WriteString("  " + l.descent(l.set, language))
		}
		b.WriteString("\n")
		if len(l.laws[language]) == 0 {
			b.WriteString("  no laws\n")
		}
		const widest = 42 // a longer law overhangs rather than push every line out
		width := 0
		for _, law := range l.laws[language] {
			width = min(max(width, ansi.StringWidth(law.String())), widest)
		}
		for _, law := range l.laws[language] {
			padding := strings.Repeat(" ", max(width-ansi.StringWidth(law.String()), 0))
			fmt.Fprintf(&b, "  %s%s %5d/%-5d %3.0f%%  %s\n", law, padding, law.Count, law.Cases, 100*law.Regularity(), l.remark(law, language))
			if examples > 0 {
				l.writeEvidence(&b, law, language, examples)
			}
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// remark says how the set that was asked about stands to a law, or else gives an example.
func (l lawList) remark(law laws.Law, language int) string {
	switch holds, fails := law.HoldsIn(l.set), law.FailsIn(l.set); {
	case holds && fails:
		return "holds in one place, fails in another"
	case holds:
		return "holds"
	case fails:
		return "fails"
	}
	return l.descent(l.clearest(law.Examples, language)[0], language)
}

func (l lawList) descent(set, language int) string {
	reflex := strings.Join(l.table.Sets[set].Forms[language], "")
	if reflex == "" {
		return "has no reflex"
	}
	return "*" + strings.Join(l.it.Reconstruction(set).Form, "") + " > " + reflex
}

func (l lawList) writeEvidence(b *strings.Builder, law laws.Law, language, most int) {
	if len(law.Changes) > 1 {
		var changes []string
		for _, c := range law.Changes {
			changes = append(changes, fmt.Sprintf("%s > %s (%d)", c.From, c.To, c.Count))
		}
		fmt.Fprintf(b, "      that is  %s\n", strings.Join(changes, ", "))
	}
	cite := func(label string, sets []int) {
		for _, set := range l.clearest(sets, language)[:min(most, len(sets))] {
			fmt.Fprintf(b, "      %-7s  %s  (%s)\n", label, l.descent(set, language), l.table.Sets[set].ID)
			label = ""
		}
	}
	cite("as in", law.Examples)
	cite("but", law.Exceptions)
}

// A lawRecord is a law for other programs.
type lawRecord struct {
	Language    string         `json:"language"`
	Law         string         `json:"law"`
	From        string         `json:"from"`
	To          string         `json:"to"`
	Environment string         `json:"environment"`
	Count       int            `json:"count"`
	Cases       int            `json:"cases"`
	Regularity  float64        `json:"regularity"`
	Changes     []changeRecord `json:"changes"`
	Examples    []string       `json:"examples"`
	Exceptions  []string       `json:"exceptions"`
}

type changeRecord struct {
	From  string `json:"from"`
	To    string `json:"to"`
	Count int    `json:"count"`
}

func (l lawList) records() []lawRecord {
	ids := func(sets []int) []string {
		ids := make([]string, len(sets))
		for i, set := range sets {
			ids[i] = l.table.Sets[set].ID
		}
		return ids
	}
	records := []lawRecord{}
	for _, language := range l.languages {
		for _, law := range l.laws[language] {
			r := lawRecord{
				Language: l.table.Languages[language], Law: law.String(), From: law.From, To: law.To, Environment: law.Environment,
				Count: law.Count, Cases: law.Cases, Regularity: law.Regularity(), Examples: ids(law.Examples), Exceptions: ids(law.Exceptions),
			}
			if law.Elsewhere {
				r.Environment = "elsewhere"
			}
			for _, change := range law.Changes {
				r.Changes = append(r.Changes, changeRecord(change))
			}
			records = append(records, r)
		}
	}
	return records
}

func (l lawList) writeJSON(w io.Writer) error {
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false) // every law has a >
	return out.Encode(l.records())
}

func (l lawList) writeTSV(w io.Writer) error {
	rows := [][]string{{"language", "law", "from", "to", "environment", "count", "cases", "regularity", "examples", "exceptions"}}
	for _, r := range l.records() {
		row := []string{
			r.Language, r.Law, r.From, r.To, r.Environment, strconv.Itoa(r.Count), strconv.Itoa(r.Cases),
			figure(r.Regularity, 4), strings.Join(r.Examples, ", "), strings.Join(r.Exceptions, ", "),
		}
		for i, cell := range row {
			if strings.IndexAny(cell, "=+-@") == 0 { // or a spreadsheet would take it for a formula
				row[i] = " " + cell
			}
		}
		rows = append(rows, row)
	}
	out := csv.NewWriter(w)
	out.Comma = '\t'
	return out.WriteAll(rows)
}
