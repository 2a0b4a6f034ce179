package export

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/urwort/urwort/dataset"
)

// A cldfWriter has the ids by which a wordlist's tables refer to each other.
type cldfWriter struct {
	*wordlist
	sets       []string // their IDs in the wordlist
	judgements []member

	formIDs                         map[*word]string
	languageIDs, conceptIDs, setIDs []string
}

var (
	identifier    = regexp.MustCompile("^" + identifierFormat + "$")
	notIdentifier = regexp.MustCompile(`[^a-zA-Z0-9_\-]+`)
)

// newCLDF keeps the ids of a CLDF dataset, and those of other data that CLDF allows.
// The sets begin with those given.
func newCLDF(l *wordlist, firstSets []string) *cldfWriter {
	d := &cldfWriter{wordlist: l, formIDs: map[*word]string{}}
	allowed := identifier.MatchString
	if l.Layout == dataset.LayoutCLDF {
		allowed = func(id string) bool { return id != "" }
	}
	for i, id := range l.wordIDs(allowed) {
		d.formIDs[l.words[i]] = id
	}
	for _, w := range l.words {
		for i := range w.Judgements {
			d.judgements = append(d.judgements, member{w, i})
		}
	}
	d.languageIDs, d.conceptIDs = l.languageIDs(allowed), numbered(len(l.Concepts))
	if l.Layout == dataset.LayoutCLDF {
		d.conceptIDs = fillIDs(filled(column{}, l.Concepts, func(c dataset.Concept) string { return c.ID }).cells)
	}

	var labels []string
	d.sets, labels = l.sets(firstSets)
	places := placesOf(d.sets)
	for _, info := range l.Sets {
		label := cmp.Or(cellAt(info.Cells, fieldOf(l.SetFields, dataset.RoleID)), info.ID)
		if _, hasWords := places[info.ID]; !hasWords && l.Layout == dataset.LayoutCLDF && !slices.Contains(labels, label) {
			d.sets, labels = append(d.sets, info.ID), append(labels, label)
		}
	}
	switch {
	case l.Layout == dataset.LayoutCLDF && usable(labels, allowed):
		d.setIDs = labels
	case usable(d.sets, allowed):
		d.setIDs = d.sets
	default:
		d.setIDs = numbered(len(d.sets))
	}
	return d
}

func (l *wordlist) languageIDs(allowed func(string) bool) []string {
	var ids []string
	for _, language := range l.Languages {
		id := language.ID
		if id == "" {
			id = unused(cmp.Or(notIdentifier.ReplaceAllString(language.Name, "_"), "unnamed"), ids)
		}
		ids = append(ids, id)
	}
	if !usable(ids, allowed) {
		return numbered(len(ids))
	}
	return ids
}

func (d *cldfWriter) forms(more ...column) component {
	segments := filled(term("Segments", "segments"), d.words, d.tokens)
	segments.Separator, segments.Role = " ", dataset.RoleSegments
	// The slices of a CLDF dataset count in its own segments.
	segments.fixed = d.Layout != dataset.LayoutCLDF || d.partial && fieldOf(d.JudgementFields, dataset.RoleSlice) < 0
	form := filled(term("Form", "form"), d.words, d.spelling)
	form.required = true
	language := fixed(filled(link("Language_ID", "languageReference", languagesCSV), d.words, func(w *word) string { return d.languageIDs[w.Language] }))
	language.Role = dataset.RoleLanguage
	concept := filled(link("Parameter_ID", "parameterReference", parametersCSV), d.words, func(w *word) string { return d.conceptIDs[w.Concept] })
	concept.Role, concept.fixed = dataset.RoleConcept, d.Layout != dataset.LayoutCLDF
	columns := []column{idColumn(filled(column{}, d.words, func(w *word) string { return d.formIDs[w] }).cells), language, concept, form, segments}

	optional := []column{d.valueColumn("Value")}
	if fieldOf(d.Fields, dataset.RoleLoan) < 0 {
		optional = append(optional, filled(described("Loan", "The word is a loan", "boolean"), d.words, func(w *word) string {
			return trueOrBlank(w.Loan || slices.ContainsFunc(w.Judgements, func(j dataset.Judgement) bool { return j.Loan }))
		}))
	}
	columns = slices.Concat(columns, more, slices.DeleteFunc(optional, column.blank))
	return component{formsCSV, "FormTable", keep(columns, d.spareColumns(), d.wasExport)}
}

