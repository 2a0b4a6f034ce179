package cognates

import (
	"cmp"
	"runtime"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/fold"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/state"
)

type order string

const (
	leastSure order = "least sure first"
	asInTable order = "table order"
	mostWrong order = "most wrong first"
	byForm    order = "by form"
	mostSure  order = "surest first"
)

type filter string

const (
	every   filter = ""
	changed filter = "changed"
	wrong   filter = "wrong"
	unsure  filter = "unsure"
	pinned  filter = "pinned"
	differs filter = "differing"
)

const unsureBelow = 0.5

// A request says which words to list, and in what order.
type request struct {
	order  order
	filter filter
	search string
	subset *state.Subset
	rival  *state.Rival
	turned bool // to the ancestor node, whose words alone are listed
	node   int
}

// A listing is the answer to a request.
type listing struct {
	request
	sets  []int
	rowOf map[int]int
}

// A lister makes listings, one at a time, off the update loop.
type lister struct {
	index []string       // by set, for searching; made at the first search
	table *dataset.Table // that the index is of
	node  int            // whose gold forms it has
}

type entry struct {
	recon.Reconstruction
	set  int
	miss int  // from the gold form; -1 without one
	lone bool // the set has nothing to compare
}

func (l *lister) list(r request, it, previous *recon.Iteration, gold dataset.Gold) listing {
	query, table := fold.Query(r.search), it.Problem().Table
	if query != "" {
		l.prepareIndex(table, r.node, gold)
	}
	var entries []entry
	for set := range table.Sets {
		parallel.Yield(set)
		e := entry{it.Reconstruction(set), set, -1, lone(table.Sets[set])}
		if form := gold.Forms[table.Sets[set].ID]; form != nil {
			e.miss = model.Distance(e.Form, form)
		}
		if r.keeps(e, previous) && (query == "" || l.matches(e, query)) {
			entries = append(entries, e)
		}
	}
	compared := 0
	slices.SortFunc(entries, func(a, b entry) int {
		compared++
		if compared%4096 == 0 { // parallel.Yield would give way too often here
			runtime.Gosched()
		}
		return cmp.Or(r.order.compare(a, b), a.set-b.set)
	})
	result := listing{r, make([]int, len(entries)), make(map[int]int, len(entries))}
	for row, e := range entries {
		result.sets[row], result.rowOf[e.set] = e.set, row
	}
	return result
}

// lone reports whether a set has fewer than two words.
func lone(set dataset.Set) bool {
	attested := func(form dataset.Form) bool { return len(form) > 0 }
	first := slices.IndexFunc(set.Forms, attested)
	return !slices.ContainsFunc(set.Forms[first+1:], attested)
}

func (r request) keeps(e entry, previous *recon.Iteration) bool {
	if r.turned && len(e.Form) == 0 {
		return false
	}
	if r.subset != nil {
		if _, in := r.subset.Holds[e.set]; !in {
			return false
		}
	}
	switch r.filter {
	case changed:
		return previous != nil && !slices.Equal(e.Form, previous.Reconstruction(e.set).Form)
	case wrong:
		return e.miss > 0
	case unsure:
		return e.Confidence < unsureBelow
	case pinned:
		return e.Pinned
	case differs: // as words, since the runs may segment differently
		theirs := r.rival.Forms[e.set]
		return theirs != nil && notation.Word(theirs) != notation.Word(e.Form)
	}
	return true
}

func (l *lister) prepareIndex(table *dataset.Table, node int, gold dataset.Gold) {
	if l.table == table && l.node == node {
		return
	}
	l.table, l.node, l.index = table, node, nil
	for turn, set := range table.Sets {
		parallel.Yield(turn)
		texts := []string{set.ID, set.Gloss, notation.Word(gold.Forms[set.ID])}
		for _, form := range set.Forms {
			if len(form) > 0 {
				texts = append(texts, notation.Word(form))
			}
		}
		l.index = append(l.index, fold.Index(texts...))
	}
}

func (l *lister) matches(e entry, query string) bool {
	return strings.Contains(l.index[e.set], query) || strings.Contains(fold.Index(notation.Word(e.Form)), query)
}

func (o order) compare(a, b entry) int {
	switch o {
	case leastSure:
		if a.lone != b.lone { // a wordlist has many, all unsure, and they would hide the sets worth a look
			return lastIf(a.lone)
		}
		return cmp.Compare(a.Confidence, b.Confidence)
	case mostSure:
		return cmp.Compare(b.Confidence, a.Confidence)
	case mostWrong:
		return b.miss - a.miss
	case byForm:
		return slices.Compare(a.Form, b.Form)
	}
	return 0
}

func lastIf(last bool) int {
	if last {
		return 1
	}
	return -1
}
