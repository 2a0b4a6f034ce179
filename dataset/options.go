package dataset

import (
	"fmt"
	"slices"
	"strings"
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

// keepStress is a bit beside the mode, so that it reaches every reader that takes
// a Segmentation: a table, its prior and its pins must agree on it.
const (
	keepStress   Segmentation = 1 << 7
	stressSuffix              = "+stress"
)

var segmentationNames = []string{"auto", "spaces", "ipa", "paper"}

// WithStress returns the same segmentation, keeping stress or not. Stress that is
// kept is written on its vowel: ˈkane is k ˈa n e.
func (s Segmentation) WithStress(keep bool) Segmentation {
	if keep {
		return s | keepStress
	}
	return s &^ keepStress
}

// KeepsStress reports whether stress marks are kept.
func (s Segmentation) KeepsStress() bool { return s&keepStress != 0 }

// String returns the name that Set accepts.
func (s Segmentation) String() string {
	mode := s.WithStress(false)
	if int(mode) >= len(segmentationNames) {
		return fmt.Sprintf("Segmentation(%d)", uint8(s))
	}
	if s.KeepsStress() {
		return segmentationNames[mode] + stressSuffix
	}
	return segmentationNames[mode]
}

// Set chooses a segmentation by name, such as ipa or ipa+stress.
func (s *Segmentation) Set(name string) error {
	mode, stress := strings.CutSuffix(name, stressSuffix)
	i := slices.Index(segmentationNames, mode)
	if i < 0 {
		return &InputError{Cause: fmt.Sprintf("no segmentation is called %q", name), Fix: "use auto, spaces, ipa or paper"}
	}
	*s = Segmentation(i).WithStress(stress)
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

	KeepLoans    bool   // keep the words that are marked as loans
	DropDoubtful bool   // leave out the judgements that are marked as doubtful
	WholeWords   bool   // keep what an alignment puts in brackets
	Analysis     string // which of a CognateTable's analyses to take

	Profiles *Profiles // to read spellings by; nil for none

	// Each of these is detected when it is empty or "auto".
	Rows       string // of a wide table: "sets" or "meanings"
	CountFrom  string // the number of a word's first morpheme or segment: "0" or "1"
	Apostrophe string // what ' writes: "glottal" or "stress"
	Clicks     string // whether | || ! = write clicks: "yes" or "no"
}

// validate refuses choices that do not exist, and turns "auto" into no choice.
func (o *Options) validate() error {
	for _, option := range []struct {
		flag    string
		value   *string
		choices []string
	}{
		{"--rows", &o.Rows, []string{"sets", "meanings"}},
		{"--count-from", &o.CountFrom, []string{"0", "1"}},
		{"--apostrophe", &o.Apostrophe, []string{"glottal", "stress"}},
		{"--clicks", &o.Clicks, []string{"yes", "no"}},
	} {
		if *option.value == "auto" {
			*option.value = ""
		}
		if *option.value != "" && !slices.Contains(option.choices, *option.value) {
			return &InputError{Cause: fmt.Sprintf("%s is %q", option.flag, *option.value), Fix: "use " + strings.Join(option.choices, " or ")}
		}
	}
	if o.Segments == SegmentPaper.WithStress(true) {
		return &InputError{Cause: "--segments paper removes stress", Fix: "choose other segments, or leave out --keep-stress"}
	}
	return nil
}
