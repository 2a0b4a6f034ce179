package dataset

import (
	"cmp"
	"maps"
	"slices"
)

// describe fills in the report's account of the table or, where there are no sets
// yet, of the words.
func (t *tabulation) describe(r *Reading) {
	const rare = 2
	reported := slices.Clone(t.daughters)
	if t.gold >= 0 {
		reported = append(reported, t.protos[t.gold])
	}
	counts := make([]map[string]*int, len(t.list.Languages))
	forms := make([]int, len(t.list.Languages))
	for _, language := range reported {
		counts[language] = map[string]*int{}
	}
	first := map[string]Case{}
	add := func(w *Word, form Form) {
		forms[w.Language]++
		for _, segment := range form {
			n := counts[w.Language][segment]
			if n == nil {
				n = new(int)
				counts[w.Language][segment] = n
				first[segment] = cmp.Or(first[segment], t.caseOf(w))
			}
			*n++
		}
	}
	for i := range t.list.Words {
		w := &t.list.Words[i]
		if counts[w.Language] == nil {
			continue
		}
		if len(r.Table.Sets) == 0 && len(w.Segments) > 0 {
			add(w, w.Segments)
		}
		for _, j := range w.Judgements {
			if j.LeftOut == "" {
				form, _ := w.Form(j)
				add(w, form)
			}
		}
	}

	total := map[string]int{}
	for _, i := range reported {
		language := t.list.Languages[i]
		l := LanguageReport{Name: language.Name, Gold: language.Use == UseGold, Forms: forms[i], Segments: language.Divided}
		for segment, n := range counts[i] {
			l.Inventory = append(l.Inventory, SegmentCount{Segment: segment, Count: *n})
			total[segment] += *n
		}
		slices.SortFunc(l.Inventory, func(x, y SegmentCount) int { return cmp.Or(y.Count-x.Count, cmp.Compare(x.Segment, y.Segment)) })
		t.report.Languages = append(t.report.Languages, l)
	}
	for _, segment := range slices.Sorted(maps.Keys(total)) {
		if total[segment] <= rare {
			t.report.Rare = append(t.report.Rare, RareSegment{SegmentCount{segment, total[segment]}, first[segment]})
		}
	}
	t.report.Sets, t.report.Changes = len(r.Table.Sets), t.log.changes
	if len(r.Table.Sets) == 0 {
		t.report.Concepts = len(t.list.Concepts)
	}
	for _, ancestor := range r.Ancestors {
		t.report.Ancestors = append(t.report.Ancestors, ancestor.Language)
	}
	t.warnOfProto()
	t.warnOfGaps(first)
	t.warnOfMeanings(r.Table)
	t.findTypos()
	t.raiseAlarms(r.Table)
	r.Report = t.report
}
