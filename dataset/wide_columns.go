package dataset

import (
	"slices"
	"strings"
	"unicode"
)

// wideColumns are the places of a wide table's columns; -1 for one it lacks.
type wideColumns struct {
	id, gloss int
	languages []int
	numbers   []int // by language: Starling's column of its cognate numbers, or -1
}

// assignRoles tells ids, glosses and notes from languages, by the user's word,
// then by a column's name, then by what it holds.
func assignRoles(s *sheet, opts Options, src *source) (w wideColumns, err error) {
	h := s.hints(opts, src)
	names, claimed, ignored := h.names, h.claimed, h.ignored
	w.id, err = s.choose("--id-column", opts.IDColumn, idLabels...)
	if err != nil {
		return w, err
	}
	w.gloss, err = s.choose("--gloss-column", opts.GlossColumn, slices.Concat(glossWords, headwordLabels)...)
	if err != nil {
		return w, err
	}
	if opts.IDColumn == "" && (claimed[w.id] || ignored[w.id] || w.id == w.gloss) {
		w.id = -1
	}
	if opts.GlossColumn == "" && (claimed[w.gloss] || ignored[w.gloss] || w.gloss == w.id) {
		w.gloss = -1
	}
	if w.gloss < 0 && opts.Rows == "meanings" {
		if english := s.find("english"); !claimed[english] && !ignored[english] {
			w.gloss = english
		}
	}
	anyLetters := false // if no language is written in letters, ideographs are all there is
	for i := range names {
		anyLetters = anyLetters || i != w.id && i != w.gloss && describeContent(s.values(i)) == ""
	}
	isExport := s.find("reconstruction") >= 0 && s.find("confidence") >= 0
	leading := true // no column before this one holds anything
	for i, name := range names {
		values, role := s.values(i), "note"
		switch content := describeContent(values); {
		case i == w.id:
			role = "id"
		case i == w.gloss:
			role = "gloss"
		case slices.Contains(h.numbers, i):
			role = string(RoleCognates)
		case claimed[i]:
			role = ""
		case ignored[i]:
			role = "ignored"
		case name == "" && len(values) == 0:
			continue
		case w.id < 0 && leading && (name == "" || content == "numbers") && !hasWord(name, noteWords) && allDistinct(values):
			w.id, role = i, "id"
		case name == "":
			src.warn("column %d has no name, so it is left out; name it in the header", i+1)
			continue
		case w.gloss < 0 && hasWord(name, glossWords) && content != "numbers":
			w.gloss, role = i, "gloss"
		case labelOf(name) == "gold" && opts.Gold == "":
			src.warn("the column %q is left out; to score against it, add --gold %s", name, shellWord(name))
		case hasWord(name, noteWords) || hasWord(name, glossWords) || slices.Contains(slices.Concat(idLabels, headwordLabels), labelOf(name)):
		case isExport && slices.Contains(exportLabels, labelOf(name)):
		case slices.Contains(languageLabels, labelOf(name)):
			return w, s.Errorf(s.header.Line, "give each language a column and each set a row, or add the FORM and COGID columns of a wordlist",
				"the column %q suggests that each row is a language", name)
		case content != "" && (content != ideographs || anyLetters):
			src.warn("the column %q is left out, as it holds %s; if it is a language, name it in --languages", name, content)
		default:
			role = ""
		}
		leading = false
		if role != "" {
			src.report.Columns = append(src.report.Columns, Column{Name: name, Role: role})
			continue
		}
		if slices.Contains(src.report.Candidates, name) {
			return w, s.Errorf(s.header.Line, "rename or remove one", "two columns are called %q", excerpt(name))
		}
		if err := src.addLanguage(Language{ID: name, Name: name}, s.header.Line); err != nil {
			return w, err
		}
		w.languages, w.numbers = append(w.languages, i), append(w.numbers, h.numbers[i])
	}
	s.warnOfOddNames(w, opts, src)
	return w, nil
}

const ideographs = "characters that do not spell sounds"

// describeContent says what a column holds if that is not forms.
func describeContent(values []string) string {
	mostly := func(is func(string) bool) bool { return 2*count(values, is) > len(values) }
	switch {
	case len(values) == 0:
		return "nothing"
	case mostly(func(v string) bool { return !strings.ContainsFunc(v, unicode.IsLetter) }):
		return "numbers"
	case mostly(func(v string) bool {
		return strings.ContainsFunc(v, func(r rune) bool { return unicode.Is(unicode.Han, r) })
	}):
		return ideographs
	case mostly(func(v string) bool { return strings.Contains(v, "://") }):
		return "links"
	case count(values, isAnswer) == len(values) && len(values) > 2:
		return "yes or no"
	}
	return ""
}

func isAnswer(value string) bool {
	return slices.Contains([]string{"yes", "no", "true", "false"}, strings.ToLower(value))
}

func allDistinct(values []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(values)))) == len(values)
}

// warnOfOddNames points out a header that is really data, and glosses or notes
// under a name that does not say so.
func (s *sheet) warnOfOddNames(w wideColumns, opts Options, src *source) {
	const telling = 20 // forms without one letter of the IPA
	if 2*count(src.report.Candidates, func(name string) bool { return !isCapitalised(name) && isPhonetic(name) }) > len(src.report.Candidates) {
		src.warn("line %d is taken as the header, but looks like forms; add a row of language names above it", s.header.Line)
	} else if s.titled && !isHeaderLike(s.header) && !hasRoles(s.header) {
		src.warn("line %d is taken as the header, and the lines above it as a title", s.header.Line)
	}
	if len(opts.Languages) > 0 {
		return
	}
	gold := lookUp(s.header.Cells, opts.Gold)
	plain := slices.DeleteFunc(slices.Clone(w.languages), func(i int) bool { return i == gold || slices.ContainsFunc(s.values(i), isPhonetic) })
	for _, i := range plain {
		switch name := s.header.Cells[i]; {
		case w.gloss < 0 && labelOf(name) == "english":
			src.warn("the column %q is read as a language; if it holds glosses, add --gloss-column %s", name, shellWord(name))
		case len(plain) == 1 && len(w.languages) > 2 && len(s.values(i)) >= telling:
			src.warn("the column %q is read as a language, though it alone is not in IPA; if it is none, add --ignore %s", name, shellWord(name))
		}
	}
}
