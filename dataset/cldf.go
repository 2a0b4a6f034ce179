package dataset

import (
	"cmp"
	"path"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset/internal/cldf"
)

// A cldfReader joins the tables of a CLDF Wordlist.
type cldfReader struct {
	wordlist
	dataset  *cldf.Dataset
	opts     Options
	places   map[string]int    // of languages, by id
	concepts map[string]string // names by id
}

func readCLDF(d *cldf.Dataset, opts Options) (*source, error) {
	forms, err := d.Table(cldf.FormTable, opts.Encoding)
	if err != nil {
		return nil, err
	}
	r := &cldfReader{dataset: d, opts: opts, places: map[string]int{}}
	r.source = newSource(forms.Grid, "CLDF Wordlist", changeLog{file: oneLine(path.Base(forms.File))})
	r.cldf = d
	for _, row := range forms.Comments {
		r.log.add(commentLines, Case{Line: row.Line, Text: rowText(row)})
	}
	if r.concepts, err = r.lookUpTable(cldf.ParameterTable, func(t *cldf.Table) cldf.Column { return t.Column(cldf.Name) }); err != nil {
		return nil, err
	}
	if err := r.listLanguages(forms); err != nil {
		return nil, err
	}
	words, err := r.readWords(forms)
	if err != nil {
		return nil, err
	}
	if err := r.readJudgements(forms, words); err != nil {
		return nil, err
	}
	// urwort's own exports keep ids and glosses that CLDF's columns cannot hold.
	ids, err := r.lookUpTable(cldf.CognatesetTable, func(t *cldf.Table) cldf.Column { return t.Named(cmp.Or(opts.IDColumn, "Set_ID")) })
	if err != nil {
		return nil, err
	}
	glosses, err := r.lookUpTable(cldf.CognatesetTable, func(t *cldf.Table) cldf.Column { return t.Named("Set_Gloss") })
	if err != nil {
		return nil, err
	}
	return r.finish(ids, glosses)
}

// table reads a component with the columns that it must have, or returns nil.
func (r *cldfReader) table(component string, required ...cldf.Property) (*cldf.Table, error) {
	t, err := r.dataset.Table(component, r.opts.Encoding)
	if t == nil {
		return nil, err
	}
	for _, warning := range t.Warnings {
		r.warn("%s: %s", oneLine(path.Base(t.File)), warning)
	}
	return t, t.Require(required...)
}

// lookUpTable maps the ids of a component to one of its columns, if both exist.
func (r *cldfReader) lookUpTable(component string, pick func(*cldf.Table) cldf.Column) (map[string]string, error) {
	t, err := r.table(component, cldf.ID)
	if t == nil || err != nil {
		return nil, err
	}
	values := map[string]string{}
	if id, column := t.Column(cldf.ID), pick(t); column.Exists() {
		for _, row := range t.Rows {
			values[id.Of(row)] = column.Of(row)
		}
	}
	return values, nil
}

// listLanguages adds the languages that have forms, in the order of their own
// table. Each goes by its name, unless that is missing or shared.
func (r *cldfReader) listLanguages(forms *cldf.Table) error {
	if err := forms.Require(cldf.LanguageID); err != nil {
		return err
	}
	t, err := r.table(cldf.LanguageTable, cldf.ID)
	if err != nil {
		return err
	}
	var ids []string
	names, bearers, lines := map[string]string{}, map[string]int{}, map[string]int{}
	if t != nil {
		id, name := t.Column(cldf.ID), t.Column(cldf.Name)
		for _, row := range t.Rows {
			ids, names[id.Of(row)] = append(ids, id.Of(row)), oneLine(name.Of(row))
			bearers[names[id.Of(row)]]++
		}
	}
	language := forms.Column(cldf.LanguageID)
	for _, row := range forms.Rows {
		if id := language.Of(row); id != "" && lines[id] == 0 {
			ids, lines[id] = append(ids, id), row.Line
			if _, listed := names[id]; t != nil && !listed {
				r.warn("the language %q on line %d is not in %s", excerpt(id), row.Line, oneLine(path.Base(t.File)))
			}
		}
	}
	for _, id := range ids {
		if _, added := r.places[id]; added || lines[id] == 0 {
			continue
		}
		name := names[id]
		if name == "" || bearers[name] > 1 || name != id && lines[name] > 0 {
			name = oneLine(id)
		}
		r.places[id], r.aliases = len(r.languages), append(r.aliases, id)
		if err := r.addLanguage(name, lines[id]); err != nil {
			return err
		}
	}
	r.gold = r.findLanguage(r.opts.Gold)
	return nil
}

