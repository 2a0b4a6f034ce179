package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Wordlist is the user's own data with a row for each word, whatever its format
// was. It keeps what a Table drops, so that the data can be given back whole: ids,
// concepts, other columns, and the words that training leaves out.
//
// It holds the proto-languages' words too, so nothing that trains may read it.
type Wordlist struct {
	Name   string `json:"name"`
	Layout Layout `json:"layout"`

	Words     []Word     `json:"words"`          // in the file's order
	Languages []Language `json:"languages"`      // chosen or not
	Concepts  []Concept  `json:"concepts"`       // in the file's order
	Sets      []SetInfo  `json:"sets,omitempty"` // those that the file describes apart from their words

	// The file's own columns, which name the Cells of each kind of row. Only CLDF
	// has any but Fields. A wide table's Fields are its columns other than languages.
	Fields          []Field `json:"fields,omitempty"`
	LanguageFields  []Field `json:"language_fields,omitempty"`
	ConceptFields   []Field `json:"concept_fields,omitempty"`
	SetFields       []Field `json:"set_fields,omitempty"`
	JudgementFields []Field `json:"judgement_fields,omitempty"`

	Comments []string `json:"comments,omitempty"` // LingPy's # and @ lines, with EDICTOR's settings
}

// A Layout is the way that a file arranges its words.
type Layout string

// The layouts.
const (
	LayoutWide     Layout = "wide"     // a row a cognate set, a column a language
	LayoutMeanings Layout = "meanings" // a row a meaning, a column a language
	LayoutLingPy   Layout = "lingpy"   // a row a word
	LayoutCLDF     Layout = "cldf"
)

// A Field is one of a file's columns.
type Field struct {
	Name      string `json:"name"`
	Role      Role   `json:"role,omitempty"`      // what it was read as; empty if it was not read
	Property  string `json:"property,omitempty"`  // CLDF's propertyUrl
	Separator string `json:"separator,omitempty"` // between the items of a CLDF list
}

// A Role is what a column was read as.
type Role string

// The roles.
const (
	RoleID         Role = "id" // of the row itself
	RoleName       Role = "name"
	RoleLanguage   Role = "language"
	RoleConcept    Role = "gloss"
	RoleForm       Role = "form"
	RoleSegments   Role = "segments"
	RoleCognates   Role = "cognate ids"
	RolePartial    Role = "partial cognate ids" // one for each morpheme
	RoleAlignment  Role = "alignment"
	RoleLoan       Role = "loans"
	RoleDoubt      Role = "doubts"
	RoleSetID      Role = "set id"
	RoleSetGloss   Role = "set gloss"
	RoleGlottocode Role = "glottocode"
	RoleWord       Role = "word" // the form that a judgement is about
	RoleSlice      Role = "slice"
)

// A Language is a language of a Wordlist. Words without one share a Language
// without a name.
type Language struct {
	ID         string   `json:"id"`   // the file's own, or else the name
	Name       string   `json:"name"` // as a Table has it
	Glottocode string   `json:"glottocode,omitempty"`
	Use        Use      `json:"use,omitempty"`
	Cells      []string `json:"cells,omitempty"`

	Divided Segmentation `json:"divided,omitempty"` // how most of its forms were segmented

	// Reconstructed marks an export's own reconstructions, which are no evidence.
	Reconstructed bool `json:"reconstructed,omitempty"`
}

// A Use is the part that a language has in a reading. It is empty for none.
type Use string

// The uses.
const (
	UseDaughter Use = "daughter"
	UseGold     Use = "gold"
	UseAncestor Use = "ancestor" // named in Options.Ancestors
)

// A Concept is a meaning. Words without one share a Concept without a name.
type Concept struct {
	ID    string   `json:"id"` // the file's own, or else the name
	Name  string   `json:"name"`
	Cells []string `json:"cells,omitempty"`
}

// A SetInfo is what a file says of a cognate set apart from its words.
type SetInfo struct {
	ID    string   `json:"id"`              // as in Judgement.Set
	Gloss *string  `json:"gloss,omitempty"` // nil to take the concept of the set's first word
	Cells []string `json:"cells,omitempty"`
}

// A Word is one language's form for one concept.
type Word struct {
	ID       string `json:"id"` // the file's own, or else a number that no other word has
	Line     int    `json:"line"`
	Language int    `json:"language"` // a place in Wordlist.Languages
	Concept  int    `json:"concept"`  // a place in Wordlist.Concepts

	Text     string `json:"text"`               // what Segments were read from, as written
	Segments Form   `json:"segments,omitempty"` // of the whole word; empty if it has no form
	Breaks   []int  `json:"breaks,omitempty"`   // as in Set
	Loan     bool   `json:"loan,omitempty"`

	Judgements []Judgement `json:"judgements,omitempty"`
	LeftOut    Omission    `json:"left_out,omitempty"` // empty if any part of the word was taken
	Cells      []string    `json:"cells,omitempty"`
}

