package recon

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
)

// A CorrectionKind says what a [Correction] does.
type CorrectionKind string

// The kinds of correction.
const (
	TakeOut  CorrectionKind = "take-out" // the word of Language leaves set ID
	MarkLoan CorrectionKind = "loan"     // the same, because it is a loan
	Move     CorrectionKind = "move"     // that word goes to set To
	Rename   CorrectionKind = "rename"   // proto-segment From becomes To, which merges them if To is in use
)

// A Correction is a linguist's change to the cognate sets or to the proto-segments.
type Correction struct {
	Kind     CorrectionKind
	ID       string
	Language string
	From, To string
}

// A CorrectionRecorder is a [Recorder] that saves corrections too.
type CorrectionRecorder interface {
	SaveCorrections([]Correction) error
}

func renamings(corrections []Correction) []Correction {
	return slices.DeleteFunc(slices.Clone(corrections), func(c Correction) bool { return c.Kind != Rename })
}

// correctTable returns the table with the words moved as the corrections say.
func (p *Problem) correctTable(corrections []Correction) (*dataset.Table, error) {
	table := new(*p.Table)
	table.Sets = slices.Clone(table.Sets)
	for _, c := range corrections {
		var err error
		switch c.Kind {
		case TakeOut, MarkLoan, Move:
			err = p.moveWord(table, c)
		case Rename:
			err = cmp.Or(checkSegment(c.From), checkSegment(c.To))
		default:
			err = &dataset.InputError{Cause: fmt.Sprintf("no correction is called %q", c.Kind), Fix: "use take-out, loan, move or rename"}
		}
		if err != nil {
			return nil, err
		}
	}
	return table, nil
}

func (p *Problem) moveWord(table *dataset.Table, c Correction) error {
	from, err := p.findSet(c.ID, "a correction")
	if err != nil {
		return err
	}
	language := slices.Index(table.Languages, c.Language)
	if language < 0 || len(table.Sets[from].Forms[language]) == 0 {
		return &dataset.InputError{Cause: fmt.Sprintf("the set %q has no word in %q", c.ID, c.Language), Fix: "choose one of its words"}
	}
	form, breaks := exchange(&table.Sets[from], language, nil, nil)
	if c.Kind != Move {
		return nil
	}
	to, err := p.findSet(c.To, "a correction")
	if err != nil {
		return err
	}
	there, _ := exchange(&table.Sets[to], language, form, breaks)
	if len(there) > 0 || to == from {
		return &dataset.InputError{Cause: fmt.Sprintf("the set %q has a word in %s already", c.To, c.Language), Fix: "take that one out first"}
	}
	return nil
}

// exchange puts a word into a copy of a set's cells, and returns the one that was there.
func exchange(set *dataset.Set, language int, form dataset.Form, breaks []int) (dataset.Form, []int) {
	set.Forms, set.Breaks = slices.Clone(set.Forms), slices.Clone(set.Breaks)
	if set.Breaks == nil && breaks != nil {
		set.Breaks = make([][]int, len(set.Forms))
	}
	set.Forms[language], form = form, set.Forms[language]
	if set.Breaks != nil {
		set.Breaks[language], breaks = breaks, set.Breaks[language]
	}
	return form, breaks
}

// checkCorrection says why a run cannot take one more correction, if it cannot.
func (s *Snapshot) checkCorrection(c Correction) error {
	if _, err := s.Problem.correctTable(append(slices.Clip(s.Corrections), c)); err != nil || c.Kind != Rename {
		return err
	}
	now := s.Result()
	_, known := now.state.Corpus.Alphabet.Segment(c.To)
	switch {
	case c.From == c.To:
		return &dataset.InputError{Cause: fmt.Sprintf("*%s has that name already", c.From), Fix: "give another symbol"}
	case !slices.Contains(now.spell(now.state.Learned.Inventory.Segments[1:]), c.From):
		return &dataset.InputError{Cause: fmt.Sprintf("no ancestor has *%s", c.From), Fix: "choose a segment of the reconstructions"}
	case !known && !now.state.Recipe().Inventory.Widen:
		return &dataset.InputError{Cause: fmt.Sprintf("this run's recipe cannot take the new segment %s", c.To), Fix: "use one of the table's, or start a run with the best preset"}
	}
	return nil
}
