package ipa

import "strings"

// Shorthands are the characters that Expand replaces.
var Shorthands = SignsOf(":꞉∶ʦʣʧʤʨʥ")

var (
	untied = strings.NewReplacer(":", "ː", "꞉", "ː", "∶", "ː",
		"ʦ", "ts", "ʣ", "dz", "ʧ", "tʃ", "ʤ", "dʒ", "ʨ", "tɕ", "ʥ", "dʑ")
	withTies = strings.NewReplacer(
		"ʦ", "t͡s", "ʣ", "d͡z", "ʧ", "t͡ʃ", "ʤ", "d͡ʒ", "ʨ", "t͡ɕ", "ʥ", "d͡ʑ")
	withoutTies = strings.NewReplacer(string(tieAbove), "", string(tieBelow), "")
)

// Expand replaces the colon by the length mark, and ligatures such as ʧ by
// their letters, with a tie bar if tied.
func Expand(text string, tied bool) string {
	if !Shorthands.In(text) {
		return text
	}
	if tied {
		text = withTies.Replace(text)
	}
	return untied.Replace(text)
}

// ScriptG replaces the keyboard's g by the IPA's ɡ. Letters such as ǵ, which
// belong to an orthography, stay.
func ScriptG(text string) string { return strings.ReplaceAll(text, "g", "ɡ") }

func standardise(text string, tied bool) string {
	return ScriptG(Expand(Compose(text), tied))
}

// Key is the same for all the usual ways to type one segment.
func Key(segment string) string { return withoutTies.Replace(standardise(segment, false)) }

// IsPhonetic reports whether a character is one that the IPA added to the alphabet.
func IsPhonetic(r rune) bool { return 0x250 <= r && r <= 0x2ff }
