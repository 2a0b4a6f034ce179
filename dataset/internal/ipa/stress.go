package ipa

import (
	"strings"
	"unicode/utf8"
)

// StressMarks are the IPA's own, for primary and secondary stress.
const StressMarks = "ˈˌ"

// SplitStressed is Split, but leaves each stress mark as a segment of its own.
func SplitStressed(text string, tied bool) (segments []string, removed []rune) {
	rest := markEjectives(text)
	for {
		at := strings.IndexAny(rest, stresses)
		if at < 0 {
			last, lost := Split(rest, tied)
			return append(segments, last...), append(removed, lost...)
		}
		mark, size := utf8.DecodeRuneInString(rest[at:])
		if mark != 'ˌ' {
			mark = 'ˈ'
		}
		before, lost := Split(rest[:at], tied)
		segments = append(append(segments, before...), string(mark))
		removed = append(removed, lost...)
		rest = rest[at+size:]
	}
}

// IsSyllabic reports whether a segment can bear stress: it has a vowel that is not
// a glide, or is a syllabic consonant.
func IsSyllabic(segment string) bool {
	const syllabic, glide = "\u0329\u030d", "\u032f\u0311"
	vowelLetters := 0
	for _, r := range segment {
		if isVowel(baseOf(r)) {
			vowelLetters++
		} else if strings.ContainsRune(glide, r) {
			vowelLetters--
		}
	}
	return vowelLetters > 0 || strings.ContainsAny(segment, syllabic)
}
