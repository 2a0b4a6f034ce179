package dataset

import (
	"cmp"
	"path"
	"strings"

	"github.com/urwort/urwort/dataset/internal/cldf"
)

// A cldfReader joins the tables of a CLDF Wordlist. It makes a word of each row
// of the forms.
type cldfReader struct {
	*source
	forms  *cldf.Table
	places map[string]int  // of languages, by id
	listed map[string]bool // the ids of the CognatesetTable
}

func readCLDF(d *cldf.Dataset, opts Options) (*source, error) {
	forms, err := d.Table(cldf.FormTable, opts.Encoding)
	if err != nil {
		return nil, err
	}
	r := &cldfReader{forms: forms, places: map[string]int{}}
	r.source = newSource(forms.Grid, "CLDF Wordlist", LayoutCLDF, changeLog{file: fileOf(forms)}, opts)
	r.cldf = d
	for _, row := range forms.Comments {
		r.log.add(commentLines, Case{Line: row.Line, Text: rowText(row)})
	}
	r.list.Fields = fieldsOf(forms, roles{
		cldf.ID: RoleID, cldf.LanguageID: RoleLanguage, cldf.ParameterID: RoleConcept, cldf.Form: RoleForm, cldf.Segments: RoleSegments,
	})
	for _, step := range []func() error{r.listConcepts, r.listLanguages, r.readWords, r.readBorrowings} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	names, err := r.listSets()
	if err != nil {
		return nil, err
	}
	if err := r.readJudgements(); err != nil {
		return nil, err
	}
	r.readMarks()
	r.numberWords()
	r.nameSets(names, len(r.listed) == 0 && r.numberedByConcept())
	return r.source, nil
}

func fileOf(t *cldf.Table) string { return oneLine(path.Base(t.File)) }

// roles are those of a table's columns, by their properties.
type roles map[cldf.Property]Role

func fieldsOf(t *cldf.Table, roles roles) []Field {
	var fields []Field
	for _, c := range t.Columns() {
		fields = append(fields, Field{Name: oneLine(c.Name), Property: c.URL, Separator: c.Separator})
	}
	for property, role := range roles {
		if i := t.Place(t.Column(property)); i >= 0 {
			fields[i].Role = role
		}
	}
	return fields
}

// table reads a component with the columns that it must have, or returns nil.
func (r *cldfReader) table(component string, required ...cldf.Property) (*cldf.Table, error) {
	t, err := r.cldf.Table(component, r.opts.Encoding)
	if t == nil {
		return nil, err
	}
	for _, warning := range t.Warnings {
		r.warn("%s: %s", fileOf(t), warning)
	}
	return t, t.Require(required...)
}

func (r *cldfReader) listConcepts() error {
	t, err := r.table(cldf.ParameterTable, cldf.ID)
	if t == nil || err != nil {
		return err
	}
	r.list.ConceptFields = fieldsOf(t, roles{cldf.ID: RoleID, cldf.Name: RoleName})
	id, name := t.Column(cldf.ID), t.Column(cldf.Name)
	for _, row := range t.Rows {
		place := r.concept(id.Of(row))
		concept := &r.list.Concepts[place]
		concept.Name, concept.Cells = cmp.Or(oneLine(name.Of(row)), concept.Name), t.Values(row)
	}
	return nil
}

// listLanguages adds the languages that have forms, in the order of their own
// table, and then the others. Each goes by its name, unless that is missing or shared.
func (r *cldfReader) listLanguages() error {
	if err := r.forms.Require(cldf.LanguageID); err != nil {
		return err
	}
	t, err := r.table(cldf.LanguageTable, cldf.ID)
	if err != nil {
		return err
	}
	var ids []string
	described, bearers, lines := map[string]Language{}, map[string]int{}, map[string]int{}
	if t != nil {
		r.list.LanguageFields = fieldsOf(t, roles{cldf.ID: RoleID, cldf.Name: RoleName, cldf.Glottocode: RoleGlottocode})
		id, name, code, reconstructed := t.Column(cldf.ID), t.Column(cldf.Name), t.Column(cldf.Glottocode), t.Named("Reconstructed")
		for _, row := range t.Rows {
			language := Language{Name: oneLine(name.Of(row)), Glottocode: oneLine(code.Of(row)), Reconstructed: isYes(reconstructed.Of(row)), Cells: t.Values(row)}
			ids, described[id.Of(row)] = append(ids, id.Of(row)), language
			bearers[language.Name]++
		}
	}
	reference := r.forms.Column(cldf.LanguageID)
	for _, row := range r.forms.Rows {
		id := reference.Of(row)
		if id == "" || lines[id] > 0 {
			continue
		}
		ids, lines[id] = append(ids, id), row.Line
		if _, listed := described[id]; t != nil && !listed {
			r.warn("the language %q on line %d is not in %s", excerpt(id), row.Line, fileOf(t))
		}
	}
	var wordless []Language
	added, folded := map[string]bool{"": true}, map[string]int{}
	for _, id := range ids {
		if added[id] {
			continue
		}
		added[id] = true
		language, listed := described[id]
		if place, slip := folded[languageKey(id)]; slip && !listed {
			r.places[id] = place
			r.warn("the language %q on line %d is taken to be %q", excerpt(id), lines[id], excerpt(r.list.Languages[place].Name))
			continue
		}
		language.ID = oneLine(id)
		if name := language.Name; name == "" || bearers[name] > 1 || name != id && lines[name] > 0 {
			language.Name = language.ID
		}
		if lines[id] == 0 {
			wordless = append(wordless, language)
			continue
		}
		r.places[id], folded[languageKey(id)] = len(r.list.Languages), len(r.list.Languages)
		if err := r.addLanguage(language, lines[id]); err != nil {
			return err
		}
	}
	if err := r.chooseLanguages(); err != nil {
		return err
	}
	r.list.Languages = append(r.list.Languages, wordless...)
	return nil
}

