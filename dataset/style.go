package dataset

import (
	"iter"
	"slices"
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
	long   map[string]bool // segments that look like words, such as the rime aŋ

	balance, forms, starred int // spaced forms less unspaced ones; all; those with *
}

// isSegmented reports whether text has spaces and at least half of what they
// separate could be single segments.
func isSegmented(text string) bool {
	if !strings.Contains(text, " ") {
		return false
	}
	segments, words := 0, 0
	for token := range strings.FieldsSeq(text) {
		switch {
		case strings.Trim(token, "/,;~?*-+[]") == "":
		case len(token) > 1 && !strings.Contains(token, "/") && ipa.IsWord(token):
			words++
		case strings.Contains(token, "/") && slices.ContainsFunc(strings.Split(token, "/"), ipa.IsWord):
			words++
		default:
			segments++
		}
	}
	return segments+words > 1 && segments >= words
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
	switch {
	case e.tokens:
		s.balance++
	case isSegmented(e.text):
		s.balance++
		for token := range strings.FieldsSeq(e.text) {
			if len(token) > 1 && ipa.IsWord(token) {
				s.long[token] = true
			}
		}
	case ipa.IsWord(e.text):
		s.balance--
	}
}

// keepsSpaces reports whether a form is segmented already.
func (s *style) keepsSpaces(text string) bool {
	tokens := strings.Fields(text)
	if s.spaced {
		return slices.ContainsFunc(tokens, func(token string) bool { return s.long[token] || !ipa.IsWord(token) })
	}
	return isSegmented(text) && !slices.ContainsFunc(tokens, func(token string) bool { return !strings.Contains(token, "/") && ipa.IsWord(token) })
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