// readWords returns a word for each row of the forms, of language -1 if it has none.
func (r *cldfReader) readWords(forms *cldf.Table) ([]word, error) {
	language, concept := forms.Column(cldf.LanguageID), forms.Column(cldf.ParameterID)
	segments, form := forms.Column(cldf.Segments), forms.Column(cldf.Form)
	var err error
	if r.opts.GlossColumn != "" {
		if concept, err = namedColumn(forms, "--gloss-column", r.opts.GlossColumn); err != nil {
			return nil, err
		}
	}
	if r.opts.FormColumn != "" {
		if form, err = namedColumn(forms, "--form-column", r.opts.FormColumn); err != nil {
			return nil, err
		}
		if form.Name != segments.Name {
			segments = cldf.Column{}
		}
	}
	if !segments.Exists() && !form.Exists() {
		return nil, forms.Require(cldf.Form)
	}
	r.use(language, "language")
	r.use(concept, "gloss")
	r.use(segments, "segments")
	r.use(form, "form")

	words := make([]word, len(forms.Rows))
	for i, row := range forms.Rows {
		place, ok := r.places[language.Of(row)]
		if !ok {
			place = -1
			r.log.add(noLanguage, Case{Line: row.Line, Text: rowText(row)})
		}
		if row.Scrubbed {
			r.log.add(controlsRemoved, Case{Line: row.Line, Text: rowText(row)})
		}
		meaning, tokens := concept.Of(row), segments.Of(row)
		if concept.Separator != "" {
			meaning, _, _ = strings.Cut(meaning, concept.Separator)
		}
		switch separator := strings.TrimSpace(segments.Separator); separator {
		case "":
		case "+":
			tokens = strings.ReplaceAll(tokens, "+", " + ")
		default:
			tokens = strings.ReplaceAll(tokens, separator, " ")
		}
		words[i] = newWord(row.Line, place, cmp.Or(r.concepts[meaning], meaning), strings.Join(strings.Fields(tokens), " "), form.Of(row))
	}
	return words, nil
}

func namedColumn(t *cldf.Table, flag, name string) (cldf.Column, error) {
	column := t.Named(name)
	if !column.Exists() {
		return column, t.Errorf(0, "check its header", "%s names %q, but there is no such column", flag, name)
	}
	return column, nil
}

func (r *cldfReader) use(column cldf.Column, role string) {
	if column.Exists() {
		r.report.Columns = append(r.report.Columns, Column{Name: oneLine(column.Name), Role: role})
	}
}

// readJudgements takes cognacy from the column that the user named, or else from
// the CognateTable, or else from a column of the forms.
func (r *cldfReader) readJudgements(forms *cldf.Table, words []word) (err error) {
	var column cldf.Column
	if r.opts.CognateColumn != "" {
		if column, err = namedColumn(forms, "--cognate-column", r.opts.CognateColumn); err != nil {
			return err
		}
	} else {
		cognates, err := r.table(cldf.CognateTable, cldf.FormID, cldf.CognatesetID)
		if err != nil {
			return err
		}
		if cognates != nil && len(cognates.Rows) > 0 {
			return r.readCognateTable(cognates, forms, words)
		}
		for _, c := range []cldf.Column{forms.Named("Cognacy"), forms.Named("Partial_Cognacy"), forms.Column(cldf.CognatesetID)} {
			if c.Exists() {
				column = c
			}
		}
	}
	if !column.Exists() {
		return forms.Errorf(0, "name a column of cognate ids with --cognate-column, which can be Parameter_ID if each concept is one set",
			"the Wordlist has no cognate judgements")
	}
	r.use(column, "cognate ids")
	partial := isPartial(column.Name)
	for i, row := range forms.Rows {
		if words[i].language >= 0 {
			r.judge(words[i], column.Of(row), partial)
		}
	}
	return nil
}

