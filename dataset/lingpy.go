package dataset

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// isWordlist reports whether a sheet has a row for each word, not for each set.
func isWordlist(s *sheet, opts Options) bool {
	return s.find("doculect") >= 0 ||
		s.find(languageLabels...) >= 0 && (opts.FormColumn != "" || s.find(slices.Concat(tokenLabels, formLabels)...) >= 0)
}

// lingPyColumns are the places of a wordlist's columns; -1 for one it lacks.
type lingPyColumns struct {
	language, concept, tokens, form, cognates int
	setID, setGloss                           int // as urwort's own exports have
}

// readLingPy reads a wordlist as LingPy and EDICTOR keep them.
func readLingPy(s *sheet, opts Options) (*source, error) {
	if err := s.checkShape(); err != nil {
		return nil, err
	}
	c, err := findLingPyColumns(s, opts)
	if err != nil {
		return nil, err
	}
	l := &wordlist{source: newSource(s.Grid, "LingPy wordlist", s.log)}
	places, err := l.listDoculects(s, c.language)
	if err != nil {
		return nil, err
	}
	l.gold = l.findLanguage(opts.Gold)
	for _, used := range []struct {
		column int
		role   string
	}{{c.language, "language"}, {c.concept, "gloss"}, {c.tokens, "segments"}, {c.form, "form"}, {c.cognates, "cognate ids"}, {c.setID, "id"}} {
		if used.column >= 0 {
			l.report.Columns = append(l.report.Columns, Column{Name: s.header.Cells[used.column], Role: used.role})
		}
	}

	partial := isPartial(s.header.Cells[c.cognates])
	ids, glosses := map[string]string{}, map[string]string{}
	for _, row := range s.Rows {
		language, ok := places[row.Cell(c.language)]
		if !ok {
			l.log.add(noLanguage, Case{Line: row.Line, Text: rowText(row)})
			continue
		}
		before := len(l.judgements)
		l.judge(newWord(row.Line, language, row.Cell(c.concept), row.Cell(c.tokens), row.Cell(c.form)), row.Cell(c.cognates), partial)
		if added := l.judgements[before:]; len(added) == 1 && language != l.gold {
			set := added[0].set
			ids[set] = cmp.Or(ids[set], row.Cell(c.setID))
			if c.setGloss >= 0 {
				glosses[set] = cmp.Or(glosses[set], row.Cell(c.setGloss))
			}
		}
	}
	return l.finish(ids, glosses)
}

// isPartial tells COGIDS, which has an id for each morpheme, from COGID.
func isPartial(column string) bool {
	label := labelOf(column)
	return strings.HasSuffix(label, "ids") || strings.HasPrefix(label, "partial")
}

func findLingPyColumns(s *sheet, opts Options) (c lingPyColumns, err error) {
	c.language, c.tokens = s.find(languageLabels...), s.find(tokenLabels...)
	if c.concept, err = s.choose("--gloss-column", opts.GlossColumn, conceptLabels...); err != nil {
		return c, err
	}
	if c.form, err = s.choose("--form-column", opts.FormColumn, formLabels...); err != nil {
		return c, err
	}
	if c.setID, err = s.choose("--id-column", opts.IDColumn, "setid"); err != nil {
		return c, err
	}
	if c.setGloss = s.find("setgloss"); opts.GlossColumn != "" {
		c.setGloss = -1
	}
	if opts.FormColumn != "" && c.form != c.tokens {
		c.tokens = -1
	}
	// EDICTOR adds both COGID and COGIDS, and users fill in one.
	inUse := slices.DeleteFunc(slices.Clone(cognateLabels), func(label string) bool {
		column := s.find(label)
		return column < 0 || !slices.ContainsFunc(s.values(column), func(ids string) bool { return strings.Trim(ids, "0 ") != "" })
	})
	if c.cognates, err = s.choose("--cognate-column", opts.CognateColumn, slices.Concat(inUse, cognateLabels)...); err != nil {
		return c, err
	}
	switch {
	case c.tokens < 0 && c.form < 0:
		return c, s.Errorf(s.header.Line, "name it with --form-column", "the wordlist has no TOKENS, IPA or FORM column")
	case c.cognates < 0:
		return c, s.Errorf(s.header.Line, "name it with --cognate-column, which can be the column of concepts if each is one set",
			"the wordlist has no COGID or COGIDS column")
	}
	return c, nil
}

// listDoculects adds the languages in the order of EDICTOR's sorted_taxa setting,
// then of appearance, and returns the place of each way that one is written.
func (l *wordlist) listDoculects(s *sheet, column int) (map[string]int, error) {
	rank := map[string]int{}
	for _, row := range s.comments {
		if list, ok := strings.CutPrefix(row.Cell(0), "#@sorted_taxa="); ok {
			for name := range strings.SplitSeq(list, "|") {
				rank[name] = len(rank)
			}
		}
	}
	var written []string
	lines := map[string]int{}
	for _, row := range s.Rows {
		if name := row.Cell(column); name != "" && lines[name] == 0 {
			written, lines[name] = append(written, name), row.Line
			if _, ok := rank[name]; !ok {
				rank[name] = len(rank)
			}
		}
	}
	slices.SortStableFunc(written, func(a, b string) int { return rank[a] - rank[b] })
	places, folded := map[string]int{}, map[string]int{}
	for _, name := range written {
		// Slips of case, width or a full stop do not make another language.
		key := strings.ToLower(strings.TrimSuffix(norm.NFKC.String(oneLine(name)), "."))
		place, ok := folded[key]
		if ok {
			l.warn("the doculect %q on line %d is taken to be %q", excerpt(name), lines[name], excerpt(l.languages[place]))
		} else {
			place = len(l.languages)
			if err := l.addLanguage(oneLine(name), lines[name]); err != nil {
				return nil, err
			}
		}
		places[name], folded[key] = place, place
	}
	return places, nil
}
