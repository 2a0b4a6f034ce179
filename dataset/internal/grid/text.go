package grid

import (
	"cmp"
	"iter"
	"strings"
)

// A Dialect is what is known beforehand about a text file.
type Dialect struct {
	Encoding  string // detected when empty
	Guess     bool   // a code page may be assumed, with a warning
	Delimiter byte   // chosen if it fits as well as any
	Quote     byte   // " when zero
	NoQuotes  bool
	Backslash bool // escapes a quote, instead of a second quote
}

var formats = map[byte]string{'\t': "TSV", ',': "CSV", ';': "CSV with semicolons", '|': "text with bars"}

// FromText reads a delimited file.
func FromText(file string, data []byte, d Dialect) (*Grid, error) {
	g := &Grid{File: file}
	text, err := g.Decode(data, d)
	if err != nil {
		return nil, err
	}
	text = g.blankBlocks(text)
	d.Quote = cmp.Or(d.Quote, '"')
	if rest, ok := strings.CutPrefix(text, "sep="); ok && len(rest) > 1 && rest[1] == '\n' {
		text, d.Delimiter = rest[1:], rest[0] // Excel's declaration
	} else {
		d.Delimiter = detectDelimiter(text, d)
	}
	g.Format = cmp.Or(formats[d.Delimiter], "delimited text")
	for r := range records(text, d) {
		if r.unclosed {
			return nil, g.Errorf(r.line, "close it, or remove it", "a quote is opened and never closed")
		}
		if strings.HasPrefix(r.cells[0], "```") { // a table pasted with its code fence
			continue
		}
		if err := g.add(r.line, r.cells); err != nil {
			return nil, err
		}
	}
	return g, nil
}

// detectDelimiter picks the delimiter that gives most of the first rows one
// same number of cells. A list with no delimiter gets the tab.
func detectDelimiter(text string, d Dialect) byte {
	const sample = 200
	best, bestShare := byte('\t'), 0.0
	for _, d.Delimiter = range []byte{cmp.Or(d.Delimiter, '\t'), '\t', ';', ',', '|'} {
		widths, rows, divided, most := map[int]int{}, 0, 0, 0
		for r := range records(text, d) {
			first := strings.TrimSpace(r.cells[0])
			if len(r.cells) == 1 && (first == "" || strings.ContainsAny(first[:1], "#@`")) {
				continue
			}
			if len(r.cells) > 1 {
				divided++
				widths[len(r.cells)]++
				most = max(most, widths[len(r.cells)])
			}
			rows++
			if rows == sample {
				break
			}
		}
		if 2*divided < rows || divided == 0 {
			continue
		}
		// Commas and semicolons also separate variants, but tabs only cells.
		if d.Delimiter == '\t' {
			return d.Delimiter
		}
		if share := float64(most) / float64(rows); share > bestShare {
			best, bestShare = d.Delimiter, share
		}
	}
	return best
}

type record struct {
	line     int
	cells    []string // reused by the next record
	unclosed bool
}

// records parses as RFC 4180 does, but takes a quote literally unless it
// encloses a whole cell. encoding/csv cannot: with lazy quotes, one "gloss" at
// the start of a TSV cell swallows the rows after it.
func records(text string, d Dialect) iter.Seq[record] {
	return func(yield func(record) bool) {
		r := record{line: 1}
		for rest := text; rest != ""; {
			r.cells, r.unclosed = r.cells[:0], false
			lines := 1
			for more := true; more; {
				cell, end, unclosed := d.quoted(rest)
				if end == 0 {
					for end < len(rest) && rest[end] != d.Delimiter && rest[end] != '\n' {
						end++
					}
					cell = rest[:end]
				} else {
					lines += strings.Count(cell, "\n")
				}
				r.cells, r.unclosed = append(r.cells, cell), r.unclosed || unclosed
				more = end < len(rest) && rest[end] != '\n' && len(r.cells) <= MaxColumns
				rest = rest[min(end+1, len(rest)):]
			}
			if !yield(r) {
				return
			}
			r.line += lines
		}
	}
}

// quoted reads a quoted cell from the start of text. Its end is 0 if there is none.
func (d Dialect) quoted(text string) (cell string, end int, unclosed bool) {
	start := len(text) - len(strings.TrimLeft(text, " "))
	if d.NoQuotes || d.Delimiter == ' ' && start > 0 || start == len(text) || text[start] != d.Quote {
		return "", 0, false
	}
	escape := d.Quote
	if d.Backslash {
		escape = '\\'
	}
	for i := start + 1; i < len(text); i++ {
		if text[i] == escape && i+1 < len(text) && text[i+1] == d.Quote {
			i++
		} else if text[i] == d.Quote {
			cell, end = text[start+1:i], i+1
			for end < len(text) && text[end] == ' ' && d.Delimiter != ' ' {
				end++
			}
			// Two stray quotes, rows apart, do not make a cell of those rows.
			stray := d.Delimiter == '\t' && strings.Contains(cell, "\t") && strings.Contains(cell, "\n")
			if stray || end < len(text) && text[end] != d.Delimiter && text[end] != '\n' {
				return "", 0, false
			}
			return strings.ReplaceAll(cell, string([]byte{escape, d.Quote}), string([]byte{d.Quote})), end, false
		}
	}
	return "", 0, d.Delimiter != '\t'
}
