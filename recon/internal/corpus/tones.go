package corpus

import (
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// ToneSymbols are the usual names of reconstructed tone categories.
func ToneSymbols() []string { return strings.Split("¹²³⁴⁵⁶⁷⁸⁹", "") }

// ToneNumbers returns those of [ToneSymbols] that the alphabet has.
func (c *Corpus) ToneNumbers() (numbers []model.Segment) {
	for _, symbol := range ToneSymbols() {
		if s, ok := c.Alphabet.Segment(symbol); ok {
			numbers = append(numbers, s)
		}
	}
	return numbers
}

// IsTone reports whether a segment is a tone.
func (c *Corpus) IsTone(s model.Segment) bool { return c.Sounds[s].Kind == phone.Tone }

// Tonal reports whether more than a share of any language's segments are tones.
func (c *Corpus) Tonal(share float64) bool { return c.tonalLanguages(share) > 0 }

// MostlyTonal reports whether that holds for over half of the languages.
func (c *Corpus) MostlyTonal(share float64) bool { return 2*c.tonalLanguages(share) > len(c.Words) }

func (c *Corpus) tonalLanguages(share float64) (tonal int) {
	for _, words := range c.Words {
		if c.tonal(slices.Concat(words...), share) {
			tonal++
		}
	}
	return tonal
}

func (c *Corpus) tonal(segments []model.Segment, share float64) bool {
	tones := 0
	for _, s := range segments {
		if c.IsTone(s) {
			tones++
		}
	}
	return float64(tones) > share*float64(len(segments))
}
