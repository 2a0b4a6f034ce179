package dataset

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/urwort/urwort/internal/diskfs"
)

// A JudgedWord is one word's cognate ids.
type JudgedWord struct {
	ID      string // the file's own, or else the word's number from 1
	Concept string // empty if the file has none
	// Sets has one id for a whole word, or one for each morpheme, which is empty if
	// the morpheme is in no set.
	Sets []string
}

// ReadJudgements reads the words that have cognate ids, for scoring. It takes a CLDF
// Wordlist, or any table with a row for each word, which needs no forms. An empty
// column means COGID, or else another usual name. Its errors are of type *InputError.
func ReadJudgements(path, column string) ([]JudgedWord, error) {
	reading, err := Read(path, Options{CognateColumn: column, OneLanguage: true, KeepLoans: true})
	if err == nil && reading.Wordlist.Layout == LayoutCLDF {
		return reading.Wordlist.judgedWords(), nil
	}
	if err != nil && isNamedLikeCLDF(path) {
		return nil, err
	}
	s, err := openList(diskfs.FS{}, filepath.ToSlash(path), "it needs a word's id and its cognate id on each line")
	if err != nil {
		return nil, asInputError(err)
	}
	words, err := s.judgedWords(column)
	return words, asInputError(err)
}

func isNamedLikeCLDF(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || slices.Contains([]string{".json", ".zip"}, filepath.Ext(path))
}

func (l *Wordlist) judgedWords() (words []JudgedWord) {
	for _, w := range l.Words {
		word := JudgedWord{ID: w.ID, Concept: l.Concepts[w.Concept].Name}
		for _, j := range w.Judgements {
			if j.LeftOut != OmitOtherAnalysis {
				word.Sets = append(word.Sets, j.Set)
			}
		}
		if word.Sets != nil {
			words = append(words, word)
		}
	}
	return words
}

func (s *sheet) judgedWords(name string) (words []JudgedWord, err error) {
	column := s.find(slices.Concat([]string{"cogid"}, cognateLabels)...)
	if name != "" {
		column = lookUp(s.header.Cells, name)
	}
	if column < 0 {
		return nil, s.Errorf(s.header.Line, "the columns are "+listNames(s.header.Cells), "the file has no column %q of cognate ids", cmp.Or(name, "COGID"))
	}
	id, concept := s.find("id"), s.find(conceptLabels...)
	ids, lines := idColumn{partial: isPartial(s.header.Cells[column])}, map[string]int{}
	for i, row := range s.Rows {
		word := JudgedWord{ID: strconv.Itoa(i + 1), Concept: oneLine(row.Cell(concept))}
		if id >= 0 {
			word.ID = canonicalID(oneLine(row.Cell(id)))
		}
		cell := canonicalID(row.Cell(column))
		if !ids.assigns(cell) {
			continue
		}
		if line, seen := lines[word.ID]; seen {
			return nil, s.Errorf(row.Line, "give each word an id of its own", "the word %q is also on line %d", excerpt(word.ID), line)
		}
		for _, set := range ids.split(cell) {
			word.Sets = append(word.Sets, ids.judgement(set).Set)
		}
		words, lines[word.ID] = append(words, word), row.Line
	}
	return words, nil
}
