package dataset

import (
	"cmp"
	"strings"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

// A style is how one language's forms are written. A cell alone cannot always
// tell: "ts" is one segment among spaced forms, and "a kasa" is two words among
// unspaced ones.
type style struct {
	mode       Segmentation    // without its bit for stress
	stress     bool            // is kept
	spaced     bool            // most forms have spaces between their segments
	wordTokens bool            // the column of segments holds whole words
	tied       bool            // affricates have tie bars
	glottal    bool            // an apostrophe is a glottal stop, not stress
	clicks     bool            // | || ! and = are clicks
	final      bool            // the forms are a profile's segments, to be taken as they are
	rimes      map[string]bool // segments that look like words, as aŋ does
	gapWords   []string        // such as NA, which stand for no form here
}

// An evidence is what some forms show of their style.
type evidence struct {
	forms, empty, capitalised int

	// Each of these counts spaced forms less unspaced ones.
	balance      int
	tokenBalance int // in a column of segments
	vowelBalance int // in forms of vowels alone, which may be phrases
	tokens       int // forms from a column of segments

	tied, stressMarks, glottalStops bool
	amongVowels, byConsonants       int // apostrophes

	// The first line with an apostrophe, a typed click, and a sign that may be one.
	apostropheLine, clickLine, maybeClickLine int

	rimes    map[string]bool
	gapsSeen map[string]sighting
}

// weigh counts, of what the spaces in text separate, the pieces that could be
// single segments and those that could not.
func weigh(text string) (segments, words int) {
	for token := range strings.FieldsSeq(text) {
		switch {
		case strings.Trim(token, "/,;~?*-+[]") == "":
		case isWordToken(token):
			words++
		default:
			segments++
		}
	}
	return segments, words
}

// isWordToken takes each side of a grapheme/sound token, and each of a group of
// sounds such as a.x, by itself.
func isWordToken(token string) bool {
	for side := range strings.FieldsFuncSeq(token, func(r rune) bool { return r == '/' || r == '.' }) {
		if len(side) > 1 && ipa.IsWord(side) {
			return true
		}
	}
	return false
}

// isSegmented reports whether text is mostly single segments between spaces.
func isSegmented(text string) bool {
	if !strings.Contains(text, " ") {
		return false
	}
	segments, words := weigh(text)
	return segments > max(words, 1)
}

// isVowelPhrase reports whether text could be words of vowels alone, as "ai ua" is.
func isVowelPhrase(text string) bool {
	for token := range strings.FieldsSeq(text) {
		if !ipa.IsSyllabic(token) {
			return false
		}
	}
	return true
}

// observe takes a cell as evidence.
func (e *evidence) observe(text string, tokens bool, line int) {
	if isMissing(text) {
		e.empty++
		return
	}
	if isGapWord(text) {
		e.sight(text, sighting{cells: 1, rows: 1, firstLine: line, lastLine: line})
		return
	}
	e.forms++
	if isCapitalised(text) {
		e.capitalised++
	}
	if !tokens {
		var p parser
		text = p.bare(text)
	}
	e.observeSigns(text, tokens, line)

	segments, words := weigh(text)
	lean := -words
	if segments+words > 1 {
		lean = cmp.Compare(segments, words)
	}
	switch {
	case tokens:
		e.tokens++
		if words > 0 || !isVowelPhrase(text) {
			e.tokenBalance += lean
		}
	case lean > 0 && isVowelPhrase(text):
		e.vowelBalance++
	default:
		e.balance += lean
	}
	if 0 < words && words <= segments {
		if e.rimes == nil {
			e.rimes = map[string]bool{}
		}
		for token := range strings.FieldsSeq(text) {
			e.rimes[token] = true
		}
	}
}

func (e *evidence) observeSigns(text string, tokens bool, line int) {
	e.tied = e.tied || ipa.HasTie(text)
	e.stressMarks = e.stressMarks || strings.Contains(text, "ˈ")
	e.glottalStops = e.glottalStops || strings.Contains(text, "ʔ")
	if !ipa.ClickSigns.In(text) && !ipa.Apostrophes.In(text) {
		return
	}
	if isSegmented(text) || tokens && strings.Contains(text, "/") {
		text = joinPlainTokens(text)
	}
	if e.clickLine == 0 && ipa.HasTypedClick(text) {
		e.clickLine = line
	}
	if e.maybeClickLine == 0 && ipa.MayHaveClick(text) {
		e.maybeClickLine = line
	}
	amongVowels, byConsonants := ipa.CountApostrophes(text)
	e.amongVowels += amongVowels
	e.byConsonants += byConsonants
	if amongVowels+byConsonants > 0 {
		e.apostropheLine = cmp.Or(e.apostropheLine, line)
	}
}

// joinPlainTokens makes a word of a segmented form, without the signs that only mark
// a token, as in 'a, !á/a and <<'>>.
func joinPlainTokens(text string) string {
	var b strings.Builder
	for token := range strings.FieldsSeq(text) {
		token = resolveSlashes(token)
		if ipa.IsSyllabic(token) {
			token = "a"
		}
		if !strings.HasPrefix(token, "<") {
			b.WriteString(token)
		}
	}
	return b.String()
}

func (e *evidence) sight(word string, more sighting) {
	if e.gapsSeen == nil {
		e.gapsSeen = map[string]sighting{}
	}
	seen := e.gapsSeen[word]
	if seen.lastLine == more.firstLine {
		more.rows-- // the same row in another language
	}
	e.gapsSeen[word] = sighting{seen.cells + more.cells, seen.rows + more.rows, cmp.Or(seen.firstLine, more.firstLine), more.lastLine}
}

// pool adds what another language shows of the file as a whole.
func (e *evidence) pool(other *evidence) {
	e.forms += other.forms
	e.empty += other.empty
	e.balance += other.balance
	e.tokenBalance += other.tokenBalance
	e.vowelBalance += other.vowelBalance
	e.tokens += other.tokens
	e.tied = e.tied || other.tied
	e.clickLine = cmp.Or(e.clickLine, other.clickLine)
	for word, seen := range other.gapsSeen {
		e.sight(word, seen)
	}
}

// style decides how a language is written. What all the daughters show settles
// what its own forms leave open.
func (e *evidence) style(all *evidence, opts Options) *style {
	s := &style{
		mode: opts.Segments.WithStress(false), stress: opts.Segments.KeepsStress(),
		tied: e.tied || all.tied, rimes: e.rimes,
		clicks:  opts.Clicks == "yes" || opts.Clicks == "" && e.clickLine+all.clickLine > 0,
		glottal: opts.Apostrophe == "glottal" || opts.Apostrophe == "" && e.apostrophesAreGlottal(),
	}
	s.wordTokens = e.tokens > 0 && s.mode != SegmentSpaces && cmp.Or(e.tokenBalance, all.tokenBalance) < 0
	spacedForms := func(e *evidence) int {
		if s.wordTokens {
			return e.balance + e.tokenBalance
		}
		return e.balance + e.tokens
	}
	s.spaced = cmp.Or(spacedForms(e), spacedForms(all), all.vowelBalance, e.vowelBalance) > 0
	s.gapWords = e.gapWords(all, s.spaced)
	return s
}

// apostrophesAreGlottal goes by the sign that the language lacks, or else by
// where its apostrophes stand.
func (e *evidence) apostrophesAreGlottal() bool {
	if e.stressMarks != e.glottalStops {
		return e.stressMarks
	}
	return e.amongVowels > 4*e.byConsonants
}

// keepsSpaces reports whether a form is segmented already.
func (s *style) keepsSpaces(text string, tokens bool) bool {
	if s.final || tokens && strings.ContainsAny(text, "/.") {
		return true
	}
	if s.spaced || tokens {
		anySegment := false
		for token := range strings.FieldsSeq(text) {
			if len(token) > len("aka") && !strings.ContainsAny(token, "/.<") && ipa.HasSyllables(token) {
				return false // a phrase, such as "a kasa"
			}
			anySegment = anySegment || s.rimes[token] || !isWordToken(token)
		}
		return anySegment
	}
	if !strings.Contains(text, " ") {
		return false
	}
	segments, words := weigh(text)
	return segments > 1 && words == 0 && !isVowelPhrase(text)
}

// segmentation returns the mode that auto mostly came to.
func (s *style) segmentation() Segmentation {
	switch {
	case s.mode != SegmentAuto:
		return s.mode
	case s.spaced:
		return SegmentSpaces
	}
	return SegmentIPA
}
