package dataset

import (
	"cmp"
	"iter"
	"strings"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

// A style is how one language's forms are written. A cell alone cannot always
// tell: "ts" is one segment among spaced forms, and "a kasa" is two words among
// unspaced ones.
type style struct {
	mode   Segmentation
	spaced bool            // most forms have spaces between their segments
	tied   bool            // affricates have tie bars
	long   map[string]bool // the segments of forms in which some look like words, as the rime aŋ does

	balance, forms, starred int // spaced forms less unspaced ones; all; those with *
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

// isWordToken takes each side of a grapheme/sound token by itself.
func isWordToken(token string) bool {
	for side := range strings.SplitSeq(token, "/") {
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

// observe takes a form as evidence of the style.
func (s *style) observe(e entry) {
	if isMissing(e.text) {
		return
	}
	s.forms++
	if e.text[0] == '*' {
		s.starred++
	}
	s.tied = s.tied || ipa.HasTie(e.text)
	if e.tokens {
		s.balance++
		return
	}
	var p parser
	text := p.firstVariant(p.dropRemarks(e.text))
	segments, words := weigh(text)
	if segments+words > 1 {
		s.balance += cmp.Compare(segments, words)
	} else {
		s.balance -= words
	}
	if 0 < words && words <= segments {
		for token := range strings.FieldsSeq(text) {
			s.long[token] = true
		}
	}
}

// keepsSpaces reports whether a form is segmented already.
func (s *style) keepsSpaces(text string) bool {
	if s.spaced {
		for token := range strings.FieldsSeq(text) {
			if s.long[token] || !isWordToken(token) {
				return true
			}
		}
		return false
	}
	if !strings.Contains(text, " ") {
		return false
	}
	segments, words := weigh(text)
	return segments > 1 && words == 0
}

// detectStyles returns a style for each chosen language and nil for the others.
// Daughters settle each other's doubts and the gold language's, never the reverse.
func detectStyles(entries iter.Seq[entry], languages int, daughters []int, gold int, mode Segmentation) []*style {
	styles := make([]*style, languages)
	for _, language := range append([]int{gold}, daughters...) {
		if language >= 0 {
			styles[language] = &style{mode: mode, long: map[string]bool{}}
		}
	}
	for e := range entries {
		if s := styles[e.language]; s != nil {
			s.observe(e)
		}
	}
	balance, tied := 0, false
	for _, language := range daughters {
		balance, tied = balance+styles[language].balance, tied || styles[language].tied
	}
	for _, s := range styles {
		if s != nil {
			s.spaced, s.tied = s.balance > 0 || s.balance == 0 && balance > 0, s.tied || tied
		}
	}
	return styles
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
