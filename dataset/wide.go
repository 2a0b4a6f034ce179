package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/urwort/urwort/dataset/internal/grid"
)

// A wideReader reads a table with a column for each language. A row is a cognate
// set, or else a meaning, whose words Starling's columns of numbers may put in sets.
type wideReader struct {
	*source
	sheet   *sheet
	columns wideColumns
	others  []int // the columns that are not languages
}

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
	src := newSource(s.Grid, "wide table", LayoutWide, s.log, opts)
	columns, err := assignRoles(s, opts, src)
	if err != nil {
		return nil, err
	}
	if err := src.chooseLanguages(); err != nil {
		return nil, err
	}
	r := &wideReader{source: src, sheet: s, columns: columns}
	r.listFields()
	numbered := slices.ContainsFunc(columns.numbers, func(column int) bool { return column >= 0 })
	if opts.Rows == "meanings" || numbered && opts.Rows == "" {
		src.list.Layout, src.report.Format = LayoutMeanings, "table of meanings in "+s.Format
		err = r.readMeanings()
	} else {
		err = r.readSets()
	}
	src.numberWords()
	return src, err
}

func (r *wideReader) listFields() {
	isForms := map[int]bool{}
	for _, column := range slices.Concat(r.columns.languages, r.columns.numbers) {
		isForms[column] = true
	}
	for i, name := range r.sheet.header.Cells {
		field := Field{Name: name}
		switch {
		case i == r.columns.id:
			field.Role = RoleSetID
		case i == r.columns.gloss:
			field.Role = RoleConcept
		case isForms[i] || name == "":
			continue
		}
		r.others, r.list.Fields = append(r.others, i), append(r.list.Fields, field)
	}
}

// cells returns what all the words of a row share.
func (r *wideReader) cells(row grid.Row) []string {
	var cells []string
	for _, column := range r.others {
		cells = append(cells, row.Cell(column))
	}
	return cells
}

func (r *wideReader) tooManyWords(line int) error {
	return r.errorf(line, "read a part of the data", "the table is past the limit of %d words", maxWords)
}

const maxWords = 2 * grid.MaxRows

func (r *wideReader) readSets() error {
	words := 0
	for _, row := range r.sheet.Rows {
		words += count(r.columns.languages, func(column int) bool { return row.Cell(column) != "" })
		if words > maxWords {
			return r.tooManyWords(row.Line)
		}
	}
	r.list.Words, r.sounds = make([]Word, 0, words), make([]sounds, 0, words)
	judgements := make([]Judgement, 0, words) // one allocation for all
	for set, id := range r.sheet.setIDs(r.columns.id, r.source) {
		row, before := r.sheet.Rows[set], len(judgements)
		concept, cells := r.concept(row.Cell(r.columns.gloss)), r.cells(row)
		for language, column := range r.columns.languages {
			text := row.Cell(column)
			if isMissing(text) {
				r.gaps[language]++
				continue
			}
			n := len(judgements)
			judgements = append(judgements, Judgement{Set: id})
			w := Word{Line: row.Line, Language: language, Concept: concept, Cells: cells, Judgements: judgements[n : n+1 : n+1]}
			r.addWord(w, sounds{text: text, spelling: text})
		}
		if len(judgements) == before {
			r.log.add(emptySets, Case{Line: row.Line, Text: id})
		}
	}
	return nil
}

// readMeanings makes a word of each synonym in a cell. A row with neither an id
// nor a gloss, in a table that has them, holds more synonyms for the row above.
func (r *wideReader) readMeanings() error {
	var key, gloss string
	for i, row := range r.sheet.Rows {
		ownKey, ownGloss := canonicalID(oneLine(row.Cell(r.columns.id))), oneLine(row.Cell(r.columns.gloss))
		if ownKey != "" || ownGloss != "" || i == 0 || r.columns.id < 0 && r.columns.gloss < 0 {
			key, gloss = cmp.Or(ownKey, ownGloss, placeID(i)), ownGloss
		}
		name := cmp.Or(gloss, key)
		concept, cells := r.concept(name), r.cells(row)
		for language, column := range r.columns.languages {
			texts := synonymsIn(row.Cell(column))
			if isSureGapWord(row.Cell(column)) {
				texts = []string{row.Cell(column)}
			}
			if len(texts) == 0 {
				r.gaps[language]++
			}
			numbers := idColumn{}.split(row.Cell(r.columns.numbers[language]))
			for k, text := range texts {
				w := Word{Line: row.Line, Language: language, Concept: concept, Cells: cells}
				own := numbers
				if len(numbers) == len(texts) {
					own = numbers[k : k+1]
				}
				w.Judgements = starlingJudgements(own, name, len(r.list.Words)+1)
				r.addWord(w, sounds{text: text, spelling: text})
			}
		}
		if len(r.list.Words) > maxWords {
			return r.tooManyWords(row.Line)
		}
	}
	return nil
}

// starlingJudgements reads a word's numbers, which hold within its meaning. A
// negative one marks a loan, which is in a set of its own.
func starlingJudgements(numbers []string, meaning string, word int) []Judgement {
	var judgements []Judgement
	for _, number := range numbers {
		j := idColumn{}.judgement(number)
		if j.Set == "" {
			continue
		}
		j.Label, j.Set = j.Set, meaning+"-"+j.Set
		if j.Loan {
			j.Set = loanSet(strconv.Itoa(word))
		}
		judgements = append(judgements, j)
	}
	return judgements
}

// setIDs returns an id for each row: its own, made unique, or else s1, s2 and so
// on by its place among the rows, whether or not the others are kept.
func (s *sheet) setIDs(column int, src *source) []string {
	ids := make([]string, len(s.Rows))
	if column < 0 {
		for i := range ids {
			ids[i] = placeID(i)
		}
		return ids
	}
	owned, used, suffixes := map[string]bool{}, map[string]bool{}, map[string]int{}
	for i, row := range s.Rows {
		ids[i] = canonicalID(oneLine(row.Cell(column)))
		if isGapWord(ids[i]) && isCapitalised(ids[i]) {
			ids[i] = ""
		}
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
		if id != own {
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
