package dataset

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset/internal/grid"
	"github.com/urwort/urwort/dataset/internal/ipa"
)

// ParseForm reads one form as a person types it, by the same conventions as a
// table's cell: "*kanem", "/ˈkane/" or "k a n e". Its errors, which include
// there being no form, are of type *InputError.
func ParseForm(text string, seg Segmentation) (Form, error) {
	text, _ = grid.Clean(text)
	s := style{mode: seg, tied: ipa.HasTie(text), spaced: isSegmented(text)}
	form, _, bad := s.parse(text, false)
	if bad != nil {
		return nil, bad
	}
	if len(form) == 0 {
		return nil, &InputError{Cause: fmt.Sprintf("%q has no segments", excerpt(text)), Fix: "type a word, such as kanem or k a n e m"}
	}
	return form, nil
}

// isMissing recognises the signs for no form. They are never letters: nan and NA
// are words.
func isMissing(text string) bool { return strings.Trim(text, "-‐‑–—−?∅Ø*.…_ ") == "" }

func isSpreadsheetError(text string) bool {
	return strings.HasPrefix(text, "#") && slices.Contains([]string{"#NAME?", "#REF!", "#VALUE!", "#ERROR!", "#DIV/0!", "#NUM!", "#NULL!"}, text)
}

// A parser reads one cell and keeps track of what it changes.
type parser struct {
	*style
	changes []string
}

func (p *parser) note(what string) {
	if !slices.Contains(p.changes, what) {
		p.changes = append(p.changes, what)
	}
}

// parse reads a clean cell. It returns no form for a missing one, and the kinds
// of change that it made. With tokens set, the cell is known to be segmented.
func (s *style) parse(text string, tokens bool) (Form, []string, *InputError) {
	switch {
	case isMissing(text):
		return nil, nil, nil
	case text == "#N/A" || strings.EqualFold(text, "n/a"):
		return nil, []string{notForms}, nil
	case isSpreadsheetError(text):
		return nil, nil, &InputError{Cause: fmt.Sprintf("%q is a spreadsheet's error, not a form", text),
			Fix: "format the cell as text and type it again, or a suffix such as -abil is taken for a formula"}
	case strings.ContainsRune(text, utf8.RuneError):
		return nil, nil, &InputError{Cause: fmt.Sprintf("%q has a character that was lost in a change of encoding", excerpt(text)),
			Fix: "save the original again as UTF-8"}
	}
	p := parser{style: s}
	if strings.ContainsAny(text, "<&") && markup.MatchString(text) {
		text = strings.TrimSpace(markup.ReplaceAllString(text, ""))
		p.note(remarks)
	}
	if !tokens {
		text = p.firstVariant(p.dropRemarks(text))
	}
	text = p.dropDoubt(text)
	if tokens || s.mode == SegmentSpaces || s.keepsSpaces(text) {
		text, tokens = p.resolveTokens(text), true
	}
	var form Form
	var removed []rune
	switch {
	case s.mode == SegmentPaper:
		form, removed = ipa.SplitPaper(text)
	case s.mode == SegmentSpaces || s.mode == SegmentAuto && tokens:
		form = strings.Fields(norm.NFC.String(ipa.Expand(text, s.tied)))
	default:
		form, removed = ipa.Split(text, s.tied)
		if s.mode == SegmentAuto && s.spaced && len(form) > 1 {
			p.note(unspacedForms)
		}
		if strings.Contains(text, "g") {
			p.note(respelled)
		}
	}
	if strings.ContainsAny(text, ipa.Shorthands) && s.mode != SegmentPaper {
		p.note(respelled)
	}
	if slices.ContainsFunc(removed, func(r rune) bool { return r != ' ' || !tokens }) {
		p.note(marksRemoved)
	}
	if slices.Contains(form, "?") {
		p.note(innerQueries)
	}
	switch {
	case len(form) == 0:
		return nil, []string{notForms}, nil
	case len(form) > MaxFormLength:
		return nil, nil, &InputError{Cause: fmt.Sprintf("%q has %d segments, past the limit of %d", excerpt(text), len(form), MaxFormLength),
			Fix: "shorten or remove it"}
	}
	return form, p.changes, nil
}

var (
	markup = regexp.MustCompile(`</?(?:b|i|u|em|strong|span|font|p|br)\b[^<>]*>|&nbsp;`)
	// A gloss or a pronunciation after the form: kane ‘dog’, cane [kane].
	trailer     = regexp.MustCompile(` (?:‘[^‘’]+’|“[^“”]+”|"[^"]+"|'[^']+'|\[[^\[\]]+\]|<.*|←.*)$`)
	parenthesis = regexp.MustCompile(` ?\([^()]*\)`)
)

// dropRemarks removes what is written beside a form. Parentheses within the word,
// as in kane(m), hold optional sounds, which stay.
func (p *parser) dropRemarks(text string) string {
	if !strings.ContainsAny(text, "(<‘“\"'[←") {
		return text
	}
	if at := trailer.FindStringIndex(text); at != nil {
		before, after := text[:at[0]], text[at[0]:]
		if !strings.ContainsAny(before[len(before)-1:], ",;~/") && (ipa.IsWord(after) || !isSegmented(before)) {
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
	separators := ",;~∼\n/"
	if !strings.ContainsAny(text, separators) {
		return text
	}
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
	return min(len(a), len(b)) == 1 || len(a) != len(b) && a[0] != b[0] && a[len(a)-1] != b[len(b)-1]
}

// dropDoubt removes a question mark before or after a form.
func (p *parser) dropDoubt(text string) string {
	sure := strings.Trim(text, "? ")
	if sure != text {
		p.note(doubts)
	}
	return sure
}

// resolveTokens reduces a segmented form to its sounds: it drops the marks around
// it and the boundaries within it, and reads grapheme/sound as the sound.
func (p *parser) resolveTokens(text string) string {
	bare := strings.TrimRight(strings.TrimLeft(text, "*[⟨-– "), "*]⟩-– ")
	tokens := strings.Fields(bare)
	sounds := tokens[:0]
	for _, token := range tokens {
		if _, sound, ok := strings.Cut(token, "/"); ok {
			token = sound[strings.LastIndexByte(sound, '/')+1:]
			p.note(graphemes)
		}
		if strings.Trim(token, "+_#◦.-*∅Ø\u200c\u200d") != "" {
			sounds = append(sounds, token)
		}
	}
	if bare != text || len(sounds) < len(tokens) {
		p.note(marksRemoved)
	}
	return strings.Join(sounds, " ")
}
