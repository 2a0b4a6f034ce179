package dataset

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// isWordlist reports whether a sheet has a row for each word, not for each set.
func isWordlist(s *sheet, opts Options) bool {
	hasForms := opts.FormColumn != "" || s.find(slices.Concat(tokenLabels, formLabels)...) >= 0 ||
		slices.ContainsFunc(s.header.Cells, func(name string) bool { return hasWord(name, slices.Concat(segmentWords, soundWords)) })
	return s.find("doculect") >= 0 || s.find(languageLabels...) >= 0 && hasForms
}

// A lingPyReader reads a wordlist as LingPy and EDICTOR keep them.
type lingPyReader struct {
	*source
	sheet *sheet
}

func readLingPy(s *sheet, opts Options) (*source, error) {
	if err := s.checkShape(); err != nil {
		return nil, err
	}
	r := lingPyReader{newSource(s.Grid, "LingPy wordlist", LayoutLingPy, s.log, opts), s}
	for _, name := range s.header.Cells {
		r.list.Fields = append(r.list.Fields, Field{Name: name})
	}
	for _, row := range s.comments {
		r.list.Comments = append(r.list.Comments, strings.TrimRight(strings.ReplaceAll(strings.Join(row.Cells, "\t"), "\n", " "), "\t"))
	}
	if err := r.readWords(); err != nil {
		return nil, err
	}
	if err := r.readJudgements(); err != nil {
		return nil, err
	}
	return r.source, nil
}

// assign gives a column its role, if there is one.
func (r lingPyReader) assign(column int, role Role) {
	if column >= 0 {
		r.list.Fields[column].Role = role
	}
}

func (r lingPyReader) readWords() error {
	s := r.sheet
	concept, err := s.choose("--gloss-column", r.opts.GlossColumn, conceptLabels...)
	if err != nil {
		return err
	}
	named, err := s.choose("--form-column", r.opts.FormColumn)
	if err != nil {
		return err
	}
	forms := r.findFormColumns(-1, -1)
	if named >= 0 {
		forms = forms.only(named)
	}
	if len(forms.all()) == 0 {
		return s.Errorf(s.header.Line, "name it with --form-column", "the wordlist has no TOKENS, IPA or FORM column")
	}
	id, language := s.find("id"), s.find(languageLabels...)
	r.assign(id, RoleID)
	r.assign(language, RoleLanguage)
	r.assign(concept, RoleConcept)
	r.use(s.header.Cells[language], RoleLanguage)
	if concept >= 0 {
		r.use(s.header.Cells[concept], RoleConcept)
	}
	places, err := r.listDoculects(language)
	if err != nil {
		return err
	}
	if err := r.chooseLanguages(); err != nil {
		return err
	}
	sources := make([]int, len(s.Rows))
	for i, row := range s.Rows {
		place, ok := places[row.Cell(language)]
		if !ok {
			place = r.noLanguage(row)
		}
		w := Word{ID: canonicalID(oneLine(row.Cell(id))), Line: row.Line, Language: place, Concept: r.concept(row.Cell(concept)), Cells: s.cells(row)}
		var from sounds
		from, sources[i] = forms.read(w.Cells)
		r.addWord(w, from)
	}
	r.numberWords()
	r.reportForms(forms, sources)
	return nil
}

func (r lingPyReader) readJudgements() error {
	s := r.sheet
	column, err := s.choose("--cognate-column", r.opts.CognateColumn)
	if err != nil {
		return err
	}
	setID, err := s.choose("--id-column", r.opts.IDColumn, "setid")
	if err != nil {
		return err
	}
	if column < 0 {
		column = r.findCognateColumn()
	}
	if column >= 0 {
		if err := r.judgeByColumn(column, nil); err != nil {
			return err
		}
	}
	r.readMarks()

	// urwort's own exports keep the ids and glosses that COGID and CONCEPT cannot hold.
	setGloss := s.find("setgloss")
	if r.opts.GlossColumn != "" {
		setGloss = -1
	}
	r.assign(setGloss, RoleSetGloss)
	var names map[string]string
	if setID >= 0 && setID != column {
		r.assign(setID, RoleSetID)
		r.use(s.header.Cells[setID], RoleID)
		names = r.namesOfSets(setID, setGloss)
	}
	r.nameSets(names, len(names) == 0 && r.numberedByConcept())
	return nil
}