// spareColumns are the user's columns of words, less those that other tables now hold.
func (d *cldfWriter) spareColumns() []column {
	elsewhere := []dataset.Role{dataset.RoleLanguage, dataset.RoleConcept, dataset.RoleSetID, dataset.RoleSetGloss, dataset.RoleGlottocode}
	return slices.DeleteFunc(d.ownColumns(), func(c column) bool {
		return d.Layout != dataset.LayoutCLDF && (slices.Contains(elsewhere, c.Role) || d.wasExport && c.blank())
	})
}

func (d *cldfWriter) languages(more ...column) component {
	columns := slices.Concat([]column{
		idColumn(d.languageIDs),
		filled(term("Name", "name"), d.Languages, func(l dataset.Language) string { return l.Name }),
	}, more)
	glottocodes := filled(term("Glottocode", "glottocode"), d.Languages, func(l dataset.Language) string { return l.Glottocode })
	if !glottocodes.blank() {
		columns = append(columns, glottocodes)
	}
	own := ownColumns(d.LanguageFields, d.Languages, func(l dataset.Language) []string { return l.Cells })
	return component{languagesCSV, "LanguageTable", keep(columns, own, d.wasExport)}
}

func (d *cldfWriter) parameters() component {
	columns := []column{idColumn(d.conceptIDs), filled(term("Name", "name"), d.Concepts, func(c dataset.Concept) string { return c.Name })}
	own := ownColumns(d.ConceptFields, d.Concepts, func(c dataset.Concept) []string { return c.Cells })
	return component{parametersCSV, "ParameterTable", keep(columns, own, d.wasExport)}
}

func (d *cldfWriter) cognates(more ...column) component {
	judgement := func(m member) dataset.Judgement { return m.Judgements[m.judgement] }
	places, ownID := placesOf(d.sets), fieldOf(d.JudgementFields, dataset.RoleID)
	ids := fillIDs(filled(column{}, d.judgements, func(m member) string { return cellAt(judgement(m).Cells, ownID) }).cells)
	if len(placesOf(ids)) < len(ids) {
		ids = numbered(len(ids))
	}
	columns := slices.Concat([]column{
		idColumn(ids),
		fixed(filled(link("Form_ID", "formReference", formsCSV), d.judgements, func(m member) string { return d.formIDs[m.word] })),
		fixed(filled(link("Cognateset_ID", "cognatesetReference", cognatesetsCSV), d.judgements, func(m member) string {
			return d.setIDs[places[judgement(m).Set]]
		})),
	}, more)

	var optional []column
	if fieldOf(d.JudgementFields, dataset.RoleSlice) < 0 {
		slice := term("Segment_Slice", "segmentSlice")
		slice.Separator, slice.description = " ", "The morphemes that are cognate, counted from 1"
		optional = append(optional, filled(slice, d.judgements, member.slice))
	}
	if fieldOf(d.JudgementFields, dataset.RoleDoubt) < 0 {
		doubt := described("Doubt", "The judgement is doubtful", "boolean")
		optional = append(optional, filled(doubt, d.judgements, func(m member) string { return trueOrBlank(judgement(m).Doubtful) }))
	}
	columns = append(columns, slices.DeleteFunc(optional, column.blank)...)
	own := ownColumns(d.JudgementFields, d.judgements, func(m member) []string { return judgement(m).Cells })
	return component{cognatesCSV, "CognateTable", keep(columns, own, d.wasExport)}
}

// slice numbers the pieces of a word that a judgement is about; it is empty for all.
func (m member) slice() (numbers string) {
	if len(m.pieces) < 2 {
		return ""
	}
	for i, p := range m.pieces {
		if p.judgement == m.judgement {
			numbers = joinNonEmpty(" ", numbers, strconv.Itoa(i+1))
		}
	}
	return numbers
}

func (d *cldfWriter) cognatesets(more ...column) component {
	cells := map[string][]string{}
	for _, info := range d.Sets {
		cells[info.ID] = info.Cells
	}
	own := ownColumns(d.SetFields, d.sets, func(id string) []string { return cells[id] })
	return component{cognatesetsCSV, "CognatesetTable", keep(slices.Insert(more, 0, idColumn(d.setIDs)), own, d.wasExport)}
}