func (r *cldfReader) readWords() error {
	forms := r.forms
	id, language, concept := forms.Column(cldf.ID), forms.Column(cldf.LanguageID), forms.Column(cldf.ParameterID)
	columns := r.findFormColumns(forms.Place(forms.Column(cldf.Segments)), forms.Place(forms.Column(cldf.Form)))
	if r.opts.GlossColumn != "" {
		named, err := r.namedColumn("--gloss-column", r.opts.GlossColumn)
		if err != nil {
			return err
		}
		concept = forms.Columns()[named]
	}
	if r.opts.FormColumn != "" {
		named, err := r.namedColumn("--form-column", r.opts.FormColumn)
		if err != nil {
			return err
		}
		columns = columns.only(named)
	}
	if len(columns.all()) == 0 {
		return forms.Errorf(0, "check the header against the metadata", "no column has the CLDF property form (Form by default)")
	}
	r.use(language.Name, RoleLanguage)
	if concept.Exists() {
		r.use(concept.Name, RoleConcept)
	}
	sources := make([]int, len(forms.Rows))
	for i, row := range forms.Rows {
		place, ok := r.places[language.Of(row)]
		if !ok {
			place = r.noLanguage(row)
		}
		if row.Scrubbed {
			r.log.add(controlsRemoved, Case{Line: row.Line, Text: rowText(row)})
		}
		meaning := concept.Of(row)
		if concept.Separator != "" {
			meaning, _, _ = strings.Cut(meaning, concept.Separator)
		}
		w := Word{ID: oneLine(id.Of(row)), Line: row.Line, Language: place, Concept: r.concept(meaning), Cells: forms.Values(row)}
		var from sounds
		from, sources[i] = columns.read(w.Cells)
		if from.tokens {
			from.text = spaceTokens(from.text, r.list.Fields[sources[i]].Separator)
		}
		r.addWord(w, from)
	}
	r.reportForms(columns, sources)
	return nil
}

// spaceTokens puts single spaces between the items of a list of segments.
func spaceTokens(text, separator string) string {
	separator = strings.TrimSpace(separator)
	switch separator {
	case "":
	case "+":
		text = strings.ReplaceAll(text, "+", " + ")
	default:
		text = strings.ReplaceAll(text, separator, " ")
	}
	return strings.Join(strings.Fields(text), " ")
}

// namedColumn returns the place of the forms' column that a flag names.
func (r *cldfReader) namedColumn(flag, name string) (int, error) {
	place := r.forms.Place(r.forms.Named(name))
	if place < 0 {
		return place, r.forms.Errorf(0, "the columns are "+listNames(fieldNames(r.list.Fields)), "%s names %q, but there is no such column", flag, name)
	}
	return place, nil
}

// readBorrowings marks the words that a BorrowingTable lists as loans.
func (r *cldfReader) readBorrowings() error {
	t, err := r.table(cldf.BorrowingTable)
	if t == nil {
		if err != nil { // the forms can be read without it
			r.warn("the BorrowingTable is passed over, so its loans are kept: %v", asInputError(err))
		}
		return nil
	}
	borrowed, target := map[string]bool{}, t.Column(cldf.TargetFormID)
	for _, row := range t.Rows {
		borrowed[target.Of(row)] = target.Of(row) != ""
	}
	for i := range r.list.Words {
		r.list.Words[i].Loan = borrowed[r.list.Words[i].ID]
	}
	return nil
}

// listSets reads the CognatesetTable. It returns the names that urwort's own
// exports keep there, for ids that CLDF cannot hold.
func (r *cldfReader) listSets() (names map[string]string, err error) {
	t, err := r.table(cldf.CognatesetTable, cldf.ID)
	if t == nil || err != nil {
		return nil, err
	}
	id, name, gloss := t.Column(cldf.ID), t.Named(cmp.Or(r.opts.IDColumn, "Set_ID")), t.Named("Set_Gloss")
	r.list.SetFields = fieldsOf(t, roles{cldf.ID: RoleID})
	if i := t.Place(name); i >= 0 && r.list.SetFields[i].Role == "" {
		r.list.SetFields[i].Role = RoleSetID
	}
	if i := t.Place(gloss); i >= 0 {
		r.list.SetFields[i].Role = RoleSetGloss
	}
	r.listed, names = map[string]bool{}, map[string]string{}
	taken := map[string]bool{"": true}
	for _, row := range t.Rows {
		info := SetInfo{ID: oneLine(id.Of(row)), Cells: t.Values(row)}
		if info.ID == "" || r.listed[info.ID] {
			continue
		}
		r.listed[info.ID] = true
		// A row that was copied to make a new set has the name of the old one.
		if own := oneLine(name.Of(row)); !taken[own] {
			names[info.ID], taken[own] = own, true
			info.ID = own
		}
		if gloss.Exists() {
			info.Gloss = new(oneLine(gloss.Of(row)))
		}
		r.list.Sets = append(r.list.Sets, info)
	}
	return names, nil
}
