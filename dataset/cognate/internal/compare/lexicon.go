package compare

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset/phone"
)

// The limits keep memory under about 2 GB.
const (
	maxPairs     = 80_000_000
	maxLanguages = 3000
	maxSynonyms  = 5000 // words of one meaning, in all languages
	maxSymbols   = 2500
)

// ErrTooLarge is wrapped by the errors that name a limit that the words exceed.
var ErrTooLarge = errors.New("too much to compare")

// A symbol numbers a segment. Symbol 0 is the gap in an alignment.
type symbol = uint16

const gap symbol = 0

// A kind is a class within which frequencies are taken. That a vowel stands
// opposite some vowel is then no evidence of anything.
type kind uint8

const (
	consonant kind = iota
	vowel
	other // tones, and symbols that are not IPA
	kinds
)

func kindOf(sound phone.Sound) kind {
	switch sound.Kind {
	case phone.Consonant:
		return consonant
	case phone.Vowel:
		return vowel
	default:
		return other
	}
}

// An entry is a Word ready to be compared.
type entry struct {
	*Word
	index   int       // among the words given
	place   int       // among the words of its meaning
	symbols []symbol  // numbered across all languages
	local   []symbol  // numbered within its language
	weights []float32 // how much each segment counts
	weight  float32   // their sum
}

// A language is one language's words and the frequencies of their segments.
type language struct {
	words     []*entry  // in order of meaning
	frequency []float32 // by local symbol
}

// A meaning is the words that may be cognate with each other.
type meaning struct {
	words     []*entry
	firstPair int
}

// A lexicon is the words, by language and by meaning.
type lexicon struct {
	languages []language
	meanings  []meaning
	pairCount int

	// By symbol.
	sounds    []phone.Sound
	kinds     []kind
	frequency []float32
}

func newLexicon(words []Word) (*lexicon, error) {
	lex := &lexicon{sounds: make([]phone.Sound, 1), kinds: []kind{other}}
	entries, err := lex.intern(words)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(entries, func(x, y *entry) int { return cmp.Compare(x.Meaning, y.Meaning) })
	for _, e := range entries {
		lex.languages = extend(lex.languages, e.Language+1)
		lex.meanings = extend(lex.meanings, e.Meaning+1)
		l, m := &lex.languages[e.Language], &lex.meanings[e.Meaning]
		e.place = len(m.words)
		l.words = append(l.words, e)
		m.words = append(m.words, e)
	}
	for i := range lex.meanings {
		n := len(lex.meanings[i].words)
		if n > maxSynonyms {
			return nil, fmt.Errorf("%w: one meaning has %d words, and the limit is %d", ErrTooLarge, n, maxSynonyms)
		}
		lex.meanings[i].firstPair = lex.pairCount
		lex.pairCount += n * (n - 1) / 2
	}
	if lex.pairCount > maxPairs {
		return nil, fmt.Errorf("%w: %d pairs of words share a meaning, and the limit is %d", ErrTooLarge, lex.pairCount, maxPairs)
	}
	if len(lex.languages) > maxLanguages {
		return nil, fmt.Errorf("%w: there are %d languages, and the limit is %d", ErrTooLarge, len(lex.languages), maxLanguages)
	}
	lex.frequency = lex.frequencies(entries)
	for i := range lex.languages {
		lex.describe(&lex.languages[i])
	}
	return lex, nil
}

// extend pads a slice with zero values to at least length n.
func extend[T any](s []T, n int) []T {
	return append(s, make([]T, max(0, n-len(s)))...)
}

// zeroed returns n zero values, in the storage of s if they fit.
func zeroed[T any](s []T, n int) []T { return extend(s[:0], n) }

// intern numbers the words' segments.
func (lex *lexicon) intern(words []Word) ([]*entry, error) {
	numbers := map[string]symbol{}
	entries := make([]*entry, len(words))
	for i := range words {
		e := &entry{Word: &words[i], index: i}
		for _, segment := range e.Segments {
			if numbers[segment] == gap {
				if len(numbers) == maxSymbols {
					return nil, fmt.Errorf("%w: the forms have over %d different segments", ErrTooLarge, maxSymbols)
				}
				sound := phone.Describe(segment)
				numbers[segment] = symbol(len(lex.sounds))
				lex.sounds = append(lex.sounds, sound)
				lex.kinds = append(lex.kinds, kindOf(sound))
			}
			e.symbols = append(e.symbols, numbers[segment])
		}
		entries[i] = e
	}
	return entries, nil
}

// unseenSegments is added to each kind's total. Without it the few sounds of a
// short list would all seem common, and their matches worthless.
const unseenSegments = 20

// frequencies returns each symbol's share of its kind in the words.
func (lex *lexicon) frequencies(words []*entry) []float32 {
	counts := make([]int, len(lex.sounds))
	var totals [kinds]int
	for _, e := range words {
		for _, a := range e.symbols {
			counts[a]++
			totals[lex.kinds[a]]++
		}
	}
	shares := make([]float32, len(counts))
	for a, n := range counts {
		shares[a] = float32(n) / float32(totals[lex.kinds[a]]+unseenSegments)
	}
	return shares
}

// describe gives a language its own symbols, and its words their weights.
func (lex *lexicon) describe(l *language) {
	frequency := lex.frequencies(l.words)
	local := make([]symbol, len(frequency))
	l.frequency = make([]float32, 1)
	for _, e := range l.words {
		for _, a := range e.symbols {
			if local[a] == gap {
				local[a] = symbol(len(l.frequency))
				l.frequency = append(l.frequency, frequency[a])
			}
			e.local = append(e.local, local[a])
		}
	}
	lex.weigh(l)
}

// pair returns the index of two different words of one meaning.
func (lex *lexicon) pair(x, y *entry) int {
	i, j := max(x.place, y.place), min(x.place, y.place)
	return lex.meanings[x.Meaning].firstPair + i*(i-1)/2 + j
}

// A match is two words of one meaning.
type match struct {
	x, y *entry
	pair int
}

// appendMatches appends the matches of a word of language a with one of b, in
// order of meaning.
func (lex *lexicon) appendMatches(matches []match, a, b int) []match {
	rest := lex.languages[b].words
	for _, x := range lex.languages[a].words {
		for len(rest) > 0 && rest[0].Meaning < x.Meaning {
			rest = rest[1:]
		}
		for _, y := range rest {
			if y.Meaning != x.Meaning || y == x {
				break
			}
			matches = append(matches, match{x, y, lex.pair(x, y)})
		}
	}
	return matches
}

// forPairs calls do for each pair of a meaning's words, with y before x.
func (m *meaning) forPairs(do func(x, y *entry, pair int)) {
	pair := m.firstPair
	for i, x := range m.words {
		for _, y := range m.words[:i] {
			do(x, y, pair)
			pair++
		}
	}
}