// findCognateColumn takes a column that only names sets if no other has any ids.
func (r lingPyReader) findCognateColumn() int {
	column, words := r.chooseCognateColumn(r.findLabels(cognateLabels...), nil)
	if words > 0 {
		return column
	}
	if names, named := r.chooseCognateColumn(r.findLabels(setLabels...), nil); named > 0 {
		return names
	}
	return column
}

// namesOfSets reads a column that names the sets. It never decides what they hold:
// a user who moves a word changes only its cognate id, so each name goes to the id
// that its reconstruction has, or else that most of its rows have.
func (r lingPyReader) namesOfSets(nameColumn, glossColumn int) map[string]string {
	type claim struct{ id, name string }
	rows, glosses := map[claim]int{}, map[claim]string{}
	for _, w := range r.list.Words {
		// A word in several sets has a name and a gloss for each, with + between them.
		items := func(column int) []string {
			cell := oneLine(cellAt(w.Cells, column))
			if len(w.Judgements) == 1 {
				return []string{cell}
			}
			return strings.Split(cell, " + ")
		}
		ownNames, ownGlosses := items(nameColumn), items(glossColumn)
		votes := 1
		if r.list.Languages[w.Language].Reconstructed {
			votes = len(r.list.Words)
		} else if !r.isWitness(w.Language) {
			continue
		}
		if len(ownNames) != len(w.Judgements) {
			continue
		}
		for k, j := range w.Judgements {
			if j.Loan || ownNames[k] == "" {
				continue
			}
			c := claim{j.Set, canonicalID(ownNames[k])}
			rows[c] += votes
			if len(ownGlosses) == len(ownNames) {
				glosses[c] = cmp.Or(glosses[c], ownGlosses[k])
			}
		}
	}
	// Of ids with as many rows, the lower is the older.
	claims := slices.SortedFunc(maps.Keys(rows), func(a, b claim) int {
		return cmp.Or(rows[b]-rows[a], len(a.id)-len(b.id), cmp.Compare(a.id, b.id), cmp.Compare(a.name, b.name))
	})
	names, taken := map[string]string{}, map[string]bool{}
	for _, c := range claims {
		if names[c.id] != "" || taken[c.name] {
			continue
		}
		names[c.id], taken[c.name] = c.name, true
		if glossColumn >= 0 {
			r.list.Sets = append(r.list.Sets, SetInfo{ID: c.name, Gloss: new(glosses[c])})
		}
	}
	return names
}

// listDoculects adds the languages in the order of EDICTOR's sorted_taxa setting,
// then of appearance, and returns the place of each way that one is written.
func (r lingPyReader) listDoculects(column int) (map[string]int, error) {
	s := r.sheet
	rank := map[string]int{}
	for _, row := range s.comments {
		if list, ok := strings.CutPrefix(row.Cell(0), "#@sorted_taxa="); ok {
			for name := range strings.SplitSeq(list, "|") {
				rank[name] = len(rank)
			}
		}
	}
	glottocode, reconstructed := s.find("glottocode", "glottolog"), s.find("reconstructed")
	r.assign(glottocode, RoleGlottocode)
	var written []string
	lines, codes, attested := map[string]int{}, map[string]string{}, map[string]bool{}
	for _, row := range s.Rows {
		name := row.Cell(column)
		if name == "" {
			continue
		}
		codes[name] = cmp.Or(codes[name], oneLine(row.Cell(glottocode)))
		attested[name] = attested[name] || !isYes(row.Cell(reconstructed))
		if lines[name] > 0 {
			continue
		}
		written, lines[name] = append(written, name), row.Line
		if _, ok := rank[name]; !ok {
			rank[name] = len(rank)
		}
	}
	slices.SortStableFunc(written, func(a, b string) int { return rank[a] - rank[b] })
	places, folded := map[string]int{}, map[string]int{}
	for _, name := range written {
		key := languageKey(name)
		place, ok := folded[key]
		if ok {
			r.warn("the doculect %q on line %d is taken to be %q", excerpt(name), lines[name], excerpt(r.list.Languages[place].Name))
		} else {
			place = len(r.list.Languages)
			language := Language{ID: oneLine(name), Name: oneLine(name), Glottocode: codes[name], Reconstructed: !attested[name]}
			if err := r.addLanguage(language, lines[name]); err != nil {
				return nil, err
			}
		}
		places[name], folded[key] = place, place
	}
	return places, nil
}
