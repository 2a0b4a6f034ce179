package dataset

import (
	"fmt"
	"slices"
)

// A Segmentation is a way to divide forms into segments. The zero value is
// SegmentAuto. A pointer to one is a flag.Value.
type Segmentation uint8

// The segmentations.
const (
	SegmentAuto   Segmentation = iota // spaces where a column is already segmented, IPA elsewhere
	SegmentSpaces                     // at spaces and nowhere else
	SegmentIPA                        // letters with their diacritics and length, affricates, tones
	SegmentPaper                      // one code point each, as in He, Tomlin and Klein (2023)
)

var segmentationNames = []string{"auto", "spaces", "ipa", "paper"}

// String returns the name that Set accepts.
func (s Segmentation) String() string {
	if int(s) >= len(segmentationNames) {
		return fmt.Sprintf("Segmentation(%d)", uint8(s))
	}
	return segmentationNames[s]
}

// Set chooses a segmentation by name.
func (s *Segmentation) Set(name string) error {
	i := slices.Index(segmentationNames, name)
	if i < 0 {
		return &InputError{Cause: fmt.Sprintf("no segmentation is called %q", name), Fix: "use auto, spaces, ipa or paper"}
	}
	*s = Segmentation(i)
	return nil
}

// Type names the value in a command's help.
func (*Segmentation) Type() string { return "mode" }

// MarshalText implements encoding.TextMarshaler.
func (s Segmentation) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (s *Segmentation) UnmarshalText(text []byte) error { return s.Set(string(text)) }

// Options say how to read a file. The zero value detects everything. Names of
// languages and columns match whatever their case.
type Options struct {
	Gold      string   // the proto-language, which is kept out of the table
	Languages []string // the daughters to keep, in this order; all when empty
	Complete  bool     // keep only the sets with a form in every daughter, and in Gold if named
	MinForms  int      // keep only the sets with forms in at least this many daughters
	Segments  Segmentation

	// OneLanguage accepts a table of a single daughter: too few to train on,
	// but enough for a trained model to reconstruct from.
	OneLanguage bool

	IDColumn      string   // the column of set ids in a wide table
	GlossColumn   string   // the column of glosses
	FormColumn    string   // the column of forms in a wordlist
	CognateColumn string   // the column of cognate ids in a wordlist
	Ignore        []string // columns or languages to leave out
	Sheet         string   // the sheet of a workbook
	Encoding      string   // of a text file that is not Unicode, such as windows-1250

	// Ancestors are further proto-languages to keep out of the table, as Gold is.
	Ancestors []string

	// Unjudged accepts a wordlist without cognate judgements. Its Table then has
	// no sets, and its Wordlist is not Judged.
	Unjudged bool
}
