package cmd

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/recon/laws"
)

// membersOnScreen is how many of a subgroup's languages its heading names.
const membersOnScreen = 6

func (l lawList) writeText(w io.Writer, examples int) error {
	var text strings.Builder
	for i, b := range l.branches {
		if i > 0 {
			text.WriteString("\n")
		}
		text.WriteString(b.name)
		if l.set >= 0 {
			text.WriteString("  " + b.descent(l.set))
		}
		if b.members != nil {
			fmt.Fprintf(&text, "  (from %s; shared by %s)", b.parent, nameSome(b.members, membersOnScreen))
		}
		text.WriteString("\n")
		if len(b.chosen) == 0 {
			text.WriteString("  no laws\n")
		}
		const widest = 42 // a longer law overhangs rather than push every line out
		width := 0
		for _, law := range b.chosen {
			width = min(max(width, ansi.StringWidth(law.String())), widest)
		}
		for _, law := range b.chosen {
			padding := strings.Repeat(" ", max(width-ansi.StringWidth(law.String()), 0))
			fmt.Fprintf(&text, "  %s%s %5d/%-5d %3.0f%%  %s\n", law, padding, law.Count, law.Cases, 100*law.Regularity(), l.remark(law, b))
			if examples > 0 {
				l.writeEvidence(&text, law, b, examples)
			}
		}
	}
	if l.note != "" {
		text.WriteString("\n" + l.note + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// remark says how the set that was asked about stands to a law, or else gives an example.
func (l lawList) remark(law laws.Law, b lawBranch) string {
	holds, fails := law.HoldsIn(l.set), law.FailsIn(l.set)
	switch {
	case holds && fails:
		return "holds in one place, fails in another"
	case holds:
		return "holds"
	case fails:
		return "fails"
	}
	return b.descent(l.clearest(law.Examples, b)[0])
}

func (b lawBranch) descent(set int) string {
	from, to := spelled(b.from(set)), spelled(b.to(set))
	if to == "" {
		return "has no reflex"
	}
	if b.members != nil {
		to = "*" + to
	}
	if from == "" { // the set begins here
		return to
	}
	return "*" + from + " > " + to
}

func (l lawList) writeEvidence(text *strings.Builder, law laws.Law, b lawBranch, most int) {
	if len(law.Changes) > 1 {
		var changes []string
		for _, c := range law.Changes {
			changes = append(changes, fmt.Sprintf("%s > %s (%d)", c.From, c.To, c.Count))
		}
		fmt.Fprintf(text, "      that is  %s\n", strings.Join(changes, ", "))
	}
	cite := func(label string, sets []int) {
		for _, set := range l.clearest(sets, b)[:min(most, len(sets))] {
			fmt.Fprintf(text, "      %-7s  %s  (%s)\n", label, b.descent(set), l.table.Sets[set].ID)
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
	Ancestor    string         `json:"ancestor"`            // where the branch begins
	SharedBy    []string       `json:"shared_by,omitempty"` // the languages, if it ends at a subgroup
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
	for _, b := range l.branches {
		for _, law := range b.chosen {
			r := lawRecord{
				Language: b.name, Ancestor: b.parent, SharedBy: b.members,
				Law: law.String(), From: law.From, To: law.To, Environment: law.Environment,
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
	sheet := export.Sheet{Header: []string{
		"language", "law", "from", "to", "environment", "count", "cases", "regularity", "examples", "exceptions", "ancestor", "shared_by",
	}}
	for _, r := range l.records() {
		sheet.Rows = append(sheet.Rows, []string{
			r.Language, r.Law, r.From, r.To, r.Environment, strconv.Itoa(r.Count), strconv.Itoa(r.Cases), figure(r.Regularity, 4),
			strings.Join(r.Examples, ", "), strings.Join(r.Exceptions, ", "), r.Ancestor, strings.Join(r.SharedBy, ", "),
		})
	}
	return sheet.WriteTSV(w)
}
