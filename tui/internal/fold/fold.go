// Package fold simplifies text for searching, so that it can be found from an
// ordinary keyboard.
package fold

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Query drops case, spaces, asterisks, diacritics, length and tone.
func Query(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '*' || unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.In(r, unicode.Mn, unicode.Lm, unicode.Sk, unicode.No) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
}

// Index returns a string that contains every query that should find one of the
// texts. A Latin letter finds the IPA letters made from it, but not the reverse.
func Index(texts ...string) string {
	var index strings.Builder
	for _, text := range texts {
		folded := Query(text)
		index.WriteString(folded + "\n")
		if latin := strings.Map(toLatin, folded); latin != folded {
			index.WriteString(latin + "\n")
		}
	}
	return index.String()
}

var lookalikes = func() map[rune]rune {
	table := map[rune]rune{}
	for _, family := range strings.Fields("aɑɐæɒ bɓβʙ dɖɗð eɛəɘɜɚ fɸ gɡɣɢɠ hɦħ iɪɨı jʝɟ lɫɬɭʎł mɱ nɲŋɳɴȵ oɔøœɵɤ rɾʁɹʀɽɻ sʃʂɕ tʈθ uʊʉɯ vʋʌ xχ yʏ zʒʐʑ") {
		letters := []rune(family)
		for _, letter := range letters[1:] {
			table[letter] = letters[0]
		}
	}
	return table
}()

func toLatin(r rune) rune {
	if latin, ok := lookalikes[r]; ok {
		return latin
	}
	return r
}
