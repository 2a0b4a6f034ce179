package dataset

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

// A tally holds each distinct segment once, with where it was first seen.
type tally struct {
	first map[string]sighting
}

type sighting struct {
	segment string
	place   Case
}

// intern replaces a form's segments by shared copies, so that a table holds on
// to neither the file's text nor a string for every sound of every word.
func (t *tally) intern(form Form, place Case) *InputError {
	const longest = 64 // bytes, which is a letter with thirty diacritics
	if t.first == nil {
		t.first = map[string]sighting{}
	}
	for i, segment := range form {
		seen, ok := t.first[segment]
		switch {
		case ok:
		case len(t.first) == MaxInventory:
			return &InputError{Cause: fmt.Sprintf("the file passes the limit of %d distinct segments", MaxInventory),
				Fix: "check that its columns hold phonetic forms, and the choice of --segments"}
		case len(segment) > longest:
			return &InputError{Cause: fmt.Sprintf("the segment %q is past the limit of %d bytes", excerpt(segment), longest),
				Fix: "check the cell, and the choice of --segments"}
		default:
			seen = sighting{segment: strings.Clone(segment), place: place}
			t.first[seen.segment] = seen
		}
		form[i] = seen.segment
	}
	return nil
}

// unifyG merges g with ɡ where segmented daughters use both, and spells the gold
// forms as the daughters are. A file that keeps to g stays as it is.
func (a *assembly) unifyG(r *Reading) {
	used := map[string]bool{}
	for _, set := range r.Table.Sets {
		for _, form := range set.Forms {
			for _, segment := range form {
				used[segment] = true
			}
		}
	}
	merged := map[string]string{}
	for _, segment := range slices.Sorted(maps.Keys(used)) {
		if script := ipa.ScriptG(segment); script != segment && used[script] {
			merged[segment] = script
			place := a.tally.first[segment].place
			place.Text, place.Outcome = segment, script
			a.log.add(mergedG, place)
		}
	}
	if len(merged) > 0 {
		for _, set := range r.Table.Sets {
			for _, form := range set.Forms {
				for i, segment := range form {
					form[i] = cmp.Or(merged[segment], segment)
				}
			}
		}
	}
	if len(r.Gold.Forms) > 0 {
		r.Table.Respell(slices.Collect(maps.Values(r.Gold.Forms))...)
	}
}

// describe fills in the report's account of the table.
func (a *assembly) describe(r *Reading) {
	const rare = 2
	total := map[string]int{}
	add := func(language int, formOf func(Set) Form) {
		l := LanguageReport{Name: a.languages[language], Gold: language == a.gold, Segments: a.styles[language].segmentation()}
		counts := map[string]int{}
		for _, set := range r.Table.Sets {
			form := formOf(set)
			l.Forms += min(len(form), 1)
			for _, segment := range form {
				counts[segment]++
			}
		}
		for segment, n := range counts {
			l.Inventory = append(l.Inventory, SegmentCount{Segment: segment, Count: n})
			total[segment] += n
		}
		slices.SortFunc(l.Inventory, func(x, y SegmentCount) int { return cmp.Or(y.Count-x.Count, cmp.Compare(x.Segment, y.Segment)) })
		a.report.Languages = append(a.report.Languages, l)
	}
	for column, language := range a.daughters {
		add(language, func(set Set) Form { return set.Forms[column] })
	}
	if a.gold >= 0 {
		add(a.gold, func(set Set) Form { return r.Gold.Forms[set.ID] })
	}
	for _, segment := range slices.Sorted(maps.Keys(total)) {
		if total[segment] <= rare {
			a.report.Rare = append(a.report.Rare, RareSegment{SegmentCount{segment, total[segment]}, a.tally.first[segment].place})
		}
	}
	a.report.Sets, a.report.Candidates, a.report.Changes = len(r.Table.Sets), a.languages, a.log.changes
	a.warnOfProto()
	a.warnOfGaps(r.Table)
	r.Report = a.report
}
