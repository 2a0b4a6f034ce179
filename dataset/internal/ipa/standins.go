package ipa

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The characters that people type for a glottal stop or a click.
var (
	Apostrophes = SignsOf(apostrophes) // which may also be stress
	Okinas      = SignsOf("ʻʼʽʾꞌꞋ")    // which may also be ejection or aspiration
	ClickSigns  = SignsOf("|!=≠‖")
)

// neighbours returns the letter before a character, passing over its diacritics,
// and the letter after. Each is 0 where there is no letter.
func neighbours(text string, at int) (before, after rune) {
	_, size := utf8.DecodeRuneInString(text[at:])
	after, _ = utf8.DecodeRuneInString(text[at+size:])
	before, _ = utf8.DecodeLastRuneInString(strings.TrimRightFunc(text[:at], func(r rune) bool {
		return classify(r) == diacritic || classify(r) == modifier
	}))
	asLetter := func(r rune) rune {
		if !isLetter(r) {
			return 0
		}
		return baseOf(r)
	}
	return asLetter(before), asLetter(after)
}

func isConsonant(r rune) bool { return r != 0 && !isVowel(r) }

// CountApostrophes counts the apostrophes in text that stand where only vowels
// are next to them, as glottal stops mostly do, and those beside a consonant, as
// stress marks mostly do. Those of ejectives are neither.
func CountApostrophes(text string) (amongVowels, byConsonants int) {
	text = markEjectives(text)
	for i, r := range text {
		if !Apostrophes.Has(r) {
			continue
		}
		if before, after := neighbours(text, i); isConsonant(before) || isConsonant(after) {
			byConsonants++
		} else {
			amongVowels++
		}
	}
	return amongVowels, byConsonants
}

// GlottalStops writes ʔ for each ʻokina that does not modify a consonant and, if
// asked to, for each apostrophe that does not mark an ejective.
func GlottalStops(text string, apostrophes bool) string {
	hasSigns := Okinas.In(text) || apostrophes && Apostrophes.In(text)
	if !hasSigns {
		return text
	}
	marked := markEjectives(text)
	var b strings.Builder
	for i, r := range marked {
		if Okinas.Has(r) {
			before, after := neighbours(marked, i)
			modifies := isConsonant(before) || r == 'ʼ' && before == 0 && isConsonant(after)
			if !modifies || classify(r) == letter {
				r = 'ʔ'
			}
		} else if apostrophes && Apostrophes.Has(r) {
			r = 'ʔ'
		}
		b.WriteRune(r)
	}
	if b.String() == marked {
		return text
	}
	return b.String()
}

var (
	// A bar or ! at the start of a word, after at most the click's voicing or nasality.
	// Bars on both sides of a form are a kind of bracket.
	sureClick = regexp.MustCompile(`^[*/\[]*(?:[ngɡŋk] ?)?(?:\|\|?|[!≠]) ?['’]?\pL.*[^|]$|^[|!]\pL$|\pL(?:!|\|\|)\pL`)
	// = is also the boundary of a clitic, so it counts only at the start of a word.
	palatalClick  = regexp.MustCompile(`^([*/\[]*(?:[ngɡŋk] ?)?)=`)
	possibleClick = regexp.MustCompile(`^=\pL|\pL\|\pL`)
	clickLetters  = strings.NewReplacer("||", "ǁ", "‖", "ǁ", "|=", "ǂ", "≠", "ǂ", "|", "ǀ", "!", "ǃ")
)

// HasTypedClick reports whether text has a sign that can hardly be anything but a click.
func HasTypedClick(text string) bool { return ClickSigns.In(text) && sureClick.MatchString(text) }

// MayHaveClick reports whether text has a sign that is either a click or a boundary.
func MayHaveClick(text string) bool { return ClickSigns.In(text) && possibleClick.MatchString(text) }

// Clicks writes the IPA's letters for clicks that were typed as | || ! and =.
func Clicks(text string) string {
	if !ClickSigns.In(text) {
		return text
	}
	return clickLetters.Replace(palatalClick.ReplaceAllString(text, "${1}ǂ"))
}

func isLetter(r rune) bool { return classify(r) == letter && unicode.IsLetter(r) }
