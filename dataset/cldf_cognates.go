package dataset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/cldf"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// readJudgements takes cognacy from the column that the user named, or else from
// the CognateTable, unless a column of the forms is far fuller.
func (r *cldfReader) readJudgements() error {
	if r.opts.CognateColumn != "" {
		column, err := r.namedColumn("--cognate-column", r.opts.CognateColumn)
		if err != nil {
			return err
		}
		return r.judgeByColumn(column, r.listed)
	}
	cognates, err := r.table(cldf.CognateTable, cldf.FormID, cldf.CognatesetID)
	if err != nil {
		return err
	}
	var rows []cognateRow
	if cognates != nil && len(cognates.Rows) > 0 {
		rows, err = r.joinCognates(cognates)
		if err != nil {
			return err
		}
	}
	judged := map[int]bool{}
	for _, row := range rows {
		if r.isWitness(r.list.Words[row.word].Language) {
			judged[row.word] = true
		}
	}
	if r.opts.Analysis != "" && len(rows) == 0 {
		return r.errorf(0, "choose a column of cognate ids with --cognate-column", "--analysis is for a CognateTable, and the dataset has none")
	}
	columns := r.findLabels(cognateLabels...)
	if own := r.forms.Place(r.forms.Column(cldf.CognatesetID)); own >= 0 {
		columns = slices.Insert(slices.DeleteFunc(columns, func(i int) bool { return i == own }), 0, own)
	}
	warnings := len(r.report.Warnings)
	column, filled := r.chooseCognateColumn(columns, r.listed)
	if len(rows) > 0 && (2*len(judged) >= filled || r.opts.Analysis != "") {
		r.report.Warnings = r.report.Warnings[:warnings] // they were about columns that are not used
		return r.readCognateTable(cognates, rows)
	}
	if column < 0 {
		return nil
	}
	if len(rows) > 0 {
		r.warn("the sets are from %s, which has ids for %s; %s, with %d, was passed over; --analysis all takes that",
			excerpt(r.list.Fields[column].Name), plural(filled, "word"), fileOf(cognates), len(judged))
	}
	return r.judgeByColumn(column, r.listed)
}

// A cognateRow is a row of the CognateTable, with the place of its word.
type cognateRow struct {
	grid.Row
	word       int
	passedOver bool // it is of another analysis
}

func (r *cldfReader) joinCognates(cognates *cldf.Table) ([]cognateRow, error) {
	if err := r.forms.Require(cldf.ID); err != nil {
		return nil, err
	}
	words := make(map[string]int, len(r.list.Words))
	for i, w := range r.list.Words {
		if earlier, ok := words[w.ID]; ok {
			return nil, r.errorf(w.Line, "give each form its own", "the id %q is also on line %d", excerpt(w.ID), r.list.Words[earlier].Line)
		}
		words[w.ID] = i
	}
	form := cognates.Column(cldf.FormID)
	rows := make([]cognateRow, len(cognates.Rows))
	for i, row := range cognates.Rows {
		id := oneLine(form.Of(row))
		word, ok := words[id]
		if !ok {
			word, ok = words[canonicalID(id)]
		}
		if !ok {
			return nil, cognates.Errorf(row.Line, "correct or remove the row", "the form %q is not in %s", excerpt(id), fileOf(r.forms))
		}
		rows[i] = cognateRow{Row: row, word: word}
	}
	return rows, nil
}

func (r *cldfReader) readCognateTable(cognates *cldf.Table, rows []cognateRow) error {
	fields := fieldsOf(cognates, roles{cldf.ID: RoleID, cldf.FormID: RoleWord, cldf.CognatesetID: RoleCognates, cldf.Alignment: RoleAlignment})
	r.list.JudgementFields = fields
	labelled := func(role Role, labels ...string) cldf.Column {
		i := findLabel(fieldNames(fields), labels...)
		if i < 0 {
			return cldf.Column{}
		}
		fields[i].Role = role
		return cognates.Columns()[i]
	}
	set, aligned := cognates.Column(cldf.CognatesetID), cognates.Column(cldf.Alignment)
	doubt, loan := labelled(RoleDoubt, doubtLabels...), labelled(RoleLoan, loanLabels...)
	r.use(set.Name, RoleCognates)

	slice := cognates.Column(cldf.SegmentSlice)
	if !slices.ContainsFunc(rows, func(row cognateRow) bool { return sliceOf(slice, row.Row) != "" }) {
		slice = labelled(RoleSlice, "morphemeindex", "morphemeindices", "morphemeslice", "morphemenumber", "morphemeposition", "slice")
	} else if i := cognates.Place(slice); i >= 0 {
		fields[i].Role = RoleSlice
	}
	if err := r.chooseAnalysis(cognates, rows, slice); err != nil {
		return err
	}
	counting := r.chooseCounting(rows, slice)

	// A row of this table is a judgement, so even the id 0 names a set.
	ids := idColumn{listed: map[string]bool{"0": true}, separator: strings.TrimSpace(set.Separator)}
	for id := range r.listed {
		ids.listed[id] = true
	}
	for _, row := range rows {
		w := &r.list.Words[row.word]
		cell := []string{set.Of(row.Row)}
		if ids.separator != "" {
			cell = ids.split(cell[0])
		}
		for _, id := range cell {
			j := ids.judgement(id)
			if j.Set == "" {
				continue
			}
			j.Doubtful, j.Cells = j.Doubtful || isTrue(doubt.Of(row.Row)), cognates.Values(row.Row)
			if row.passedOver {
				j.LeftOut = OmitOtherAnalysis
				r.note(otherAnalyses, w, w.Text, "")
			} else {
				w.Loan = w.Loan || isTrue(loan.Of(row.Row))
				r.applySlice(&j, row.word, sliceOf(slice, row.Row), counting)
			}
			if text := spaceTokens(aligned.Of(row.Row), aligned.Separator); strings.Contains(text, "(") {
				r.aligned[row.word] = append(r.aligned[row.word], alignment{text: text, judgement: len(w.Judgements)})
			}
			w.Judgements = append(w.Judgements, j)
		}
	}
	return nil
}

