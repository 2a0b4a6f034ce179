package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset/internal/cldf"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// A source is a Wordlist while a format's reader fills it, before its words are
// segmented. A reader lists the languages, chooses among them, and adds the words.
type source struct {
	account
	opts Options
	list *Wordlist
	cldf *cldf.Dataset

	sounds   []sounds         // by word
	parts    map[int]division // of the words that are judged in parts
	aligned  map[int][]alignment
	gaps     []int          // by language: the empty cells that made no word
	concepts map[string]int // places by id
	nameless int            // the place of the language without a name, or -1
	spelt    spelling       // what reading by profiles found
}

// The sounds of a word are the text that its segments are read from.
type sounds struct {
	text     string
	spelling string // what a profile would be applied to
	tokens   bool   // the text is from a column of segments
}

func newSource(g *grid.Grid, kind string, layout Layout, log changeLog, opts Options) *source {
	report := Report{Format: kind + " in " + g.Format, Encoding: g.Encoding, Warnings: g.Warnings}
	return &source{
		account: account{file: g.File, report: report, log: log}, opts: opts, list: &Wordlist{Layout: layout},
		parts: map[int]division{}, aligned: map[int][]alignment{}, concepts: map[string]int{}, nameless: -1,
	}
}

func (s *source) addLanguage(language Language, line int) error {
	if len(s.report.Candidates) == MaxLanguages {
		return s.errorf(line, "read a part of the data", "the file is past the limit of %d languages", MaxLanguages)
	}
	s.list.Languages = append(s.list.Languages, language)
	s.report.Candidates = append(s.report.Candidates, language.Name)
	return nil
}

// noLanguage returns the language of a row that names none.
func (s *source) noLanguage(row grid.Row) int {
	s.log.add(noLanguage, Case{Line: row.Line, Text: rowText(row)})
	if s.nameless < 0 {
		s.nameless = len(s.list.Languages)
		s.list.Languages = append(s.list.Languages, Language{})
	}
	return s.nameless
}

// concept returns the place of a concept, which it adds if it is new.
func (s *source) concept(id string) int {
	place, ok := s.concepts[id]
	if !ok {
		place = len(s.list.Concepts)
		s.concepts[id] = place
		s.list.Concepts = append(s.list.Concepts, Concept{ID: oneLine(id), Name: oneLine(id)})
	}
	return place
}

// addWord appends a word, and returns its place.
func (s *source) addWord(w Word, from sounds) int {
	w.Text = from.text
	if profile := s.spelt.of(w.Language); profile != nil {
		w.Text = from.spelling
		from = s.transcribe(profile, &w)
	}
	s.list.Words = append(s.list.Words, w)
	s.sounds = append(s.sounds, from)
	return len(s.sounds) - 1
}

// numberWords gives a number to each word that has no id of its own.
func (s *source) numberWords() {
	used := map[string]bool{}
	for i := range s.list.Words {
		w := &s.list.Words[i]
		if used[w.ID] {
			w.ID = ""
		} else if w.ID != "" {
			used[w.ID] = true
		}
	}
	next := 0
	for i := range s.list.Words {
		for w := &s.list.Words[i]; w.ID == ""; {
			next++
			if id := strconv.Itoa(next); !used[id] {
				w.ID = id
			}
		}
	}
}

// note logs a change to a word, unless its language is not used.
func (s *source) note(what string, w *Word, text, outcome string) {
	if language := &s.list.Languages[w.Language]; language.Use != "" {
		s.log.add(what, Case{Line: w.Line, Language: language.Name, Text: text, Outcome: outcome})
	}
}

// isWitness reports whether a language's words may decide how the file is read.
// A proto-language's may not: nothing that is trained on depends on them.
func (s *source) isWitness(language int) bool {
	l := &s.list.Languages[language]
	return l.Use == UseDaughter || l.Use == "" && !l.Reconstructed
}

