package export

import (
	"cmp"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset"
)

const (
	sortedTaxa = "#@sorted_taxa=" // EDICTOR keeps its settings in comments at the end
	notePrefix = "# urwort: "
)

func (r *run) writeLingPy(w io.Writer) error {
	e, err := r.edition()
	if err != nil {
		return err
	}
	var taxa []string
	for _, language := range slices.Concat(e.Languages[e.proto:], e.Languages[:e.proto]) {
		taxa = append(taxa, language.Name)
	}
	comments := slices.DeleteFunc(e.comments(), func(line string) bool {
		return strings.HasPrefix(line, sortedTaxa) || strings.HasPrefix(line, notePrefix)
	})
	comments = slices.Insert(comments, 0, sortedTaxa+strings.Join(taxa, "|"))
	notes := r.notes()
	if !r.problem.Tree.IsFlat() {
		notes = append(notes, "Tree: "+r.problem.Tree.Newick())
	}
	for _, correction := range r.corrections() {
		notes = append(notes, "Corrected by hand: "+correction)
	}
	for _, note := range notes {
		comments = append(comments, notePrefix+note)
	}
	return writeLingPy(w, sheetOf("", e.lingPyColumns()), comments)
}

func (l *wordlist) comments() []string {
	if l.Layout != dataset.LayoutLingPy {
		return nil
	}
	return slices.Clone(l.Comments)
}

func (l *wordlist) column(name string, role dataset.Role, cell func(*word) string) column {
	return filled(column{Field: dataset.Field{Name: name, Role: role}}, l.words, cell)
}

func fixed(c column) column {
	c.fixed = true
	return c
}

// basicColumns are those that LingPy needs of any wordlist.
func (l *wordlist) basicColumns() []column {
	return []column{
		{Field: dataset.Field{Name: "ID", Role: dataset.RoleID}, cells: l.wordIDs(isNumber), fixed: true},
		l.column("DOCULECT", dataset.RoleLanguage, func(w *word) string { return l.Languages[w.Language].Name }),
		l.column("CONCEPT", dataset.RoleConcept, func(w *word) string { return l.Concepts[w.Concept].Name }),
		l.column("IPA", "", l.spelling),
		fixed(l.column("TOKENS", dataset.RoleSegments, l.tokens)),
	}
}

// isNumber reports whether LingPy would take a text for an id: 0 is its header's.
func isNumber(text string) bool {
	n, err := strconv.Atoi(text)
	return err == nil && n > 0 && strconv.Itoa(n) == text
}

// withOwn adds the user's columns, and those for what the file said elsewhere.
func (l *wordlist) withOwn(columns []column) []column {
	optional := []column{l.valueColumn("VALUE")}
	if l.Layout != dataset.LayoutLingPy {
		optional = append(optional,
			l.column("GLOTTOCODE", dataset.RoleGlottocode, func(w *word) string { return l.Languages[w.Language].Glottocode }),
			l.column("DOUBT", dataset.RoleDoubt, func(w *word) string {
				return trueOrBlank(slices.ContainsFunc(w.Judgements, func(j dataset.Judgement) bool { return j.Doubtful }))
			}))
	}
	return keep(append(columns, slices.DeleteFunc(optional, column.blank)...), l.ownColumns(), l.wasExport)
}

func trueOrBlank(b bool) string {
	if b {
		return "true"
	}
	return ""
}

// plainColumns leave a LingPy wordlist as it was, but for what it lacks and what is added.
func (l *wordlist) plainColumns(added []Column) []column {
	basic := l.basicColumns()
	if l.Layout != dataset.LayoutLingPy {
		if l.judged() {
			basic = append(basic, l.cognateColumn(nil))
		}
		return replace(l.withOwn(basic), added)
	}
	columns := l.ownColumns()
	lacks := func(c column) bool { return !slices.ContainsFunc(columns, c.means) }
	id, tokens := basic[0], basic[len(basic)-1]
	if lacks(id) {
		columns = slices.Insert(columns, 0, id)
	}
	if lacks(tokens) {
		columns = append(columns, tokens)
	}
	return replace(columns, added)
}

// judged reports whether any word has a cognate judgement.
func (l *wordlist) judged() bool {
	return slices.ContainsFunc(l.words, func(w *word) bool { return len(w.Judgements) > 0 })
}

