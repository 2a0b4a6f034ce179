package dataset

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/urwort/urwort/dataset/internal/grid"
	"github.com/urwort/urwort/dataset/internal/ipa"
)

// ParseForm reads one form as a person types it, by the same conventions as a
// table's cell: "*kanem", "/ˈkane/" or "k a n e". Its errors, which include
// there being no form, are of type *InputError.
func ParseForm(text string, seg Segmentation) (Form, error) {
	text, _ = grid.Clean(text)
	s := style{mode: seg.WithStress(false), stress: seg.KeepsStress(), tied: ipa.HasTie(text), spaced: isSegmented(text)}
	read, bad := s.parse(text, false)
	if bad != nil {
		return nil, bad
	}
	if len(read.form) == 0 {
		return nil, &InputError{Cause: fmt.Sprintf("%q has no segments", excerpt(text)), Fix: "type a word, such as kanem or k a n e m"}
	}
	return read.form, nil
}

var (
	missingSigns = ipa.SignsOf("-‐‑–—−?∅Ø*.…_ ")
	breakSigns   = ipa.SignsOf(" -‐‑–—+=_#◦") // between the morphemes of an unsegmented form
)

// isMissing recognises the signs for no form. They are never letters: only a
// whole column can show whether nan is a word.
func isMissing(text string) bool { return strings.TrimLeftFunc(text, missingSigns.Has) == "" }

func isSpreadsheetError(text string) bool {
	return strings.HasPrefix(text, "#") && slices.Contains([]string{"#NAME?", "#REF!", "#VALUE!", "#ERROR!", "#DIV/0!", "#NUM!", "#NULL!"}, text)
}

// A parsed cell is a form, and the kinds of change that reading it made.
type parsed struct {
	form    Form // empty if the cell has none
	breaks  []int
	changes []string
}

func (p *parsed) note(what string) {
	if !slices.Contains(p.changes, what) {
		p.changes = append(p.changes, what)
	}
}

// addBreak marks a boundary after the segments so far.
func (p *parsed) addBreak() {
	if n := len(p.form); n > 0 && (p.breaks == nil || p.breaks[len(p.breaks)-1] != n) {
		p.breaks = append(p.breaks, n)
	}
}

// trimBreaks removes a boundary that no segment came after.
func (p *parsed) trimBreaks() {
	p.breaks = slices.DeleteFunc(p.breaks, func(at int) bool { return at == len(p.form) })
	if len(p.breaks) == 0 {
		p.breaks = nil
	}
}

// A parser reads one cell.
type parser struct {
	*style
	parsed
	stressMark string // waiting for the next vowel
}

// parse reads a clean cell. With tokens set, the cell is from a column of segments.
func (s *style) parse(text string, tokens bool) (parsed, *InputError) {
	switch {
	case isMissing(text):
		return parsed{}, nil
	case isSureGapWord(text) || slices.Contains(s.gapWords, text):
		return parsed{changes: []string{gapWords}}, nil
	case isSpreadsheetError(text):
		return parsed{}, &InputError{Cause: fmt.Sprintf("%q is a spreadsheet's error, not a form", text),
			Fix: "format the cell as text and type it again, or a suffix such as -abil is taken for a formula"}
	case strings.Contains(text, string(utf8.RuneError)):
		return parsed{}, &InputError{Cause: fmt.Sprintf("%q has a character that was lost in a change of encoding", excerpt(text)),
			Fix: "save the original again as UTF-8"}
	}
	p := parser{style: s}
	tokens = tokens && !s.wordTokens
	sounds := p.soundsOf(text, tokens)
	if s.mode != SegmentSpaces && isSentence(sounds) {
		return parsed{}, &InputError{Cause: fmt.Sprintf("%q is a sentence, not a form", excerpt(text)), Fix: "move it to a column of notes"}
	}
	if len(sounds) > MaxFormLength*(maxSegmentBytes+len(" + ")) {
		return parsed{}, &InputError{Cause: fmt.Sprintf("%q is far past the limit of %d segments", excerpt(text), MaxFormLength), Fix: "shorten or remove it"}
	}
	if s.mode == SegmentSpaces || s.keepsSpaces(sounds, tokens) {
		p.readTokens(sounds)
	} else {
		p.readUnsegmented(p.standIns(sounds))
	}
	p.trimBreaks()
	if len(p.form) == 0 {
		return parsed{changes: []string{notForms}}, nil
	}
	if slices.Contains(p.form, "?") {
		p.note(innerQueries)
	}
	return p.parsed, checkLength(p.form, text)
}

