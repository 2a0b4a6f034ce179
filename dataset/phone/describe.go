package phone

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Describe returns the features of one segment. It accepts any string.
func Describe(symbol string) Sound {
	symbol = norm.NFD.String(symbol)
	if tone, ok := describeTone(symbol); ok {
		return tone
	}
	if s, ok := describeLetters(symbol); ok {
		return s
	}
	// A superscript letter that stands alone, like ʷ, borrows from the full one.
	if s, ok := describeLetters(norm.NFKD.String(symbol)); ok {
		s.residue = symbol
		return s
	}
	return Sound{residue: symbol}
}

func describeLetters(symbol string) (s Sound, ok bool) {
	var gestures []gesture
	var before mark
	lower := strings.ToLower(symbol)
	for _, r := range respell.Replace(lower) {
		last := len(gestures) - 1
		g, isLetter := letters[r]
		switch {
		case isLetter:
			gestures, before = append(gestures, g.marked(before)), 0
		case strings.ContainsRune(tieBars, r):
		case last < 0 && marksBefore[r] != 0:
			before |= marksBefore[r]
		case last >= 0 && marksAfter[r] != 0:
			gestures[last] = gestures[last].marked(marksAfter[r])
		case last >= 0 && r == voicedBelow:
			gestures[last].voiced = true
		case last >= 0 && r == dentalBelow && gestures[last].place == alveolar:
			gestures[last].place = dental
		case unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r): // another script
			return Sound{}, false
		default: // tone marks, indices as in h₂, and rarer diacritics
			s.residue += string(r)
		}
	}
	if len(gestures) == 0 {
		return Sound{}, false
	}
	gestures = fuse(gestures)
	s.size = uint8(copy(s.gestures[:], gestures))
	if lower != symbol || len(gestures) > maxGestures {
		s.residue = symbol
	}
	s.Kind = Consonant
	if s.head().manner == vowel {
		s.Kind = Vowel
	}
	return s, true
}

// fuse joins neighbouring letters that spell one gesture. It works from the
// right so that ndʒ is a prenasalised affricate.
func fuse(gestures []gesture) []gesture {
	for i := len(gestures) - 2; i >= 0; i-- {
		a, b := gestures[i], gestures[i+1]
		switch {
		case a == b:
			b.marks |= long
		case a.manner == stop && (b.manner == fricative || b.manner == affricate) && homorganic(a, b):
			b.manner, b.voiced, b.marks = affricate, a.voiced, a.marks|b.marks
		case a.manner == nasal && b.obstruent() && b.place != glottal:
			b.marks |= prenasalised
		case a.manner <= affricate && b == letters['h']:
			b = a.marked(aspirated)
		case a == letters['ʔ'] && b.manner != vowel:
			b.marks |= glottalised
		default:
			continue
		}
		gestures = slices.Replace(gestures, i, i+2, b)
	}
	return gestures
}

func homorganic(a, b gesture) bool {
	return a.place == b.place || a.labial() && b.labial() || a.coronal() && b.coronal()
}
