package dataset

import (
	"cmp"
	"slices"

	"github.com/urwort/urwort/dataset/internal/grid"
)

// Tabulate makes a reading of a wordlist by its judgements, as Read does once it has
// read a file. It serves a list whose judgements were found or changed since.
//
// Of the options it follows those that choose sets and words, the order of Languages
// and Ancestors, and Unjudged. The list stays as it is: the reading has a copy that
// says what was left out. Its errors are of type *InputError.
func Tabulate(list *Wordlist, opts Options) (*Reading, error) {
	own := *list
	own.Words = slices.Clone(list.Words)
	for i, w := range own.Words {
		if !list.holds(w) {
			return nil, &InputError{Cause: "invalid wordlist: the word " + excerpt(w.ID) + " refers to a language, concept or segment that is not there"}
		}
		own.Words[i].Judgements = slices.Clone(w.Judgements)
	}
	a := &account{report: Report{File: list.Name}}
	for _, language := range list.Languages {
		if language.Name != "" {
			a.report.Candidates = append(a.report.Candidates, language.Name)
		}
	}
	return tabulate(a, &own, opts)
}

// holds reports whether all of a word's places are within the list.
func (l *Wordlist) holds(w Word) bool {
	outside := func(j Judgement) bool {
		return len(j.Part) > 0 && (slices.Min(j.Part) < 0 || slices.Max(j.Part) >= len(w.Segments))
	}
	return 0 <= w.Language && w.Language < len(l.Languages) && 0 <= w.Concept && w.Concept < len(l.Concepts) &&
		!slices.ContainsFunc(w.Judgements, outside)
}

// A draft is a set while its forms are being gathered.
type draft struct {
	Set
	protos  []Form // by proto-language, allocated with the first of them
	line    int
	present int // daughters
	kept    bool
}

// A tabulation makes a table of a wordlist.
type tabulation struct {
	*account
	list *Wordlist
	opts Options

	daughters []int // places among the list's languages
	protos    []int // the same, of the gold language and the ancestors
	gold      int   // the place among protos, or -1
	columns   []int // by language: its place among daughters or protos

	drafts []draft
	places map[string]int // of the drafts, by id
	order  []int          // of the drafts, by their first daughter form
}

func tabulate(a *account, list *Wordlist, opts Options) (*Reading, error) {
	t := &tabulation{account: a, list: list, opts: opts, daughters: list.daughters(opts), gold: -1}
	t.columns = make([]int, len(list.Languages))
	for column, language := range t.daughters {
		t.columns[language] = column
	}
	for i, language := range list.Languages {
		if language.Use == UseGold {
			t.gold = len(t.protos)
		}
		if language.Use == UseGold || language.Use == UseAncestor {
			t.columns[i] = len(t.protos)
			t.protos = append(t.protos, i)
		}
	}
	if err := t.listSets(); err != nil {
		return nil, err
	}
	judged := list.Judged()
	for i := range list.Words {
		t.place(&list.Words[i], judged)
	}
	r := t.keepSets()
	t.explainWords()
	if err := t.checkSets(r.Table, judged); err != nil {
		return nil, err
	}
	t.describe(r)
	return r, nil
}

// listSets makes an empty draft of each set that a word may enter.
func (t *tabulation) listSets() error {
	t.places = map[string]int{}
	var ids []string
	var lines []int
	var previous string
	for i := range t.list.Words {
		w := &t.list.Words[i]
		for _, j := range w.Judgements {
			if j.Set == previous || j.LeftOut.isFinal() || t.isLoanLeftOut(w, j) {
				continue
			}
			previous = j.Set
			if _, ok := t.places[j.Set]; ok {
				continue
			}
			if len(ids) == MaxSets {
				return t.errorf(w.Line, "read a part of the data", "the wordlist is past the limit of %d sets", MaxSets)
			}
			t.places[j.Set] = len(ids)
			ids, lines = append(ids, j.Set), append(lines, w.Line)
		}
	}
	t.drafts = make([]draft, len(ids))
	for i, id := range ids {
		t.drafts[i].ID, t.drafts[i].line = id, lines[i]
	}
	if len(t.drafts)*len(t.daughters) > grid.MaxCells {
		return t.errorf(0, "choose fewer with --languages", "%d sets in %d languages are past the limit of %d cells",
			len(t.drafts), len(t.daughters), grid.MaxCells)
	}
	return nil
}

