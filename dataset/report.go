package dataset

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

// A Report says how a file was read. Its text is safe to show in a terminal.
type Report struct {
	File     string
	Format   string // such as "LingPy wordlist in TSV"
	Encoding string
	Sets     int

	Candidates []string         // every language with words in the file, chosen or not
	Languages  []LanguageReport // the daughters, then the gold language if any
	Columns    []Column         // that are not languages
	Rare       []RareSegment    // seen once or twice: often slips of typing
	Warnings   []string
	Changes    []Change

	Alarms    []string // the first of the Warnings, which mean that most of the data is of no use
	Typos     []Typo
	Concepts  int      // counted only where there are no sets yet
	Ancestors []string // the proto-languages that were kept out, besides the gold one
}

// A Typo is a segment that is out of place in its language.
type Typo struct {
	Segment string
	Why     string
	Place   Case
}

// A LanguageReport describes one language in the sets that were kept.
type LanguageReport struct {
	Name      string
	Gold      bool
	Forms     int
	Segments  Segmentation   // as applied, so never SegmentAuto
	Inventory []SegmentCount // commonest first
}

// A SegmentCount is how often a segment occurs.
type SegmentCount struct {
	Segment string
	Count   int
}

// A RareSegment is a segment with the place where the file first has it.
type RareSegment struct {
	SegmentCount
	First Case
}

// A Column is a column's name and what it was used as.
type Column struct {
	Name, Role string
}

// String renders the report as plain text, with the first few cases of each change.
func (r Report) String() string { return r.render(3, 20) }

// Full is String with every case.
func (r Report) Full() string { return r.render(math.MaxInt, math.MaxInt) }

func (r Report) render(cases, rare int) string {
	var b strings.Builder
	r.renderSummary(&b)
	if len(r.Warnings) > 0 {
		b.WriteString("\nWarnings\n")
		for _, warning := range r.Warnings {
			fmt.Fprintf(&b, "  %s\n", warning)
		}
	}
	r.renderLanguages(&b)
	if len(r.Typos) > 0 {
		b.WriteString("\nLikely typos\n")
		for _, typo := range r.Typos[:min(rare, len(r.Typos))] {
			fmt.Fprintf(&b, "  %s %s (%s)\n", pad(typo.Segment, 4), typo.Place.describe(""), typo.Why)
		}
		renderRest(&b, "  ", len(r.Typos)-rare)
	}
	if len(r.Rare) > 0 {
		b.WriteString("\nRare segments\n")
		for _, s := range r.Rare[:min(rare, len(r.Rare))] {
			fmt.Fprintf(&b, "  %s ×%d  %s\n", pad(s.Segment, 4), s.Count, s.First.describe(""))
		}
		renderRest(&b, "  ", len(r.Rare)-rare)
	}
	b.WriteString("\nDropped, chosen or changed\n")
	if len(r.Changes) == 0 {
		b.WriteString("  nothing\n")
	}
	for _, change := range r.Changes {
		fmt.Fprintf(&b, "  %s: %d\n", change.What, change.Count)
		shown := change.Cases[:min(cases, len(change.Cases))]
		for _, c := range shown {
			fmt.Fprintf(&b, "    %s\n", c.describe(change.File))
		}
		renderRest(&b, "    ", change.Count-len(shown))
	}
	return b.String()
}

func (r Report) renderSummary(b *strings.Builder) {
	forms, gold := 0, ""
	unused := slices.DeleteFunc(slices.Clone(r.Candidates), func(name string) bool { return slices.Contains(r.Ancestors, name) })
	for _, l := range r.Languages {
		forms += l.Forms
		if l.Gold {
			gold = fmt.Sprintf(", %d of them gold", l.Forms)
		}
		unused = slices.DeleteFunc(unused, func(name string) bool { return name == l.Name })
	}
	fmt.Fprintf(b, "File      %s\nFormat    %s\nEncoding  %s\nSets      %d\nForms     %d%s\n", r.File, r.Format, r.Encoding, r.Sets, forms, gold)
	if r.Concepts > 0 {
		fmt.Fprintf(b, "Meanings  %d, with no cognate judgements yet\n", r.Concepts)
	}
	if len(r.Ancestors) > 0 {
		fmt.Fprintf(b, "Ancestors %s\n", strings.Join(r.Ancestors, ", "))
	}
	if len(r.Columns) > 0 {
		var columns []string
		for _, c := range r.Columns {
			columns = append(columns, fmt.Sprintf("%s (%s)", excerpt(c.Name), c.Role))
		}
		fmt.Fprintf(b, "Columns   %s\n", strings.Join(columns, ", "))
	}
	if len(unused) > 0 {
		fmt.Fprintf(b, "Not used  %s\n", strings.Join(unused, ", "))
	}
}

func (r Report) renderLanguages(b *strings.Builder) {
	const lineWidth = 78
	width := len("Languages") - 2
	for _, l := range r.Languages {
		width = max(width, uniseg.StringWidth(excerpt(l.Name)))
	}
	fmt.Fprintf(b, "\n%s  role       forms  coverage  segments  divided by\n", pad("Languages", width+2))
	for _, l := range r.Languages {
		role := "daughter"
		if l.Gold {
			role = "gold"
		}
		fmt.Fprintf(b, "  %s  %-8s  %6d  %7.1f%%  %8d  %s\n", pad(excerpt(l.Name), width), role, l.Forms,
			min(100, 100*float64(l.Forms)/float64(max(r.Sets, r.Concepts, 1))), len(l.Inventory), l.Segments)
	}
	b.WriteString("\nInventories, commonest first\n")
	for _, l := range r.Languages {
		fmt.Fprintf(b, "  %s\n   ", excerpt(l.Name))
		used := 3
		for _, s := range l.Inventory {
			next := 1 + uniseg.StringWidth(s.Segment)
			used += next
			if used > lineWidth {
				b.WriteString("\n   ")
				used = 3 + next
			}
			b.WriteString(" " + s.Segment)
		}
		b.WriteString("\n")
	}
}

func renderRest(b *strings.Builder, indent string, n int) {
	if n > 0 {
		fmt.Fprintf(b, "%s… and %d more\n", indent, n)
	}
}

func (c Case) describe(file string) string {
	text := strings.TrimSpace(fmt.Sprintf("%s line %d", file, c.Line))
	if c.Language != "" {
		text += ", " + excerpt(c.Language)
	}
	text += ": " + excerpt(c.Text)
	if c.Outcome != "" {
		text += " → " + excerpt(c.Outcome)
	}
	return text
}

func pad(text string, width int) string {
	return text + strings.Repeat(" ", max(0, width-uniseg.StringWidth(text)))
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
