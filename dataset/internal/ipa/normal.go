package ipa

import "golang.org/x/text/unicode/norm"

// Few forms need normalising, and finding that out with package norm took a third
// of the time of reading. Compose and decompose look first.

// The combining diacritics, less the few that are other ones' aliases. All the
// characters before them are in NFC.
const firstMark, lastMark = 0x300, 0x33f

// Compose returns text in NFC.
func Compose(text string) string {
	previous := rune(0)
	for _, r := range text {
		if r >= firstMark && !staysApart(previous, r) {
			return norm.NFC.String(text)
		}
		previous = r
	}
	return text
}

var decomposable = func() (table [firstMark]bool) {
	for r := range table {
		table[r] = !norm.NFD.IsNormalString(string(rune(r)))
	}
	return table
}()

// decompose returns text in NFD.
func decompose(text string) string {
	previous := rune(0)
	for _, r := range text {
		if r < firstMark && decomposable[r] || r >= firstMark && !staysApart(previous, r) {
			return norm.NFD.String(text)
		}
		previous = r
	}
	return text
}

// staysApart reports whether a mark after a letter is the same in NFC and NFD, as
// in ɔ̃: of the IPA's own letters, only ʒ has a composed form.
func staysApart(letter, mark rune) bool {
	return mark <= lastMark && IsPhonetic(letter) && letter != 'ʒ'
}
