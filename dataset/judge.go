package dataset

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/urwort/urwort/dataset/internal/grid"
)

// A word is a row of a wordlist: one language's form for one concept.
type word struct {
	line     int
	language int
	concept  string
	text     string
	tokens   bool // the text is segmented already
}

// A judgement puts a word, or the part of it that is left as its text, in a set.
type judgement struct {
	word
	set string
}

// A wordlist gathers what the readers of LingPy and CLDF have in common.
type wordlist struct {
	*source
	gold       int // the language whose words must decide nothing; -1 for none
	judgements []judgement
}

// newWord prefers a row's segments to its unsegmented form.
func newWord(line, language int, concept, tokens, form string) word {
	if isMissing(tokens) {
		return word{line: line, language: language, concept: concept, text: cmp.Or(form, tokens)}
	}
	return word{line: line, language: language, concept: concept, text: tokens, tokens: true}
}

func (l *wordlist) drop(what string, w word) {
	l.log.add(what, Case{Line: w.line, Language: l.languages[w.language], Text: w.text})
}

// judge files a word under the ids in its own row. Partial ids are one for each
// morpheme; otherwise the whole word belongs to every set listed.
func (l *wordlist) judge(w word, cell string, partial bool) {
	if isMissing(w.text) {
		l.drop(noForm, w)
		return
	}
	ids := []string{cell}
	if partial || !strings.ContainsFunc(cell, unicode.IsLetter) {
		ids = strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(" \n,;", r) })
	}
	if !slices.ContainsFunc(ids, func(id string) bool { return !isUnassigned(id) }) {
		l.drop(unassigned, w)
		return
	}
	parts := slices.Repeat([]string{w.text}, len(ids))
	if partial {
		if parts = w.morphemes(len(ids)); len(parts) != len(ids) {
			l.drop(misfitIDs, w)
			return
		}
	}
	for i, id := range ids {
		w.text = parts[i]
		switch {
		case len(l.judgements) > grid.MaxRows: // finish refuses the file
		case isUnassigned(id):
			l.drop(unassigned, w)
		case id[0] == '-' && isNumber(id[1:]):
			l.drop(loans, w)
		default:
			if whole, ok := strings.CutSuffix(id, ".0"); ok && isNumber(whole) {
				id = whole // a data frame with gaps saves its integers so
			}
			l.judgements = append(l.judgements, judgement{word: w, set: id})
		}
	}
}

func isUnassigned(id string) bool { return isMissing(id) || id == "0" || id == "0.0" }

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// morphemes divides a word at +, and also at weaker boundaries if that gives
// the number wanted.
func (w word) morphemes(want int) []string {
	weaker := "+_#◦"
	if !w.tokens {
		weaker += "-= "
	}
	parts := splitAt(w.text, "+")
	if len(parts) != want {
		if more := splitAt(w.text, weaker); len(more) == want {
			return more
		}
	}
	return parts
}

func splitAt(text, marks string) []string {
	var parts []string
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(marks, r) }) {
		if part = strings.TrimSpace(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// numberedByConcept reports whether cognate ids start again in each concept. If
// they do, taking them as global has most words compete for one cell with a
// different word for a different concept.
func (l *wordlist) numberedByConcept() bool {
	type cell struct {
		set      string
		language int
	}
	first := map[cell]word{}
	words, clashes := 0, 0
	for _, j := range l.judgements {
		if j.language == l.gold {
			continue
		}
		words++
		if w, ok := first[cell{j.set, j.language}]; !ok {
			first[cell{j.set, j.language}] = j.word
		} else if w.concept != j.concept && w.text != j.text {
			clashes++
		}
	}
	return 5*clashes > 2*words
}

// finish turns the judgements into the source's sets and entries. Where the
// file gives sets an id or a gloss of their own, those are in ids and glosses.
func (l *wordlist) finish(ids, glosses map[string]string) (*source, error) {
	if len(l.judgements) > grid.MaxRows {
		return nil, l.errorf(l.judgements[grid.MaxRows].line, "read a part of the data", "the wordlist is past the limit of %d words and morphemes", grid.MaxRows)
	}
	byConcept := l.numberedByConcept()
	if byConcept {
		l.warn("the cognate ids seem to start again in each concept, so sets are told apart by concept too")
	}
	places := map[string]int{}
	entries := make([]entry, len(l.judgements))
	for i, j := range l.judgements {
		id := oneLine(cmp.Or(ids[j.set], j.set))
		if byConcept {
			id = oneLine(j.concept + "-" + id)
		}
		set, ok := places[id]
		if !ok {
			if set = len(places); set == MaxSets {
				return nil, l.errorf(j.line, "read a part of the data", "the wordlist is past the limit of %d sets", MaxSets)
			}
			places[id] = set
			l.setIDs, l.setLines = append(l.setIDs, id), append(l.setLines, j.line)
		}
		gloss, ok := glosses[j.set]
		if !ok {
			gloss = j.concept
		}
		entries[i] = entry{line: j.line, set: set, language: j.language, text: j.text, tokens: j.tokens, gloss: gloss}
	}
	if len(entries) == 0 {
		return nil, l.errorf(0, "assign the words to cognate sets, or name another column with --cognate-column", "no word has both a form and a cognate id that fits it")
	}
	l.entries = slices.Values(entries)
	return l.source, nil
}