// An analysis is one scholar's or method's judgements.
type analysis struct {
	name  string
	words map[int]bool
}

// chooseAnalysis passes over the analyses that judge the same words again. Those
// that judge other words, as when each branch has its own expert, are all taken.
func (r *cldfReader) chooseAnalysis(cognates *cldf.Table, rows []cognateRow, slice cldf.Column) error {
	if r.opts.Analysis == "all" {
		return nil
	}
	var namers []func(grid.Row) string
	for _, name := range []string{"Analysis", "Cognate_Detection_Method", "Method", "Contribution_ID", "Source"} {
		if column := cognates.Named(name); column.Exists() {
			namers = append(namers, func(row grid.Row) string { return cmp.Or(oneLine(column.Of(row)), "unnamed") })
		}
	}
	namers = append(namers, func(row grid.Row) string {
		if sliceOf(slice, row) == "" {
			return "words"
		}
		return "morphemes"
	})
	var offered []string
	for _, nameOf := range namers {
		analyses := r.listAnalyses(rows, nameOf)
		names := make([]string, len(analyses))
		for i, a := range analyses {
			names[i] = a.name
		}
		offered = append(offered, names...)
		passed := map[string]bool{}
		if r.opts.Analysis == "" {
			passed = r.rivalsOfBest(analyses)
			if len(passed) == 0 {
				continue
			}
		}
		wanted := lookUp(names, r.opts.Analysis)
		if r.opts.Analysis != "" && wanted < 0 {
			continue
		}
		for i, row := range rows {
			rows[i].passedOver = passed[nameOf(row.Row)] || wanted >= 0 && nameOf(row.Row) != names[wanted]
		}
		return nil
	}
	if r.opts.Analysis != "" {
		return cognates.Errorf(0, "use one of "+listNames(append(offered, "all")), "--analysis names %q, but there is no such analysis", r.opts.Analysis)
	}
	return nil
}

func (r *cldfReader) listAnalyses(rows []cognateRow, nameOf func(grid.Row) string) []analysis {
	var analyses []analysis
	places := map[string]int{}
	for _, row := range rows {
		if !r.isWitness(r.list.Words[row.word].Language) {
			continue
		}
		name := nameOf(row.Row)
		if _, ok := places[name]; !ok {
			places[name] = len(analyses)
			analyses = append(analyses, analysis{name: name, words: map[int]bool{}})
		}
		analyses[places[name]].words[row.word] = true
	}
	return analyses
}

// rivalsOfBest returns the analyses that mostly judge the words of the best one:
// the fullest, or the experts' if it is at least half as full. It warns of them.
func (r *cldfReader) rivalsOfBest(analyses []analysis) map[string]bool {
	if len(analyses) < 2 {
		return nil
	}
	merit := func(a analysis) int {
		if strings.EqualFold(a.name, "expert") {
			return 2 * len(a.words)
		}
		return len(a.words)
	}
	best := slices.MaxFunc(analyses, func(a, b analysis) int { return merit(a) - merit(b) })
	rivals := map[string]bool{}
	var names []string
	for _, a := range analyses {
		shared := 0
		for word := range a.words {
			if best.words[word] {
				shared++
			}
		}
		if a.name != best.name && 2*shared > min(len(a.words), len(best.words)) {
			rivals[a.name], names = true, append(names, a.name)
		}
	}
	if len(names) > 0 {
		r.warn("the words are judged in several analyses; %s is used, and not %s; --analysis chooses", excerpt(best.name), listNames(names))
	}
	return rivals
}