// A Judgement puts a word, or a part of it, in a cognate set.
type Judgement struct {
	Set      string   `json:"set"`             // as in Set.ID
	Label    string   `json:"label,omitempty"` // the file's own id for the set, where that is not Set
	Part     []int    `json:"part,omitempty"`  // places in Word.Segments, rising; nil for all
	Doubtful bool     `json:"doubtful,omitempty"`
	Loan     bool     `json:"loan,omitempty"`
	LeftOut  Omission `json:"left_out,omitempty"` // empty if this is the set's form in the language
	Cells    []string `json:"cells,omitempty"`
}

// An Omission is why a word is not in the table, or in a proto-language's forms.
type Omission string

// The omissions.
const (
	OmitNoForm        Omission = "no form"
	OmitLanguage      Omission = "language not used"
	OmitUnassigned    Omission = "no cognate set"
	OmitMisfit        Omission = "ids do not fit the morphemes"
	OmitOtherAnalysis Omission = "another analysis"
	OmitLoan          Omission = "loan"
	OmitDoubtful      Omission = "doubtful"
	OmitSynonym       Omission = "synonym"
	OmitRepeat        Omission = "repeat" // the set has the same form from an earlier word
	OmitSet           Omission = "set left out"
)

// Form returns the part of the word that a judgement is about, and its breaks.
// Parts that are not adjacent in the word have a break between them.
func (w *Word) Form(j Judgement) (Form, []int) {
	if j.Part == nil {
		return w.Segments, w.Breaks
	}
	form := make(Form, len(j.Part))
	var breaks []int
	for i, place := range j.Part {
		form[i] = w.Segments[place]
		if i > 0 && (j.Part[i-1] != place-1 || slices.Contains(w.Breaks, place)) {
			breaks = append(breaks, i)
		}
	}
	return form, breaks
}

// Morphemes returns the places in Segments of each morpheme between the word's
// breaks, as a Judgement's Part takes them.
func (w *Word) Morphemes() [][]int {
	var morphemes [][]int
	for place := range w.Segments {
		if place == 0 || slices.Contains(w.Breaks, place) {
			morphemes = append(morphemes, nil)
		}
		last := len(morphemes) - 1
		morphemes[last] = append(morphemes[last], place)
	}
	return morphemes
}

// WithBreaks is String with a + at each break.
func (f Form) WithBreaks(breaks []int) string {
	tokens := make([]string, 0, len(f)+len(breaks))
	for i, segment := range f {
		if slices.Contains(breaks, i) {
			tokens = append(tokens, "+")
		}
		tokens = append(tokens, segment)
	}
	return strings.Join(tokens, " ")
}

// Judged reports whether any daughter's word has a cognate judgement.
func (l *Wordlist) Judged() bool {
	return slices.ContainsFunc(l.Words, func(w Word) bool {
		return len(w.Judgements) > 0 && l.Languages[w.Language].Use == UseDaughter
	})
}

// LanguageColumn returns, by language name, the values of a column that describes
// languages, such as a subgroup: one of CLDF's LanguageTable, or one of the words'
// in which each language keeps to one value. A language without a value is absent.
// Its errors are of type *InputError.
func (l *Wordlist) LanguageColumn(name string) (map[string]string, error) {
	values := map[string]string{}
	if column := lookUp(fieldNames(l.LanguageFields), name); column >= 0 {
		for _, language := range l.Languages {
			if value := cellAt(language.Cells, column); value != "" {
				values[language.Name] = value
			}
		}
		return values, nil
	}
	if l.Layout == LayoutWide || l.Layout == LayoutMeanings {
		return nil, &InputError{Cause: fmt.Sprintf("a table with a column for each language has no column %q about them", name),
			Fix: "use a wordlist with a row for each word"}
	}
	column := lookUp(fieldNames(l.Fields), name)
	if column < 0 {
		return nil, &InputError{Cause: fmt.Sprintf("the data has no column %q", name),
			Fix: "the columns are " + listNames(fieldNames(slices.Concat(l.LanguageFields, l.Fields)))}
	}
	for _, w := range l.Words {
		language, value := l.Languages[w.Language].Name, cellAt(w.Cells, column)
		if value == "" || language == "" {
			continue
		}
		values[language] = cmp.Or(values[language], value)
		if values[language] != value {
			return nil, &InputError{Fix: "give all the words of a language one value",
				Cause: fmt.Sprintf("in the column %q, %s has %q on line %d but %q above", name, excerpt(language), excerpt(value), w.Line, excerpt(values[language]))}
		}
	}
	return values, nil
}

func fieldNames(fields []Field) []string {
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = field.Name
	}
	return names
}

func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}