// soundsOf removes all that is written around a form.
func (p *parser) soundsOf(text string, tokens bool) string {
	if strings.ContainsAny(text, "<&") && !strings.Contains(text, "<<") && markup.MatchString(text) {
		text = strings.TrimSpace(markup.ReplaceAllString(text, ""))
		p.note(remarks)
	}
	if !tokens {
		text = p.bare(text)
	}
	return p.dropDoubt(text)
}

// standIns respells the signs that stand in for glottal stops and clicks.
func (p *parser) standIns(text string) string {
	if p.mode == SegmentPaper || p.final {
		return text
	}
	if p.clicks {
		text = p.respell(text, ipa.Clicks(text), clicksRespelled)
	}
	return p.respell(text, ipa.GlottalStops(text, p.glottal), glottalStops)
}

func (p *parser) respell(text, respelled, what string) string {
	if respelled != text {
		p.note(what)
	}
	return respelled
}

// isSentence tells a remark in the place of a form from a phrase.
func isSentence(text string) bool {
	const shortest = 6 // words
	if strings.Count(text, " ") < shortest-1 {
		return false
	}
	segments, words := weigh(text)
	return segments+words >= shortest && words > 2*segments
}

// maxSegmentBytes is enough for a letter with thirty diacritics.
const maxSegmentBytes = 64

func checkLength(form Form, text string) *InputError {
	if len(form) > MaxFormLength {
		return &InputError{Cause: fmt.Sprintf("%q has %d segments, past the limit of %d", excerpt(text), len(form), MaxFormLength),
			Fix: "shorten or remove it"}
	}
	for _, segment := range form {
		if len(segment) > maxSegmentBytes {
			return &InputError{Cause: fmt.Sprintf("the segment %q is past the limit of %d bytes", excerpt(segment), maxSegmentBytes),
				Fix: "check the cell, and the choice of --segments"}
		}
	}
	return nil
}

// readUnsegmented divides a form at its boundaries, and each morpheme into segments.
func (p *parser) readUnsegmented(text string) {
	for {
		at := strings.IndexFunc(text, breakSigns.Has)
		if at < 0 {
			break
		}
		_, size := utf8.DecodeRuneInString(text[at:])
		p.divide(text[:at])
		p.addBreak()
		p.note(marksRemoved)
		text = text[at+size:]
	}
	p.divide(text)
	if p.mode == SegmentAuto && p.spaced && len(p.form) > 1 {
		p.note(unspacedForms)
	}
}

// divide adds the segments of unsegmented text.
func (p *parser) divide(text string) {
	var segments []string
	var removed []rune
	switch {
	case p.mode == SegmentPaper:
		segments, removed = ipa.SplitPaper(text)
	case p.stress:
		segments, removed = ipa.SplitStressed(text, p.tied)
	default:
		segments, removed = ipa.Split(text, p.tied)
	}
	if p.mode != SegmentPaper && (strings.Contains(text, "g") || ipa.Shorthands.In(text)) {
		p.note(respelled)
	}
	if len(removed) > 0 {
		p.note(marksRemoved)
	}
	if p.form == nil && !p.stress {
		p.form = segments // most forms are one morpheme, and need no copy
		return
	}
	for _, segment := range segments {
		p.add(segment)
	}
}

// add appends a segment. Stress that is kept moves to the next vowel.
func (p *parser) add(segment string) {
	if p.stress {
		if first, size := utf8.DecodeRuneInString(segment); strings.ContainsRune(ipa.StressMarks, first) {
			p.stressMark, segment = segment[:size], segment[size:]
		}
		if ipa.IsSyllabic(segment) {
			segment, p.stressMark = p.stressMark+segment, ""
		}
		segment = ipa.Compose(segment)
	}
	if segment != "" {
		p.form = append(p.form, segment)
	}
}
