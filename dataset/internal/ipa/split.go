// Package ipa divides phonetic transcriptions into segments.
package ipa

import (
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
	tones      = "˥˦˧˨˩꜒꜓꜔꜕꜖⁰¹²³⁴⁵⁶⁷⁸⁹⁻0123456789↗↘ꜛꜜ"
	stresses   = "ˈˌ'’‘`´"
	boundaries = " -‐‑–—.+=_#‿|‖·◦*()[]{}⟨⟩\"“”\u200c\u200d"
	prenasals  = "ⁿᵐᵑᶬᶮᶯᶰ"
	vowels     = "aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏɿʅʮʯᴀᴇᵻᵿɩɷıAEIOUV"
	tieAbove   = '\u0361'
	tieBelow   = '\u035c'
)

func classify(r rune) class {
	switch {
	case 'a' <= r && r <= 'z':
		return letter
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

// sibilants lists, for each stop, the fricatives with which it is read as an
// affricate in a transcription that has no tie bars.
var sibilants = map[rune]string{'t': "sʃɕʂ", 'd': "zʒʑʐ", 'ʈ': "ʂ", 'ɖ': "ʐ"}

// Split divides a transcription into segments, in NFC. A segment is a letter
// with its diacritics and length, two tied letters, or a tone. Stress and
// boundary marks are returned apart, as removed.
//
// When tied is set the writer is known to use tie bars, so that an untied tʃ is
// a cluster; otherwise it is an affricate.
func Split(text string, tied bool) (segments []string, removed []rune) {
	runes := []rune(norm.NFD.String(standardise(text, tied)))
	var current []rune
	var last class // what current ends in, leaving diacritics aside
	hasLetter := false
	flush := func() {
		if len(current) > 0 {
			segments = append(segments, norm.NFC.String(string(current)))
		}
		current, hasLetter = current[:0], false
	}
	for i, r := range runes {
		var next rune
		if i+1 < len(runes) {
			next = runes[i+1]
		}
		c := classify(r)
		if c == stress && hasLetter && isEjective(current[len(current)-1], r, next) {
			r, c = 'ʼ', modifier
		}
		switch c {
		case stress, boundary:
			flush()
			removed = append(removed, r)
			last = c
			continue
		case tone:
			if last != tone || isToneLetter(r) != isToneLetter(current[0]) {
				flush()
			}
		case modifier:
			if last == tone || hasLetter && isPrenasal(current[0], r, next) {
				flush()
			}
		case letter:
			joined := last == tie || !tied && len(current) > 0 && strings.ContainsRune(sibilants[lastLetter(current)], r)
			if last == tone || hasLetter && !joined {
				flush()
			}
			hasLetter = true
		}
		current = append(current, r)
		if c != diacritic {
			last = c
		}
	}
	flush()
	return segments, removed
}

// lastLetter returns the letter that a segment ends in, or 0 when it ends in a
// modifier such as ʰ, after which no affricate can be completed.
func lastLetter(segment []rune) rune {
	for i := len(segment) - 1; i >= 0; i-- {
		if r := segment[i]; classify(r) != diacritic {
			return r
		}
	}
	return 0
}

// isEjective tells the apostrophe of k'a from that of kan'ta, which is stress.
func isEjective(before, mark, after rune) bool {
	return (mark == '\'' || mark == '’') && strings.ContainsRune("ptʈckqʃɬ", before) &&
		(after == 0 || isVowel(after) || classify(after) != letter)
}

// isPrenasal tells the ⁿ of aⁿda from that of dⁿa, a nasal release.
func isPrenasal(before, mark, after rune) bool {
	return strings.ContainsRune(prenasals, mark) && isVowel(before) &&
		after != 0 && classify(after) == letter && !isVowel(after)
}

// IsTone reports whether a character writes a tone.
func IsTone(r rune) bool { return classify(r) == tone }

// isToneLetter tells Chao's tone letters from tone numbers, with which they do not mix.
func isToneLetter(r rune) bool { return unicode.Is(unicode.Sk, r) }

func isVowel(r rune) bool { return strings.ContainsRune(vowels, r) }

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
	}, norm.NFD.String(standardise(text, false)))
	for _, r := range norm.NFC.String(kept) {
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
		if !unicode.IsLetter(r) || classify(r) != letter {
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
