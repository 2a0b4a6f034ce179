package espeak

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A word is one spelling in a file, and what espeak-ng wrote for it.
type word struct {
	spelling, output string
	line             int
}

// check returns a warning for each kind of mistake among the words.
func check(ctx context.Context, voice string, words []word) (warnings []string, err error) {
	numerals, err := readAsNumerals(ctx, voice, words)
	if err != nil {
		return nil, err
	}
	for _, mistake := range []struct {
		what string
		in   func(word) bool
	}{
		{"read as Roman numerals", func(w word) bool {
			return slices.ContainsFunc(w.parts(), func(part string) bool { return numerals[part] })
		}},
		{"read as numbers", func(w word) bool { return strings.ContainsFunc(w.spelling, unicode.IsDigit) }},
		{"read as another language", func(w word) bool { return voiceSwitch.MatchString(w.output) }},
		{"written with signs that are not IPA", func(w word) bool { return strings.ContainsFunc(norm.NFD.String(clean(w.output)), notIPA) }},
		{"left out", func(w word) bool { return clean(w.output) == "" }},
	} {
		affected := slices.DeleteFunc(slices.Clone(words), func(w word) bool { return !mistake.in(w) })
		if len(affected) > 0 {
			warnings = append(warnings, fmt.Sprintf("correct what the voice %s has %s: %s", voice, mistake.what, cite(affected)))
		}
	}
	return warnings, nil
}

func (w word) parts() []string {
	return strings.FieldsFunc(w.spelling, func(r rune) bool { return r == ' ' || r == '-' })
}

func cite(words []word) string {
	const most = 20
	var cited []string
	for _, w := range words[:min(len(words), most)] {
		cited = append(cited, fmt.Sprintf("line %d, %s [%s]", w.line, w.spelling, clean(w.output)))
	}
	if len(words) > most {
		cited = append(cited, fmt.Sprintf("and %d more", len(words)-most))
	}
	return strings.Join(cited, "; ")
}

// notIPA finds espeak-ng's own notation, which shows where it has no IPA for a
// phoneme: capitals, digits and punctuation, as in dˈ??ç for German durch.
func notIPA(r rune) bool {
	return !unicode.In(r, unicode.Ll, unicode.Lm, unicode.Lo, unicode.Mark) && !strings.ContainsRune(" -‿˞˥˦˧˨˩", r)
}

var romanNumeral = regexp.MustCompile(`(?i)^m{0,3}(cm|cd|d?c{0,3})(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})$`)

// readAsNumerals returns the spellings that the voice takes for Roman numerals.
// Each voice has its own rules for that, so it is asked to read the number too.
func readAsNumerals(ctx context.Context, voice string, words []word) (map[string]bool, error) {
	var candidates, numbers []string
	for _, w := range words {
		for _, part := range w.parts() {
			if romanNumeral.MatchString(part) && !slices.Contains(candidates, part) {
				candidates = append(candidates, part)
				numbers = append(numbers, strconv.Itoa(romanValue(part)))
			}
		}
	}
	spoken, err := Transcribe(ctx, voice, slices.Concat(candidates, numbers))
	if err != nil {
		return nil, err
	}
	numerals := map[string]bool{}
	for i, candidate := range candidates {
		asWord, asNumber := letters(spoken[i]), letters(spoken[len(candidates)+i])
		// An ordinal is unlike the number, but too long for the spelling.
		ordinal := utf8.RuneCountInString(asWord) > 2*len(candidate)+2
		numerals[candidate] = ordinal || asNumber != "" && strings.Contains(asWord, asNumber)
	}
	return numerals, nil
}

// letters drops stress, length and spaces, which vary with a word's neighbours.
func letters(transcription string) string {
	return string(slices.DeleteFunc([]rune(transcription), func(r rune) bool { return !unicode.IsLower(r) }))
}

func romanValue(numeral string) (value int) {
	digits := map[rune]int{'i': 1, 'v': 5, 'x': 10, 'l': 50, 'c': 100, 'd': 500, 'm': 1000}
	previous := 0
	for _, letter := range strings.ToLower(numeral) {
		value += digits[letter]
		if previous < digits[letter] { // as in ix, where it was added already
			value -= 2 * previous
		}
		previous = digits[letter]
	}
	return value
}
