// Package dataset holds cognate tables and reads them from the files linguists keep.
package dataset

import "strings"

// MaxFormLength is the most segments a form may have.
const MaxFormLength = 64

// A Form is a word as a sequence of segments, each in Unicode NFC and free of
// spaces and control characters. A missing form is empty.
type Form []string

// String returns the segments separated by spaces.
func (f Form) String() string { return strings.Join(f, " ") }

// A Set is one cognate set: the reflexes of a single ancestral word.
type Set struct {
	ID    string // unique within its table
	Gloss string // may be empty
	Forms []Form // one for each of the table's languages; at least one is present

	// Breaks has, by language, the morpheme boundaries that the file marked: n means
	// between segments n-1 and n. It is nil if none of the set's words has one.
	Breaks [][]int
}

// A Table is the daughter languages' side of the evidence. It has no place for
// gold forms, which is what keeps them out of training.
type Table struct {
	Name      string
	Languages []string
	Sets      []Set
}

// Gold holds reference proto-forms, for scoring only. The zero value has none.
type Gold struct {
	Language string
	Forms    map[string]Form // by set ID; a set without a gold form is absent
}
