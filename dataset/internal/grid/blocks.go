package grid

import (
	"regexp"
	"strings"
)

// blockTag matches a line that is one tag, as in LingPy's <msa id="1"> … </msa>,
// with whatever quotes and empty cells a spreadsheet added.
var blockTag = regexp.MustCompile(`^[\t,; ]*"?<(/?)([A-Za-z]+)(?:[\t,; ][^<>]*)?>"?[\t,;" ]*$`)

// A block is the lines from an opening tag to its closing one, both included.
type block struct{ first, last int }

func findBlocks(lines []string) []block {
	type tag struct {
		line    int
		name    string
		closing bool
	}
	var tags []tag
	lastClosed := map[string]int{}
	for i, line := range lines {
		if !strings.Contains(line, "<") {
			continue
		}
		if match := blockTag.FindStringSubmatch(line); match != nil {
			t := tag{line: i, name: strings.ToLower(match[2]), closing: match[1] != ""}
			tags = append(tags, t)
			if t.closing {
				lastClosed[t.name] = i
			}
		}
	}
	var blocks []block
	var open tag
	for _, t := range tags {
		switch {
		case open.name == "" && !t.closing && lastClosed[t.name] > t.line:
			open = t
		case open.name == t.name && t.closing:
			blocks = append(blocks, block{open.line, t.line})
			open = tag{}
		}
	}
	return blocks
}

// blankBlocks empties the lines of a text's blocks, before their content can be
// taken for quotes or delimiters.
func (g *Grid) blankBlocks(text string) string {
	if !strings.Contains(text, "</") || strings.Count(text, "\n") > 2*MaxRows {
		return text
	}
	lines := strings.Split(text, "\n")
	for _, b := range findBlocks(lines) {
		opening, _ := Clean(lines[b.first])
		g.Blocks = append(g.Blocks, Row{Line: b.first + 1, Cells: []string{opening}})
		clear(lines[b.first : b.last+1])
	}
	return strings.Join(lines, "\n")
}

// dropBlocks removes the blocks from rows that were read already.
func (g *Grid) dropBlocks() {
	firstCells := make([]string, len(g.Rows))
	for i, row := range g.Rows {
		if row.Filled() == 1 {
			firstCells[i] = strings.Join(row.Cells, "")
		}
	}
	var rows []Row
	next := 0
	for _, b := range findBlocks(firstCells) {
		g.Blocks = append(g.Blocks, g.Rows[b.first])
		rows = append(rows, g.Rows[next:b.first]...)
		next = b.last + 1
	}
	if next > 0 {
		g.Rows = append(rows, g.Rows[next:]...)
	}
}
