package cognate

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/phone"
)

// inspect says why a list cannot be searched, or else what may spoil the search.
func inspect(list *dataset.Wordlist) (warnings []string, problem *dataset.InputError) {
	var (
		segments      = map[string]int{}
		languages     = map[int]bool{}
		firstLanguage = map[int]int{} // by concept
		shared        bool
		meaningless   int
		lastLine      int
	)
	for _, w := range list.Words {
		if list.Languages[w.Language].Use != dataset.UseDaughter || len(w.Segments) == 0 {
			continue
		}
		languages[w.Language] = true
		for _, segment := range w.Segments {
			segments[segment]++
		}
		first, seen := firstLanguage[w.Concept]
		switch {
		case list.Concepts[w.Concept].Name == "":
			meaningless++
			lastLine = w.Line
		case seen:
			shared = shared || first != w.Language
		default:
			firstLanguage[w.Concept] = w.Language
		}
	}
	letters, phonetic := shareOfLetters(segments)
	switch {
	case letters == 0:
		return nil, &dataset.InputError{Cause: "no word has a form that can be read", Fix: "write the words in IPA, and name their column with --form-column"}
	case len(languages) < 2:
		return nil, &dataset.InputError{Cause: "only one language has words, so there is nothing to compare", Fix: "add the same meanings in a related language"}
	case len(firstLanguage) == 0:
		return nil, &dataset.InputError{Cause: "the words have no meanings, and cognates are sought among words that mean the same",
			Fix: "add a column named CONCEPT, or name yours with --gloss-column"}
	case !shared:
		return nil, &dataset.InputError{Cause: "no two languages have words for the same meaning", Fix: "spell each meaning the same way in every language"}
	}
	if meaningless > 0 {
		warnings = append(warnings, fmt.Sprintf("%s with no meaning, as on line %d, cannot be compared", plural(meaningless, "word"), lastLine))
	}
	if phonetic < 0.5 {
		warnings = append(warnings, "most of the forms are not in IPA, so like sounds go unnoticed; --profile can convert a spelling")
	}
	return warnings, nil
}

// shareOfLetters returns the shares of the segments that are letters of any script,
// and that are known sounds.
func shareOfLetters(segments map[string]int) (letters, phonetic float64) {
	var total float64
	for segment, n := range segments {
		total += float64(n)
		if strings.ContainsFunc(segment, unicode.IsLetter) {
			letters += float64(n)
		}
		if phone.Describe(segment).Kind != phone.Unknown {
			phonetic += float64(n)
		}
	}
	return letters / max(1, total), phonetic / max(1, total)
}

// unrelated warns of the languages that were not joined to the largest family.
func (a *analysis) unrelated() []string {
	const named = 8
	sizes, largest := map[int]int{}, -1
	for _, family := range a.families {
		sizes[family.number]++
		if sizes[family.number] > sizes[largest] {
			largest = family.number
		}
	}
	if len(sizes) < 2 {
		return nil
	}
	if sizes[largest] < 2 {
		return []string{"no two languages are more alike than chance would make them, so no words were found cognate across languages"}
	}
	var names []string
	for _, family := range a.families {
		if family.number != largest {
			names = append(names, a.list.Languages[family.language].Name)
		}
	}
	if len(names) > named {
		names = append(names[:named], fmt.Sprintf("and %d more", len(names)-named))
	}
	return []string{"these languages are no more like the rest than chance would make them, and share no set with the rest: " + strings.Join(names, ", ")}
}