func (r *cldfReader) readCognateTable(cognates, forms *cldf.Table, words []word) error {
	if err := forms.Require(cldf.ID); err != nil {
		return err
	}
	rows, id := make(map[string]int, len(words)), forms.Column(cldf.ID)
	for i, row := range forms.Rows {
		if earlier, ok := rows[id.Of(row)]; ok {
			return forms.Errorf(row.Line, "give each form its own", "the id %q is also on line %d", excerpt(id.Of(row)), words[earlier].line)
		}
		rows[id.Of(row)] = i
	}
	form, set, slice := cognates.Column(cldf.FormID), cognates.Column(cldf.CognatesetID), cognates.Column(cldf.SegmentSlice)
	r.use(set, "cognate ids")

	// The specification counts a slice in morphemes. Many datasets count segments,
	// which shows in numbers beyond their words' morphemes.
	sliced, beyond := 0, 0
	for _, row := range cognates.Rows {
		i, ok := rows[form.Of(row)]
		if !ok {
			return cognates.Errorf(row.Line, "correct or remove the row", "the form %q is not in %s", excerpt(form.Of(row)), oneLine(path.Base(forms.File)))
		}
		if slice.Of(row) != "" && words[i].language != r.gold {
			sliced++
			if _, fits := applySlice(splitAt(words[i].text, "+"), slice.Of(row)); !fits {
				beyond++
			}
		}
	}
	bySegment := 4*beyond > sliced && !strings.Contains(forms.Column(cldf.Segments).Separator, "+")
	if bySegment {
		r.use(slice, "slice, in segments")
	} else if sliced > 0 {
		r.use(slice, "slice, in morphemes")
	}

	judged := make([]bool, len(words))
	for _, row := range cognates.Rows {
		i := rows[form.Of(row)]
		w := words[i]
		if w.language < 0 || set.Of(row) == "" || isMissing(w.text) {
			continue
		}
		judged[i] = true
		if slice.Of(row) != "" {
			parts := splitAt(w.text, "+")
			if bySegment {
				parts = strings.Fields(w.text)
			}
			text, fits := applySlice(parts, slice.Of(row))
			if !fits {
				r.drop(misfitIDs, w)
				continue
			}
			w.text = text
		}
		r.judgements = append(r.judgements, judgement{word: w, set: set.Of(row)})
	}
	for i, w := range words {
		if w.language >= 0 && isMissing(w.text) {
			r.drop(noForm, w)
		} else if w.language >= 0 && !judged[i] {
			r.drop(unassigned, w)
		}
	}
	return nil
}

// applySlice selects parts by a slice such as "1 3:4", which counts from 1 and
// includes both ends.
func applySlice(parts []string, slice string) (text string, fits bool) {
	var selected []string
	for _, span := range splitAt(slice, " ,;") {
		from, to, isRange := strings.Cut(span, ":")
		if !isRange {
			to = from
		}
		first, _ := strconv.Atoi(from)
		last, _ := strconv.Atoi(to)
		if first < 1 || last < first || last > len(parts) || len(selected)+last-first >= len(parts) {
			return "", false
		}
		selected = append(selected, parts[first-1:last]...)
	}
	return strings.Join(selected, " "), len(selected) > 0
}