// isFinal reports whether a judgement that is left out for this reason is so in
// any table, whatever the options and the other words.
func (o Omission) isFinal() bool {
	return o == OmitNoForm || o == OmitUnassigned || o == OmitMisfit || o == OmitOtherAnalysis
}

func (t *tabulation) isLoanLeftOut(w *Word, j Judgement) bool {
	return (w.Loan || j.Loan) && !t.opts.KeepLoans
}

// place puts a word's parts in their sets, and says why of those that it leaves out.
func (t *tabulation) place(w *Word, judged bool) {
	language := &t.list.Languages[w.Language]
	w.LeftOut = ""
	switch {
	case language.Use == "":
		w.LeftOut = OmitLanguage
	case len(w.Segments) == 0:
		w.LeftOut = OmitNoForm
	case len(w.Judgements) == 0 && w.Loan && !t.opts.KeepLoans:
		w.LeftOut = OmitLoan
		t.note(markedLoans, w, Judgement{}, nil)
	case len(w.Judgements) == 0:
		w.LeftOut = OmitUnassigned
		if judged {
			t.note(unassigned, w, Judgement{}, nil)
		}
	}
	for k := range w.Judgements {
		j := &w.Judgements[k]
		if j.Set == "" {
			j.LeftOut = OmitUnassigned
		}
		if !j.LeftOut.isFinal() {
			j.LeftOut = w.LeftOut
		}
		if j.LeftOut == "" {
			j.LeftOut = t.admit(w, *j)
		}
		if j.LeftOut == "" {
			j.LeftOut = t.enter(w, *j)
		}
	}
}

// admit applies the options for loans and doubts.
func (t *tabulation) admit(w *Word, j Judgement) Omission {
	switch {
	case (w.Loan || j.Loan) && t.opts.KeepLoans:
		t.note(keptLoans, w, j, nil)
	case w.Loan:
		t.note(markedLoans, w, j, nil)
		return OmitLoan
	case j.Loan:
		t.note(negativeLoans, w, j, nil)
		return OmitLoan
	}
	if j.Doubtful && t.opts.DropDoubtful {
		t.note(droppedDoubtful, w, j, nil)
		return OmitDoubtful
	}
	if j.Doubtful {
		t.note(keptDoubtful, w, j, nil)
	}
	return ""
}

// enter makes a word its language's form in a set. Of synonyms, the first stays.
func (t *tabulation) enter(w *Word, j Judgement) Omission {
	form, breaks := w.Form(j)
	if len(form) == 0 {
		return OmitNoForm
	}
	place, column := t.places[j.Set], t.columns[w.Language]
	d := &t.drafts[place]
	isDaughter := t.list.Languages[w.Language].Use == UseDaughter
	if isDaughter && d.Forms == nil {
		d.Forms, d.Gloss = make([]Form, len(t.daughters)), t.list.Concepts[w.Concept].Name
		t.order = append(t.order, place)
	}
	if !isDaughter && d.protos == nil {
		d.protos = make([]Form, len(t.protos))
	}
	forms := d.protos
	if isDaughter {
		forms = d.Forms
	}
	switch {
	case slices.Equal(forms[column], form):
		t.note(repeats, w, j, nil)
		return OmitRepeat
	case forms[column] != nil:
		t.note(synonyms, w, j, forms[column])
		return OmitSynonym
	}
	forms[column] = form
	if !isDaughter {
		return ""
	}
	d.present++
	if breaks != nil {
		if d.Breaks == nil {
			d.Breaks = make([][]int, len(t.daughters))
		}
		d.Breaks[column] = breaks
	}
	return ""
}

func (t *tabulation) note(what string, w *Word, j Judgement, outcome Form) {
	c := t.caseOf(w)
	c.Outcome = outcome.String()
	if j.Part != nil {
		part, _ := w.Form(j)
		c.Text = part.String()
	}
	t.log.add(what, c)
}

func (t *tabulation) caseOf(w *Word) Case {
	return Case{Line: w.Line, Language: t.list.Languages[w.Language].Name, Text: w.Text}
}

