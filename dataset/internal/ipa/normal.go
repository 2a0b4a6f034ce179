package ipa

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Most forms have no accents, and normalising them was a third of the time that
// reading took. These two look first.

// firstMark is the first combining character. All before it are in NFC.
const firstMark = 0x300

// Compose returns text in NFC.
func Compose(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= firstMark }) {
		return text
	}
	return norm.NFC.String(text)
}

var decomposable = func() (table [firstMark]bool) {
	for r := range table {
		table[r] = !norm.NFD.IsNormalString(string(rune(r)))
	}
	return table
}()

// decompose returns text in NFD.
func decompose(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= firstMark || decomposable[r] }) {
		return text
	}
	return norm.NFD.String(text)
}
