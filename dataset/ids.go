package dataset

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var (
	withDecimals = regexp.MustCompile(`^(-?\d+)\.0+$`)
	withExponent = regexp.MustCompile(`^-?\d(?:\.\d+)?[eE]\+0?\d$`)
	// A spreadsheet may show -4 as (4) or 4-, and a word processor as −4.
	asNegative    = regexp.MustCompile(`^(?:\((\d+)\)|(\d+)-|[−–](\d+))$`)
	withThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.0+)?\??$`)
	withThinSpace = regexp.MustCompile(`^-?[1-9]\d{0,2}(?: \d{3})+\??$`)
)

// canonicalID undoes what data frames and spreadsheets do to whole numbers: 1.0
// is 1, and 1,200, 1.2e+03 and １２００ are 1200.
func canonicalID(id string) string {
	if strings.ContainsFunc(id, func(r rune) bool { return '０' <= r && r <= '９' }) {
		id = width.Narrow.String(id)
	}
	if !strings.ContainsAny(id, ".,+") {
		return id
	}
	if withExponent.MatchString(id) {
		number, _ := strconv.ParseFloat(id, 64) // the pattern admits only numbers
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	if withThousands.MatchString(id) {
		id = strings.ReplaceAll(id, ",", "")
	}
	return withDecimals.ReplaceAllString(id, "$1")
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// An idColumn reads the cells of a column of cognate ids.
type idColumn struct {
	partial   bool            // it has an id for each morpheme
	separator string          // between ids, if the file declares one
	listed    map[string]bool // the sets that the file lists, whose ids mean nothing else
	thousands string          // the sign that groups the digits of one number, if any does
}

// split returns the ids in a cell.
func (c idColumn) split(cell string) []string {
	switch {
	case c.listed[cell]:
		return []string{cell}
	case c.separator != "":
		return slices.DeleteFunc(strings.Split(cell, c.separator), func(id string) bool { return strings.TrimSpace(id) == "" })
	case c.thousands == " " && withThinSpace.MatchString(cell):
		return []string{strings.ReplaceAll(cell, " ", "")}
	case withExponent.MatchString(cell):
		return []string{cell}
	case c.thousands == ",":
		return strings.Fields(cell)
	case c.partial:
		return splitAt(cell, " \n,;+")
	case !strings.ContainsFunc(cell, unicode.IsLetter):
		return splitAt(strings.ReplaceAll(cell, " ?", "?"), " \n,;")
	}
	// Names have commas of their own, as in "to cut, hack".
	ids := splitAt(cell, "\n,;")
	if slices.ContainsFunc(ids, func(id string) bool { return !hasDigit(id) && !c.listed[id] }) {
		return []string{cell}
	}
	return ids
}

// judgement reads one id. Its Set is empty if the id assigns none.
func (c idColumn) judgement(id string) Judgement {
	id = oneLine(id)
	if c.listed[id] {
		return Judgement{Set: id}
	}
	if isMissing(id) || isGapWord(id) || isSpreadsheetError(id) {
		return Judgement{}
	}
	// A concept such as "who?" may serve as an id, and is in no doubt.
	var j Judgement
	if sure := strings.Trim(id, "? "); sure != id && (hasDigit(sure) || len(sure) == 1 || c.listed[sure]) {
		id, j.Doubtful = sure, true
	}
	j.Set = canonicalID(id)
	if !isNumber(j.Set) {
		j.Set = asNegative.ReplaceAllString(j.Set, "-$1$2$3")
	}
	if j.Set == "0" && !c.listed["0"] {
		return Judgement{}
	}
	j.Loan = j.Set[0] == '-' && isNumber(j.Set[1:])
	return j
}

// assigns reports whether a cell puts its word in any set.
func (c idColumn) assigns(cell string) bool {
	return slices.ContainsFunc(c.split(cell), func(id string) bool { return c.judgement(id).Set != "" })
}

// detectThousands decides whether 1,200 is one id or two. It is one if no cell is
// plainly a list, and no number that large is written without the sign.
func (s *source) detectThousands(c *idColumn, name string, column int) {
	if c.separator != "" {
		return
	}
	for _, sign := range []string{",", " "} {
		var example *Word
		plain := false
		for i := range s.list.Words {
			w := &s.list.Words[i]
			if !s.isWitness(w.Language) {
				continue
			}
			numbers, pattern := []string{w.Cells[column]}, withThinSpace
			if sign == "," {
				numbers, pattern = strings.Fields(w.Cells[column]), withThousands
			}
			for _, number := range numbers {
				hasSign := strings.Contains(number, sign)
				if !hasSign || !pattern.MatchString(number) {
					plain = plain || hasSign || len(number) > 3 && isNumber(number)
				} else if example == nil {
					example = w
				}
			}
		}
		if example != nil && !plain && (sign == "," || !c.partial) {
			c.thousands = sign
			s.warn("in %s, %q on line %d can be one id or two, and is read as one number; if it is two, separate them with a semicolon",
				excerpt(name), excerpt(example.Cells[column]), example.Line)
			return
		}
	}
}
