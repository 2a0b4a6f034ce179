// Package ipa divides phonetic transcriptions into segments.
package ipa

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A class is what a character does in a transcription.
type class uint8

const (
	letter    class = iota // starts a segment
	diacritic              // belongs to the letter before it
	modifier               // belongs to the letter before it or, failing that, after it
	tie                    // joins the letters on either side
	tone                   // a run of these is a segment
	stress                 // is no part of any segment
	boundary               // the same, and nothing joins across it
)

const (
	tones       = "˥˦˧˨˩꜒꜓꜔꜕꜖⁰¹²³⁴⁵⁶⁷⁸⁹⁻0123456789↗↘ꜛꜜ"
	apostrophes = "'’‘`´"
	stresses    = StressMarks + apostrophes
	brackets    = "()[]{}⟨⟩"
	boundaries  = " -‐‑–—.+=_#‿|‖·◦*\"“”\u200c\u200d" + brackets
	prenasals   = "ⁿᵐᵑᶬᶮᶯᶰ"
	vowels      = "aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏɿʅʮʯᴀᴇᵻᵿɩɷıAEIOUV"
	tieAbove    = '\u0361'
	tieBelow    = '\u035c'
)

var commonClasses = func() (classes [commonRunes]class) {
	for r := range classes {
		classes[r] = searchClass(rune(r))
	}
	return classes
}()

func classify(r rune) class {
	if int(r) < len(commonClasses) {
		return commonClasses[r]
	}
	return searchClass(r)
}

func searchClass(r rune) class {
	switch {
	case r == tieAbove || r == tieBelow:
		return tie
	case unicode.IsMark(r):
		return diacritic
	case strings.ContainsRune(tones, r):
		return tone
	case strings.ContainsRune(stresses, r):
		return stress
	case strings.ContainsRune(boundaries, r):
		return boundary
	case r != '^' && unicode.In(r, unicode.Lm, unicode.Sk), '₀' <= r && r <= '₉':
		return modifier
	}
	return letter
}

// isAffricate reports whether a stop and a sibilant are one sound in a
// transcription that has no tie bars.
func isAffricate(stop, release rune) bool {
	switch stop {
	case 't':
		return strings.ContainsRune("sʃɕʂ", release)
	case 'd':
		return strings.ContainsRune("zʒʑʐ", release)
	}
	return stop == 'ʈ' && release == 'ʂ' || stop == 'ɖ' && release == 'ʐ'
}

// Split divides a transcription into segments, in NFC. A segment is a letter
// with its diacritics and length, two tied letters, or a tone. Stress and
// boundary marks are returned apart, as removed.
//
// When tied is set the writer is known to use tie bars, so that an untied tʃ is
// a cluster; otherwise it is an affricate.
func Split(text string, tied bool) (segments []string, removed []rune) {
	text, removed = openBrackets(standardise(text, tied))
	text = decompose(markEjectives(text))
	segments = make([]string, 0, utf8.RuneCountInString(text))
	var (
		start       int  // of the current segment
		first, last rune // its first character, and its last that is not a diacritic
		hasLetter   bool
	)
	flush := func(end int) {
		if start < end {
			segments = append(segments, Compose(text[start:end]))
		}
		start, first, last, hasLetter = end, 0, 0, false
	}
	for i, r := range text {
		_, size := utf8.DecodeRuneInString(text[i:])
		rest := text[i+size:]
		c, afterTone := classify(r), classify(last) == tone
		if afterTone && continuesTone(r, rest) {
			continue
		}
		switch c {
		case stress, boundary:
			flush(i)
			removed, start = append(removed, r), len(text)-len(rest)
			continue
		case tone:
			if !afterTone || isToneLetter(r) != isToneLetter(last) {
				flush(i)
			}
		case modifier:
			next, _ := utf8.DecodeRuneInString(rest)
			if afterTone || hasLetter && isPrenasal(first, r, next) {
				flush(i)
			}
		case letter:
			joined := classify(last) == tie || !tied && isAffricate(last, r)
			if afterTone || hasLetter && !joined {
				flush(i)
			}
			hasLetter = true
		}
		first = cmp.Or(first, r)
		if c != diacritic {
			last = r
		}
	}
	flush(len(text))
	return segments, removed
}

var bracketSigns = SignsOf(brackets)

// openBrackets removes the brackets between a letter and its diacritics, as in [k]ʰ.
func openBrackets(text string) (opened string, removed []rune) {
	if !bracketSigns.In(text) {
		return text, nil
	}
	var b strings.Builder
	for i, r := range text {
		if bracketSigns.Has(r) {
			next, _ := utf8.DecodeRuneInString(strings.TrimLeft(text[i:], brackets))
			if c := classify(next); c == diacritic || c == tie || c == modifier {
				removed = append(removed, r)
				continue
			}
		}
		b.WriteRune(r)
	}
	return b.String(), removed
}

