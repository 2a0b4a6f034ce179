// Package score measures reconstructions and cognate sets against an expert's.
package score

import (
	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
)

// A Summary says how near reconstructions are to their gold forms. Its measures
// are zero when Sets is.
type Summary struct {
	// Sets is the number of sets scored.
	Sets int `json:"sets"`
	// Distance is the mean edit distance, in segments.
	Distance float64 `json:"distance"`
	// Normalised is the mean of each distance over the longer form's length.
	Normalised float64 `json:"normalised"`
	// Exact is the share of reconstructions that equal their gold form.
	Exact float64 `json:"exact"`
	// BCubed is the B-cubed F-score of the aligned segments. It is 1 when the
	// reconstructions differ from the gold only in how each sound is written.
	BCubed float64 `json:"bcubed"`
}

// Compare scores forms, one for each of the table's sets, against gold. It
// leaves out the sets that have no gold form, and the pinned ones, whose forms
// the user supplied. Both maps are by set ID.
func Compare(table *dataset.Table, forms []dataset.Form, gold dataset.Gold, pinned map[string]dataset.Form) Summary {
	var s Summary
	sites := sites{}
	for i, form := range forms {
		parallel.Yield(i)
		id := table.Sets[i].ID
		want := gold.Forms[id]
		_, isPinned := pinned[id]
		if isPinned || len(want) == 0 {
			continue
		}
		distance := float64(model.Distance(form, want))
		s.Sets++
		s.Distance += distance
		s.Normalised += distance / float64(max(len(form), len(want)))
		if distance == 0 {
			s.Exact++
		}
		sites.add(form, want)
	}
	if s.Sets == 0 {
		return s
	}
	n := float64(s.Sets)
	s.Distance, s.Normalised, s.Exact, s.BCubed = s.Distance/n, s.Normalised/n, s.Exact/n, sites.bCubed()
	return s
}
