package compare

import (
	"context"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// An Affix is material that a language has added at one end of several words.
type Affix struct {
	Form   dataset.Form // empty for a copy
	Prefix bool         // or else it is a suffix
	Copy   bool         // it repeats the stem, or one end of it: reduplication
	Sets   []int        // in increasing order
}

// String returns the affix with a hyphen for its stem: "ma-", "-na" or "RED-".
func (a Affix) String() string {
	text := strings.Join(a.Form, "")
	if a.Copy {
		text = "RED"
	}
	if a.Prefix {
		return text + "-"
	}
	return "-" + text
}

// Affixes returns, by language, the affixes that two words or more have, the
// commonest first.
func Affixes(ctx context.Context, it *recon.Iteration) ([][]Affix, error) {
	alignments, err := it.Align(ctx)
	if err != nil {
		return nil, err
	}
	return recurringAffixes(alignments, len(it.Problem().Table.Languages)), nil
}

func recurringAffixes(alignments [][]*recon.Alignment, languages int) [][]Affix {
	type key struct {
		language int
		affix    string
	}
	affixes, places := make([][]Affix, languages), map[key]int{}
	for set, byLanguage := range alignments {
		for language, a := range byLanguage {
			for _, affix := range affixesOf(a) {
				k := key{language, affix.String()}
				if _, seen := places[k]; !seen {
					places[k] = len(affixes[language])
					affixes[language] = append(affixes[language], affix)
				}
				known := &affixes[language][places[k]]
				known.Sets = append(known.Sets, set)
			}
		}
	}
	for language, own := range affixes {
		slices.SortStableFunc(own, func(a, b Affix) int { return len(b.Sets) - len(a.Sets) })
		affixes[language] = slices.DeleteFunc(own, func(a Affix) bool { return len(a.Sets) < 2 })
	}
	return affixes
}

// affixesOf returns a word's prefix and suffix, if it has them.
func affixesOf(a *recon.Alignment) (affixes []Affix) {
	if a == nil || doubtful(a) {
		return nil
	}
	end := len(a.Reflex) - a.Suffix
	stem := a.Reflex[a.Prefix:end]
	for _, affix := range []Affix{{Form: a.Reflex[:a.Prefix], Prefix: true}, {Form: a.Reflex[end:]}} {
		if repeats(affix.Form, stem) {
			affix.Form, affix.Copy = nil, true
		}
		if affix.Copy || len(affix.Form) > 0 {
			affixes = append(affixes, affix)
		}
	}
	return affixes
}

// repeats needs two segments, as one alone often matches by chance.
func repeats(affix, stem dataset.Form) bool {
	n := len(affix)
	return 2 <= n && n <= len(stem) && (slices.Equal(affix, stem[:n]) || slices.Equal(affix, stem[len(stem)-n:]))
}
