package dataset

import (
	"slices"

	"github.com/urwort/urwort/dataset/internal/grid"
)

// A draft is a set while its forms are being read.
type draft struct {
	forms   []Form // the daughters', allocated with the first of them
	gold    Form
	gloss   string
	present int
}

// An assembly makes a table of a source.
type assembly struct {
	*source
	opts      Options
	daughters []int // places among the source's languages
	gold      int   // the same, or -1
	styles    []*style

	drafts []draft
	order  []int // of the sets, by their first daughter form
	tally  tally
}

func (s *source) assemble(opts Options) (*Reading, error) {
	daughters, gold, err := s.chooseLanguages(opts)
	if err != nil {
		return nil, err
	}
	if len(s.setIDs)*len(daughters) > grid.MaxCells {
		return nil, s.errorf(0, "choose fewer with --languages", "%d sets in %d languages are past the limit of %d cells",
			len(s.setIDs), len(daughters), grid.MaxCells)
	}
	a := &assembly{source: s, opts: opts, daughters: daughters, gold: gold, drafts: make([]draft, len(s.setIDs))}
	a.styles = detectStyles(s.entries, len(s.languages), daughters, gold, opts.Segments)
	if err := a.readForms(); err != nil {
		return nil, err
	}
	reading, err := a.keepSets()
	if err != nil {
		return nil, err
	}
	a.unifyG(reading)
	a.describe(reading)
	return reading, nil
}

// readForms segments the chosen languages' entries. Of synonyms, the first stays.
func (a *assembly) readForms() error {
	columns := make([]int, len(a.languages))
	for column, language := range a.daughters {
		columns[language] = column
	}
	for e := range a.entries {
		style := a.styles[e.language]
		if style == nil {
			continue
		}
		place := Case{Line: e.line, Language: a.languages[e.language], Text: e.text}
		form, changes, bad := style.parse(e.text, e.tokens)
		if bad == nil {
			bad = a.tally.intern(form, place)
		}
		if bad != nil {
			return a.errorf(e.line, bad.Fix, "in %s, %s", excerpt(place.Language), bad.Cause)
		}
		if len(changes) > 0 {
			place.Outcome = form.String()
		}
		for _, what := range changes {
			a.log.add(what, place)
		}
		if len(form) == 0 {
			continue
		}
		d := &a.drafts[e.set]
		cell := &d.gold
		if e.language != a.gold {
			if d.forms == nil {
				d.forms, d.gloss = make([]Form, len(a.daughters)), oneLine(e.gloss)
				a.order = append(a.order, e.set)
			}
			if cell = &d.forms[columns[e.language]]; *cell == nil {
				d.present++
			}
		}
		switch {
		case *cell == nil:
			*cell = form
		case slices.Equal(*cell, form):
			place.Outcome = ""
			a.log.add(repeats, place)
		default:
			place.Outcome = cell.String()
			a.log.add(synonyms, place)
		}
	}
	return nil
}

// keepSets makes the table of the sets that have enough forms.
func (a *assembly) keepSets() (*Reading, error) {
	r := &Reading{Table: &Table{}}
	for _, language := range a.daughters {
		r.Table.Languages = append(r.Table.Languages, a.languages[language])
	}
	if a.gold >= 0 {
		r.Gold = Gold{Language: a.languages[a.gold], Forms: map[string]Form{}}
	}
	drop := func(what string, set int) { a.log.add(what, Case{Line: a.setLines[set], Text: a.setIDs[set]}) }
	for set, d := range a.drafts {
		if d.present == 0 {
			drop(emptySets, set)
		}
	}
	for _, set := range a.order {
		switch d := a.drafts[set]; {
		case a.opts.Complete && (d.present < len(a.daughters) || a.gold >= 0 && d.gold == nil):
			drop(incompleteSets, set)
		case d.present < a.opts.MinForms:
			drop(smallSets, set)
		default:
			r.Table.Sets = append(r.Table.Sets, Set{ID: a.setIDs[set], Gloss: d.gloss, Forms: d.forms})
			if d.gold != nil {
				r.Gold.Forms[a.setIDs[set]] = d.gold
			}
		}
	}
	switch {
	case len(a.order) == 0:
		return nil, a.errorf(0, "check the columns with forms", "no set has a form in any daughter language")
	case len(r.Table.Sets) == 0 && a.opts.Complete:
		return nil, a.errorf(0, "choose fewer with --languages, or leave out --complete", "no set has a form in every language")
	case len(r.Table.Sets) == 0:
		return nil, a.errorf(0, "lower --min-forms", "no set has forms in %d daughters", a.opts.MinForms)
	}
	return r, nil
}