// continuesTone reports whether a character after a tone is part of it: the
// glottal catch of ˦ˀ˥ or ˧ʔ˥, or a modifier that no letter follows.
func continuesTone(r rune, rest string) bool {
	next, _ := utf8.DecodeRuneInString(rest)
	if r == 'ʔ' {
		return IsTone(next)
	}
	return classify(r) == modifier && (rest == "" || classify(next) != letter && classify(next) != modifier)
}

// ejective matches the apostrophe of k'a, but not that of kan'ta, which is stress.
var ejective = regexp.MustCompile(`([ptʈckqʃɬ]ʷ?|t\x{361}?s)['’]([` + vowels + `]|\PL|$)`)

func markEjectives(text string) string {
	if !strings.Contains(text, "'") && !strings.Contains(text, "’") {
		return text
	}
	return ejective.ReplaceAllString(decompose(text), "${1}ʼ$2")
}

// isPrenasal tells the ⁿ of aⁿda from that of dⁿa, a nasal release.
func isPrenasal(before, mark, after rune) bool {
	return strings.ContainsRune(prenasals, mark) && isVowel(before) &&
		unicode.IsLetter(after) && classify(after) == letter && !isVowel(after)
}

// IsTone reports whether a character writes a tone.
func IsTone(r rune) bool { return classify(r) == tone }

// isToneLetter tells Chao's tone letters from tone numbers, with which they do not mix.
func isToneLetter(r rune) bool { return unicode.Is(unicode.Sk, r) }

var vowelSigns = SignsOf(vowels)

func isVowel(r rune) bool { return vowelSigns.Has(r) }

// baseOf returns a letter without the diacritics that are composed with it.
func baseOf(r rune) rune {
	if r < utf8.RuneSelf {
		return r
	}
	var encoded [utf8.UTFMax]byte
	if parts := norm.NFD.Properties(utf8.AppendRune(encoded[:0], r)).Decomposition(); parts != nil {
		r, _ = utf8.DecodeRune(parts)
	}
	return r
}

// SplitPaper divides a transcription as He, Tomlin and Klein (2023) do: stress,
// length, hyphens, aspiration, palatalisation and nasalisation are removed, and
// each remaining code point is a segment.
func SplitPaper(text string) (segments []string, removed []rune) {
	kept := strings.Map(func(r rune) rune {
		if c := classify(r); c == stress || c == boundary || strings.ContainsRune("ːʲʰ\u0303", r) {
			removed = append(removed, r)
			return -1
		}
		return r
	}, decompose(standardise(text, false)))
	for _, r := range Compose(kept) {
		segments = append(segments, string(r))
	}
	return segments, removed
}

// HasTie reports whether text has a tie bar.
func HasTie(text string) bool {
	return strings.ContainsRune(text, tieAbove) || strings.ContainsRune(text, tieBelow)
}

// IsWord reports whether text is too much to be a single segment: it has both a
// vowel and a consonant, five letters, or two of a script that the IPA does not use.
func IsWord(text string) bool {
	var letters, vowelLetters, foreign int
	for i, r := range text {
		if r >= utf8.RuneSelf {
			if parts := norm.NFD.PropertiesString(text[i:]).Decomposition(); parts != nil {
				r, _ = utf8.DecodeRune(parts)
			}
		}
		if !isLetter(r) {
			continue
		}
		letters++
		if isVowel(r) {
			vowelLetters++
		} else if r >= utf8.RuneSelf && !unicode.Is(unicode.Latin, r) && !strings.ContainsRune("βθχ", r) {
			foreign++
		}
	}
	return 0 < vowelLetters && vowelLetters < letters || letters >= 5 || foreign >= 2
}

// HasSyllables reports whether text has a consonant between two vowels, as no single
// segment does.
func HasSyllables(text string) bool {
	vowel, closed := false, false
	for _, r := range text {
		switch {
		case !isLetter(r):
		case !isVowel(baseOf(r)):
			closed = vowel
		case closed:
			return true
		default:
			vowel = true
		}
	}
	return false
}

// Graphemes divides a spelling where Split would, but changes and removes nothing.
func Graphemes(text string, tied bool) []string {
	var graphemes []string
	start := 0
	for i, r := range text {
		segments, removed := Split(text[start:i]+string(r), tied)
		if start < i && (len(segments) > 1 || len(removed) > 0) {
			graphemes = append(graphemes, text[start:i])
			start = i
		}
	}
	if start < len(text) {
		graphemes = append(graphemes, text[start:])
	}
	return graphemes
}