// findLanguage returns the place of the language that a user names, or -1.
func (l *Wordlist) findLanguage(name string) int {
	names, ids := make([]string, len(l.Languages)), make([]string, len(l.Languages))
	for i, language := range l.Languages {
		names[i], ids[i] = language.Name, language.ID
	}
	if i := lookUp(names, name); i >= 0 {
		return i
	}
	return lookUp(ids, name)
}

// chooseLanguages gives each language its use.
func (s *source) chooseLanguages() error {
	languages := s.list.Languages
	assign := func(flag string, use Use, names ...string) error {
		for _, name := range names {
			switch i := s.list.findLanguage(name); {
			case i < 0:
				return s.unknownLanguage(flag, name)
			case languages[i].Use == "":
				languages[i].Use = use
			case use != UseDaughter: // one language may be both the gold and an ancestor
			case languages[i].Use == UseDaughter:
				return s.errorf(0, "name it once", "--languages names %q twice", name)
			case languages[i].Use == UseGold:
				return s.errorf(0, "take it out of --languages", "%q cannot be both the gold language and a daughter", name)
			default:
				return s.errorf(0, "take it out of --languages", "%q cannot be both an ancestor and a daughter", name)
			}
		}
		return nil
	}
	if s.opts.Gold != "" {
		if err := assign("--gold", UseGold, s.opts.Gold); err != nil {
			return err
		}
	}
	if err := assign("a flag for an ancestor", UseAncestor, s.opts.Ancestors...); err != nil {
		return err
	}
	if err := assign("--languages", UseDaughter, s.opts.Languages...); err != nil {
		return err
	}
	for i, language := range languages {
		if len(s.opts.Languages) == 0 && language.Use == "" && !language.Reconstructed {
			languages[i].Use = UseDaughter
		}
	}
	for _, name := range s.opts.Ignore {
		i := s.list.findLanguage(name)
		isColumn := slices.ContainsFunc(s.report.Columns, func(c Column) bool { return lookUp([]string{c.Name}, name) == 0 }) ||
			lookUp(fieldNames(s.list.Fields), name) >= 0
		if i < 0 && !isColumn {
			return s.unknownLanguage("--ignore", name)
		}
		if i >= 0 && languages[i].Use == UseDaughter {
			languages[i].Use = ""
		}
	}
	s.gaps = make([]int, len(languages))
	s.matchProfiles()
	return s.checkDaughters()
}

func (s *source) unknownLanguage(flag, name string) error {
	return s.errorf(0, "the languages are "+listNames(s.report.Candidates), "%s names %q, but the file has no such language", flag, name)
}

func (s *source) checkDaughters() error {
	daughters := s.list.daughters(s.opts)
	if len(daughters) >= 2 || len(daughters) == 1 && s.opts.OneLanguage {
		return nil
	}
	found, fix := "there is none", "give each language a column, with tabs, commas or semicolons between them"
	if len(daughters) == 1 {
		found = fmt.Sprintf("there is only %q", excerpt(s.list.Languages[daughters[0]].Name))
	}
	switch {
	case len(s.list.Languages) > 2:
		fix = "choose more of " + listNames(s.report.Candidates)
	case len(s.report.Warnings) > 0:
		fix = strings.Join(s.report.Warnings, "; ")
	case s.list.Layout == LayoutLingPy || s.list.Layout == LayoutCLDF:
		fix = "add the words of a related language"
	}
	return s.errorf(0, fix, "reconstruction needs at least two daughter languages, and %s", found)
}

// daughters returns the places of the daughters, in the order that a table has them.
func (l *Wordlist) daughters(opts Options) []int {
	var places []int
	add := func(i int) {
		if i >= 0 && l.Languages[i].Use == UseDaughter && !slices.Contains(places, i) {
			places = append(places, i)
		}
	}
	for _, name := range opts.Languages {
		add(l.findLanguage(name))
	}
	for i := range l.Languages {
		add(i)
	}
	return places
}
