package ipa

import (
	"testing"

	"golang.org/x/text/unicode/norm"
)

func TestShortcutsAgreeWithNormalisation(t *testing.T) {
	for letter := rune('a'); letter < firstMark; letter++ {
		for mark := rune(firstMark - 1); mark < lastMark+8; mark++ {
			for _, text := range []string{string([]rune{letter, mark}), string([]rune{letter, mark, '\u0325'})} {
				if Compose(text) != norm.NFC.String(text) || decompose(text) != norm.NFD.String(text) {
					t.Fatalf("%+q is normalised wrongly", text)
				}
			}
		}
	}
}