// lingPyColumns begin with the same ten for any data. COGID must be a number and
// CONCEPT cannot be empty, so SET_ID and SET_GLOSS carry the table's own.
func (e *edition) lingPyColumns() []column {
	glosses := e.glosses()
	ofSets := func(say func(set string) string) func(*word) string {
		return func(w *word) string {
			var said []string
			for _, j := range w.judgementsInOrder() {
				if counts(j) {
					said = append(said, say(j.Set))
				}
			}
			return strings.Join(said, " + ")
		}
	}
	columns := append(e.basicColumns(),
		e.cognateColumn(e.setIDs()),
		fixed(e.column("ALIGNMENT", dataset.RoleAlignment, e.alignmentCell)),
		e.column("CONFIDENCE", "", func(w *word) string { return w.confidence }),
		fixed(e.column("SET_ID", dataset.RoleSetID, ofSets(func(set string) string { return set }))),
		fixed(e.column("SET_GLOSS", dataset.RoleSetGloss, ofSets(func(set string) string { return glosses[set] }))),
		fixed(e.column("RECONSTRUCTED", "", func(w *word) string {
			if w.reconstructed {
				return "yes"
			}
			return ""
		})),
		fixed(e.column("ANCESTOR", "", func(w *word) string { return w.ancestor })),
	)
	if corrections := e.correctionColumn("CORRECTION"); !corrections.blank() {
		columns = append(columns, corrections)
	}
	return e.withOwn(columns)
}

func (l *wordlist) correctionColumn(name string) column {
	return fixed(l.column(name, "", func(w *word) string { return strings.Join(w.corrections, "; ") }))
}

// cognateColumn is COGID or COGIDS. The sets are numbered beginning with those given.
func (l *wordlist) cognateColumn(first []string) column {
	ids, labels := l.sets(first)
	places, numbers := placesOf(ids), l.setNumbers(ids, labels)
	name, role := "COGID", dataset.RoleCognates
	if l.partial {
		name, role = "COGIDS", dataset.RolePartial
	}
	return fixed(l.column(name, role, func(w *word) string {
		ids, typed := l.cognateIDs(w, func(set string) string { return numbers[places[set]] }), l.cell(w, role)
		if l.Layout == dataset.LayoutLingPy && len(w.corrections) == 0 && mentionsAll(typed, ids) {
			return typed
		}
		return strings.Join(ids, " ")
	}))
}

// setNumbers lets each set keep its own id if that is a number which no earlier set has.
func (l *wordlist) setNumbers(ids, labels []string) []string {
	numbers, taken := make([]string, len(ids)), map[string]bool{}
	for i, id := range ids {
		for _, own := range []string{strings.Trim(labels[i], "-?"), id} {
			if l.hasRowForEachWord() && isNumber(own) && !taken[own] {
				numbers[i], taken[own] = own, true
				break
			}
		}
	}
	return fillIDs(numbers)
}

// cognateIDs has 0 for no set, and negative numbers for loans.
func (l *wordlist) cognateIDs(w *word, number func(set string) string) (ids []string) {
	id := func(j dataset.Judgement) string {
		if j.Loan || w.Loan {
			return "-" + number(j.Set)
		}
		return number(j.Set)
	}
	for _, p := range w.pieces {
		if p.judgement < 0 {
			ids = append(ids, "0")
		} else {
			ids = append(ids, id(w.Judgements[p.judgement]))
		}
	}
	for _, j := range w.Judgements {
		if !l.partial && counts(j) {
			ids = append(ids, id(j))
		}
	}
	if len(ids) == 0 {
		return []string{"0"}
	}
	return ids
}

// mentionsAll reports whether a cell that the user typed still says what the ids do.
func mentionsAll(cell string, ids []string) bool {
	typed := strings.FieldsFunc(cell, func(r rune) bool { return r < '0' || r > '9' })
	return !slices.ContainsFunc(ids, func(id string) bool {
		number, loan := strings.CutPrefix(id, "-")
		mentioned := id == "0" || slices.Contains(typed, number) || loan && strings.Contains(cell, "-")
		return !mentioned
	})
}

// alignmentCell joins the alignments of a word's pieces. What is in no set that has
// a reconstruction keeps the user's alignment, or else is written as it is.
func (e *edition) alignmentCell(w *word) string {
	first := cmp.Or(w.aligned...)
	switch {
	case first == "":
		return cmp.Or(e.cell(w, dataset.RoleAlignment), e.tokens(w))
	case !e.partial:
		return first
	}
	segments := e.spelledSegments(w)
	parts := make([]string, len(w.pieces))
	for i, p := range w.pieces {
		parts[i] = segments[p.from:p.to].String()
		if p.judgement >= 0 && w.pieceOf(p.judgement) == i {
			parts[i] = cmp.Or(w.aligned[p.judgement], parts[i])
		}
	}
	return strings.Join(parts, " + ")
}

var (
	oneLine    = strings.NewReplacer("\t", " ", "\r\n", " ", "\n", " ", "\r", " ")
	quotedCell = regexp.MustCompile(`^"([^"]|"")*"$`)
)

// writeLingPy separates cells with tabs. LingPy knows no quoting, so it quotes only
// a cell that would lose its own quotes on being read again.
func writeLingPy(w io.Writer, s Sheet, comments []string) error {
	var text strings.Builder
	for _, row := range slices.Concat([][]string{s.Header}, s.Rows) {
		for i, cell := range row {
			if i > 0 {
				text.WriteByte('\t')
			}
			if strings.HasPrefix(cell, `"`) && quotedCell.MatchString(cell) {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			text.WriteString(oneLine.Replace(cell))
		}
		text.WriteByte('\n')
	}
	for _, comment := range comments {
		text.WriteString(comment + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}
