package dataset

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/cldf"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// An entry is one form as a file gives it.
type entry struct {
	line, set, language int
	text, gloss         string
	tokens              bool // the format says that the text is segmented
}

// A source is what every format is reduced to before forms are segmented and
// languages and sets are chosen.
type source struct {
	file      string
	languages []string
	aliases   []string // other names of the languages, if they have any
	setIDs    []string
	setLines  []int
	entries   iter.Seq[entry]

	cldf   *cldf.Dataset
	report Report
	log    changeLog
}

func newSource(g *grid.Grid, kind string, log changeLog) *source {
	return &source{file: g.File, log: log, report: Report{Format: kind + " in " + g.Format, Encoding: g.Encoding, Warnings: g.Warnings}}
}

func (s *source) errorf(line int, fix, format string, args ...any) error {
	return &InputError{File: s.file, Line: line, Cause: fmt.Sprintf(format, args...), Fix: fix}
}

func (s *source) warn(format string, args ...any) {
	const most = 30
	if n := len(s.report.Warnings); n < most {
		s.report.Warnings = append(s.report.Warnings, fmt.Sprintf(format, args...))
	} else if n == most {
		s.report.Warnings = append(s.report.Warnings, "there are more warnings; mend these to see them")
	}
}

func (s *source) addLanguage(name string, line int) error {
	if len(s.languages) == MaxLanguages {
		return s.errorf(line, "read a part of the data", "the file is past the limit of %d languages", MaxLanguages)
	}
	s.languages = append(s.languages, name)
	return nil
}

// findLanguage returns the place of the language that a user names, or -1.
func (s *source) findLanguage(name string) int {
	if i := lookUp(s.languages, name); i >= 0 {
		return i
	}
	return lookUp(s.aliases, name)
}

// chooseLanguages returns the places of the daughters, and of the gold language or -1.
func (s *source) chooseLanguages(opts Options) (daughters []int, gold int, err error) {
	unknown := func(flag, name string) error {
		return s.errorf(0, "the languages are "+listNames(s.languages), "%s names %q, but the file has no such language", flag, name)
	}
	if gold = s.findLanguage(opts.Gold); gold < 0 && opts.Gold != "" {
		return nil, 0, unknown("--gold", opts.Gold)
	}
	for _, name := range opts.Languages {
		switch i := s.findLanguage(name); {
		case i < 0:
			return nil, 0, unknown("--languages", name)
		case i == gold:
			return nil, 0, s.errorf(0, "take it out of --languages", "%q cannot be both the gold language and a daughter", name)
		case slices.Contains(daughters, i):
			return nil, 0, s.errorf(0, "name it once", "--languages names %q twice", name)
		default:
			daughters = append(daughters, i)
		}
	}
	if len(opts.Languages) == 0 {
		for i := range s.languages {
			if i != gold {
				daughters = append(daughters, i)
			}
		}
	}
	for _, name := range opts.Ignore {
		i := s.findLanguage(name)
		if i < 0 && !slices.ContainsFunc(s.report.Columns, func(c Column) bool { return lookUp([]string{c.Name}, name) == 0 }) {
			return nil, 0, unknown("--ignore", name)
		}
		daughters = slices.DeleteFunc(daughters, func(daughter int) bool { return daughter == i })
	}
	if len(daughters) >= 2 || len(daughters) == 1 && opts.OneLanguage {
		return daughters, gold, nil
	}
	found, fix := "there is none", "give each language a column, with tabs, commas or semicolons between them"
	if len(daughters) == 1 {
		found = fmt.Sprintf("there is only %q", excerpt(s.languages[daughters[0]]))
	}
	if len(s.languages) > 2 {
		fix = "choose more of " + listNames(s.languages)
	} else if len(s.report.Warnings) > 0 {
		fix = strings.Join(s.report.Warnings, "; ")
	}
	return nil, 0, s.errorf(0, fix, "reconstruction needs at least two daughter languages, and %s", found)
}