// keepSets makes the table of the sets that have enough forms.
func (t *tabulation) keepSets() *Reading {
	r := &Reading{Table: &Table{Name: t.list.Name, Sets: make([]Set, 0, len(t.order))}, Wordlist: t.list}
	for _, language := range t.daughters {
		r.Table.Languages = append(r.Table.Languages, t.list.Languages[language].Name)
	}
	for _, info := range t.list.Sets {
		if place, ok := t.places[info.ID]; ok && info.Gloss != nil {
			t.drafts[place].Gloss = *info.Gloss
		}
	}
	drop := func(what string, d *draft) { t.log.add(what, Case{Line: d.line, Text: d.ID}) }
	for i := range t.drafts {
		if t.drafts[i].present == 0 {
			drop(emptySets, &t.drafts[i])
		}
	}
	for _, place := range t.order {
		d := &t.drafts[place]
		lacksGold := t.gold >= 0 && (d.protos == nil || d.protos[t.gold] == nil)
		switch {
		case t.opts.Complete && (d.present < len(t.daughters) || lacksGold):
			drop(incompleteSets, d)
		case d.present < t.opts.MinForms:
			drop(smallSets, d)
		default:
			d.kept = true
			r.Table.Sets = append(r.Table.Sets, d.Set)
		}
	}
	if t.gold >= 0 {
		r.Gold = t.protoForms(t.protos[t.gold])
	}
	for _, name := range t.opts.Ancestors {
		var forms Gold
		if language := t.list.findLanguage(name); slices.Contains(t.protos, language) {
			forms = t.protoForms(language)
		}
		r.Ancestors = append(r.Ancestors, forms)
	}
	return r
}

func (t *tabulation) protoForms(language int) Gold {
	proto := Gold{Language: t.list.Languages[language].Name, Forms: map[string]Form{}}
	for _, d := range t.drafts {
		if d.kept && d.protos != nil && d.protos[t.columns[language]] != nil {
			proto.Forms[d.ID] = d.protos[t.columns[language]]
		}
	}
	return proto
}

// explainWords marks the judgements whose sets were dropped, and gives each word of
// which nothing was taken the first reason why.
func (t *tabulation) explainWords() {
	anyDropped := slices.ContainsFunc(t.drafts, func(d draft) bool { return !d.kept })
	for i := range t.list.Words {
		w := &t.list.Words[i]
		var why Omission
		taken := false
		for k := range w.Judgements {
			j := &w.Judgements[k]
			if j.LeftOut == "" && anyDropped && !t.drafts[t.places[j.Set]].kept {
				j.LeftOut = OmitSet
			}
			taken = taken || j.LeftOut == ""
			if why == "" || why == OmitOtherAnalysis {
				why = j.LeftOut
			}
		}
		if !taken {
			w.LeftOut = cmp.Or(w.LeftOut, why)
		}
	}
}

// checkSets explains a table without sets.
func (t *tabulation) checkSets(table *Table, judged bool) error {
	anyForms := slices.ContainsFunc(t.list.Words, func(w Word) bool {
		return len(w.Segments) > 0 && t.list.Languages[w.Language].Use == UseDaughter
	})
	switch {
	case len(table.Sets) > 0:
		return nil
	case !anyForms && t.list.Layout == LayoutWide:
		return t.errorf(0, "check the columns with forms", "no set has a form in any daughter language")
	case !anyForms:
		return t.errorf(0, "fill in the forms, or name their column with --form-column", "no word of a daughter language has a form")
	case !judged && t.opts.Unjudged:
		return nil
	case !judged && t.list.Layout == LayoutMeanings:
		return t.errorf(0, "find them with 'urwort cognates'", "a table of meanings has no cognate judgements")
	case !judged:
		return t.errorf(0, "find them with 'urwort cognates', or name a column of cognate ids with --cognate-column, which can be that of concepts if each is one set",
			"the wordlist has no cognate judgements")
	case len(t.order) == 0:
		return t.errorf(0, "name another column with --cognate-column, or add --keep-loans if all are loans", "no word has both a form and a cognate id that fits it")
	case t.opts.Complete:
		return t.errorf(0, "choose fewer with --languages, or leave out --complete", "no set has a form in every language")
	}
	return t.errorf(0, "lower --min-forms", "no set has forms in %d daughters", t.opts.MinForms)
}
