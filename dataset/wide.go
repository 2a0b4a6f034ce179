package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

// readWide reads a table with a row for each set and a column for each language.
func readWide(s *sheet, opts Options) (*source, error) {
	if err := s.checkShape(); err != nil {
		return nil, err
	}
	if opts.FormColumn != "" || opts.CognateColumn != "" {
		return nil, s.Errorf(s.header.Line, "a wordlist needs a DOCULECT or LANGUAGE column",
			"--form-column and --cognate-column are for wordlists, and this is a wide table")
	}
	if len(s.Rows) > MaxSets {
		return nil, s.Errorf(s.Rows[MaxSets].Line, "read a part of the data", "the table is past the limit of %d sets", MaxSets)
	}
	src := newSource(s.Grid, "wide table", s.log)
	w, err := assignRoles(s, opts, src)
	if err != nil {
		return nil, err
	}
	src.setIDs = s.setIDs(w.id, src)
	src.entries = func(yield func(entry) bool) {
		for set, row := range s.Rows {
			gloss := row.Cell(w.gloss)
			for language, column := range w.languages {
				if text := row.Cell(column); text != "" && !yield(entry{line: row.Line, set: set, language: language, text: text, gloss: gloss}) {
					return
				}
			}
		}
	}
	src.setLines = make([]int, len(s.Rows))
	for i, row := range s.Rows {
		src.setLines[i] = row.Line
	}
	return src, nil
}

// wideColumns are the places of a wide table's columns; -1 for one it lacks.
type wideColumns struct {
	id, gloss int
	languages []int
}

// assignRoles tells ids, glosses and notes from languages, by the user's word,
// then by a column's name, then by what it holds.
func assignRoles(s *sheet, opts Options, src *source) (w wideColumns, err error) {
	names := make([]string, s.width)
	copy(names, s.header.Cells)
	claimed := map[int]bool{lookUp(names, opts.Gold): true}
	for _, name := range opts.Languages {
		claimed[lookUp(names, name)] = true
	}
	if w.id, err = s.choose("--id-column", opts.IDColumn, idLabels...); err != nil {
		return w, err
	}
	if w.gloss, err = s.choose("--gloss-column", opts.GlossColumn, slices.Concat(glossWords, headwordLabels)...); err != nil {
		return w, err
	}
	ignored := map[int]bool{}
	for _, name := range opts.Ignore {
		ignored[lookUp(names, name)] = true
	}
	if opts.IDColumn == "" && (claimed[w.id] || ignored[w.id] || w.id == w.gloss) {
		w.id = -1
	}
	if opts.GlossColumn == "" && (claimed[w.gloss] || ignored[w.gloss] || w.gloss == w.id) {
		w.gloss = -1
	}
	anyLetters := false // if no language is written in letters, ideographs are all there is
	for i := range names {
		anyLetters = anyLetters || i != w.id && i != w.gloss && describeContent(s.values(i)) == ""
	}
	leading := true // no column before this one holds anything
	for i, name := range names {
		values, role := s.values(i), "note"
		switch content := describeContent(values); {
		case i == w.id:
			role = "id"
		case i == w.gloss:
			role = "gloss"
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
		if slices.Contains(src.languages, name) {
			return w, s.Errorf(s.header.Line, "rename or remove one", "two columns are called %q", excerpt(name))
		}
		if err := src.addLanguage(name, s.header.Line); err != nil {
			return w, err
		}
		w.languages = append(w.languages, i)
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
	isPhonetic := func(text string) bool { return isSegmented(text) || strings.ContainsFunc(text, ipa.IsPhonetic) }
	if 2*count(src.languages, func(name string) bool { return !isCapitalised(name) && isPhonetic(name) }) > len(src.languages) {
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

// setIDs returns an id for each row: its own, made unique, or else s1, s2 and so
// on by its place among the rows, whether or not the others are kept.
func (s *sheet) setIDs(column int, src *source) []string {
	ids := make([]string, len(s.Rows))
	owned, used, suffixes := map[string]bool{}, map[string]bool{}, map[string]int{}
	for i, row := range s.Rows {
		ids[i] = oneLine(row.Cell(column))
		owned[ids[i]] = true
	}
	repeats := 0
	for i, own := range ids {
		id := own
		if id == "" {
			id = placeID(i)
		}
		if own == "" && owned[id] || used[id] {
			for base := id; id == base || owned[id] || used[id]; suffixes[base]++ {
				id = fmt.Sprintf("%s-%d", base, suffixes[base]+2)
			}
		}
		if own != "" && id != own {
			repeats++
		}
		if column >= 0 && id != own {
			src.log.add(idsChanged, Case{Line: s.Rows[i].Line, Text: own, Outcome: id})
		}
		ids[i], used[id] = id, true
	}
	if repeats > 0 {
		src.warn("%s had the id of an earlier row, and got a suffix such as -2; 'urwort check' lists them", plural(repeats, "row"))
	}
	return ids
}

func placeID(row int) string { return "s" + strconv.Itoa(row+1) }
