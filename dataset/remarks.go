package dataset

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

const variantSeparators = ",;~∼\n/"

var (
	remarkSigns  = ipa.SignsOf("(<‘“\"'[{←")
	variantSigns = ipa.SignsOf(variantSeparators)

	markup = regexp.MustCompile(`</?(?:b|i|u|em|strong|span|font|p|br)\b[^<>]*>|&nbsp;`)
	// A gloss, pronunciation or spelling after the form: kane ‘dog’, cane [kane], kane {cane}.
	trailer     = regexp.MustCompile(` (?:‘[^‘’]+’|“[^“”]+”|"[^"]+"|'[^']+'|\[[^\[\]]+\]|\{[^{}]+\}|<.*|←.*)$`)
	parenthesis = regexp.MustCompile(` ?\([^()]*\)`)
)

// dropRemarks removes what is written beside a form. Parentheses within the word,
// as in kane(m), hold optional sounds, which stay.
func (p *parser) dropRemarks(text string) string {
	if !remarkSigns.In(text) {
		return text
	}
	if at := trailer.FindStringIndex(text); at != nil {
		before, after := text[:at[0]], text[at[0]:]
		isVariant := before == "" || strings.ContainsAny(before[len(before)-1:], ",;~/")
		if !isVariant && (ipa.IsWord(after) || !isSegmented(before)) {
			text = before
			p.note(remarks)
		}
	}
	outside := strings.TrimSpace(parenthesis.ReplaceAllString(text, ""))
	return strings.TrimSpace(parenthesis.ReplaceAllStringFunc(text, func(group string) string {
		space, inner, _ := strings.Cut(strings.TrimSuffix(group, ")"), "(")
		detached := space != "" || strings.HasPrefix(text, group+" ")
		sounds := isSegmented(outside) && !strings.Contains(inner, ".") && (isSegmented(inner) || !ipa.IsWord(inner))
		if outside != "" && (isMissing(inner) || detached && !sounds) {
			p.note(remarks)
			return ""
		}
		p.note(optionalKept)
		return space + p.firstVariant(inner)
	}))
}

// firstVariant picks from a/b, a, b or a ~ b. Enclosing slashes go the same way,
// as variants that are empty.
func (p *parser) firstVariant(text string) string {
	if !variantSigns.In(text) {
		return text
	}
	separators := variantSeparators
	if hasSoundTokens(text) {
		separators = strings.TrimSuffix(separators, "/")
	}
	variants := slices.DeleteFunc(splitAt(text, separators), isMissing)
	switch {
	case len(variants) == 0:
		return ""
	case len(variants) > 1:
		p.note(variantsChosen)
	case variants[0] != text:
		p.note(marksRemoved)
	}
	return variants[0]
}

// hasSoundTokens tells "k á/a n e", where the slash is within a segment, from the
// variants "k a n/k a m", which resemble each other.
func hasSoundTokens(text string) bool {
	sides := splitAt(text, "/")
	if len(sides) < 2 || !isSegmented(text) || strings.Contains(text, " /") || strings.Contains(text, "/ ") || text[0] == '/' {
		return false
	}
	a, b := strings.Fields(sides[0]), strings.Fields(sides[1])
	grapheme, sound := a[len(a)-1], b[0]
	endsDiffer := a[0] != sound && grapheme != b[len(b)-1]
	isAccented := grapheme != sound && strings.Contains(norm.NFD.String(grapheme), sound)
	return min(len(a), len(b)) == 1 || endsDiffer && (len(a) != len(b) || isAccented)
}

// dropDoubt removes a question mark before or after a form.
func (p *parser) dropDoubt(text string) string {
	sure := strings.Trim(text, "? ")
	if sure != text {
		p.note(doubts)
	}
	return sure
}

// bare reduces a cell to one form, without remarks or further variants.
func (p *parser) bare(text string) string { return p.firstVariant(p.dropRemarks(text)) }

// synonymsIn divides a cell at the commas, semicolons, slashes and line breaks
// that are not within brackets or a quoted gloss.
func synonymsIn(text string) []string {
	separators := ",;\n/"
	if hasSoundTokens(text) {
		separators = strings.TrimSuffix(separators, "/")
	}
	var words []string
	start, depth := 0, 0
	for i, r := range text {
		switch {
		case strings.ContainsRune("([{“", r), r == '‘' && strings.Contains(text[i:], "’"):
			depth++
		case strings.ContainsRune(")]}”’", r):
			depth = max(0, depth-1)
		case depth == 0 && strings.ContainsRune(separators, r):
			words = append(words, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
	}
	return slices.DeleteFunc(append(words, strings.TrimSpace(text[start:])), isMissing)
}

// splitAt divides text at any of the marks, leaving out empty pieces.
func splitAt(text, marks string) []string {
	var parts []string
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(marks, r) }) {
		if trimmed := strings.TrimSpace(part); trimmed != "" {
			parts = append(parts, trimmed)
		}
	}
	return parts
}
