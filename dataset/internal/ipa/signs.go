package ipa

import "strings"

// Signs are a set of characters to look for. Every form is searched for several
// such sets, and strings.ContainsAny is slow on those that are not ASCII.
type Signs struct {
	all    string
	common [commonRunes]bool
}

// commonRunes covers the Latin, IPA and Greek blocks.
const commonRunes = 0x400

// SignsOf returns the set of the characters in text.
func SignsOf(text string) *Signs {
	s := &Signs{all: text}
	for _, r := range text {
		if r < commonRunes {
			s.common[r] = true
		}
	}
	return s
}

// Has reports whether a character is one of the signs.
func (s *Signs) Has(r rune) bool {
	if 0 <= r && r < commonRunes {
		return s.common[r]
	}
	return strings.ContainsRune(s.all, r)
}

// In reports whether text has any of the signs.
func (s *Signs) In(text string) bool {
	for _, r := range text {
		if s.Has(r) {
			return true
		}
	}
	return false
}
