package export

import (
	"math"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
)

// An alignment sets a proto-form and its reflexes in common columns.
type alignment struct {
	Proto    row             `json:"proto"`
	Reflexes []alignedReflex `json:"reflexes"` // those present, in the table's order

	// The columns at each end that hold affixes.
	PrefixColumns int `json:"prefix_columns"`
	SuffixColumns int `json:"suffix_columns"`
}

type alignedReflex struct {
	Language      string       `json:"language"`
	Form          dataset.Form `json:"form"`
	Row           row          `json:"aligned"`
	Posterior     []float64    `json:"posterior"` // of each column's edit; 0 where there is none
	LogLikelihood float64      `json:"log_likelihood"`
	Prefix        dataset.Form `json:"prefix,omitempty"`
	Stem          dataset.Form `json:"stem"`
	Suffix        dataset.Form `json:"suffix,omitempty"`
	Doubt         float64      `json:"doubt"`

	index int // of the language
}

// A row has a segment for each column, or "" for a gap.
type row []string

// String writes the row as LingPy and CLDF do.
func (r row) String() string {
	cells := slices.Clone(r)
	for i, segment := range cells {
		if segment == "" {
			cells[i] = "-"
		}
	}
	return strings.Join(cells, " ")
}

// bracketed writes one of the alignment's rows as EDICTOR does, with brackets
// around the columns of affixes in every row of the set.
func (a alignment) bracketed(r row) string {
	if a.SuffixColumns > 0 {
		stemEnd := len(r) - a.SuffixColumns
		r = slices.Concat(r[:stemEnd], row{"("}, r[stemEnd:], row{")"})
	}
	if a.PrefixColumns > 0 {
		r = slices.Concat(row{"("}, r[:a.PrefixColumns], row{")"}, r[a.PrefixColumns:])
	}
	return r.String()
}

// alignments returns the iteration's, by set and language. A word that probably does
// not belong to its set is left whole: what matches the proto-form is no stem of it.
func (r *run) alignments() ([][]*recon.Alignment, error) {
	all, err := r.iteration.Align(r.ctx)
	all = slices.Clone(all)
	for set, byLanguage := range all {
		for language, a := range byLanguage {
			if a != nil && a.Doubt > 0.5 && a.Prefix+a.Suffix > 0 {
				whole := *a
				whole.Prefix, whole.Suffix = 0, 0
				all[set] = slices.Clone(all[set])
				all[set][language] = &whole
			}
		}
	}
	return all, err
}

// merge joins each branch's alignment with the proto-form into one. Insertions
// at the same place share columns, from the left. Affixes adjoin the stem's columns.
func merge(proto dataset.Form, languages []string, branches []*recon.Alignment) alignment {
	a := alignment{Reflexes: []alignedReflex{}}
	inserted := make([]int, len(proto)+1) // the most that a branch inserts after each row
	for _, branch := range branches {
		if branch == nil {
			continue
		}
		a.PrefixColumns, a.SuffixColumns = max(a.PrefixColumns, branch.Prefix), max(a.SuffixColumns, branch.Suffix)
		own := make([]int, len(inserted))
		for _, step := range edits(proto, branch) {
			if step.Op == model.Insert && !addsAffix(step, branch) {
				own[step.Row]++
				inserted[step.Row] = max(inserted[step.Row], own[step.Row])
			}
		}
	}
	a.Proto = make(row, a.PrefixColumns+inserted[0])
	columnOf := make([]int, len(inserted))
	for i, segment := range proto {
		columnOf[i+1] = len(a.Proto)
		a.Proto = append(append(a.Proto, segment), make(row, inserted[i+1])...)
	}
	a.Proto = append(a.Proto, make(row, a.SuffixColumns)...)
	for language, branch := range branches {
		if branch != nil {
			reflex := a.place(branch, edits(proto, branch), columnOf)
			reflex.Language, reflex.index = languages[language], language
			a.Reflexes = append(a.Reflexes, reflex)
		}
	}
	return a
}

// place sets one reflex in the columns. columnOf is by the row of a step.
func (a alignment) place(branch *recon.Alignment, steps []model.Step, columnOf []int) alignedReflex {
	word, stemEnd := branch.Reflex, len(branch.Reflex)-branch.Suffix
	reflex := alignedReflex{
		Form: word, Row: make(row, len(a.Proto)), Posterior: make([]float64, len(a.Proto)),
		LogLikelihood: round(max(branch.LogLikelihood, impossible)), Doubt: round(branch.Doubt),
		Prefix: word[:branch.Prefix], Stem: word[branch.Prefix:stemEnd], Suffix: word[stemEnd:],
	}
	firstPrefix, firstSuffix := a.PrefixColumns-branch.Prefix, len(a.Proto)-a.SuffixColumns
	copy(reflex.Row[firstPrefix:], reflex.Prefix)
	copy(reflex.Row[firstSuffix:], reflex.Suffix)
	column := a.PrefixColumns - 1
	for _, step := range steps {
		switch {
		case addsAffix(step, branch):
			continue
		case step.Op == model.Insert:
			column++
		default:
			column = columnOf[step.Row]
		}
		if step.Op != model.Delete {
			reflex.Row[column] = word[step.Col]
		}
		reflex.Posterior[column] = round(step.Posterior)
	}
	return reflex
}

func addsAffix(step model.Step, branch *recon.Alignment) bool {
	return step.Op == model.Insert && (step.Col < branch.Prefix || step.Col >= len(branch.Reflex)-branch.Suffix)
}

// impossible stands for the log of zero, which JSON cannot hold.
const impossible = -1e9

// edits returns a branch's likeliest edits or, where its model allows none, the
// insertion of the whole reflex and the loss of the whole proto-form.
func edits(proto dataset.Form, branch *recon.Alignment) []model.Step {
	if branch.Steps != nil {
		return branch.Steps
	}
	var steps []model.Step
	for j := range branch.Reflex {
		steps = append(steps, model.Step{Op: model.Insert, Col: j})
	}
	for i := range proto {
		steps = append(steps, model.Step{Op: model.Delete, Row: i + 1, Col: len(branch.Reflex)})
	}
	return steps
}

// A soundAligner aligns words that no edit model has seen, by the likeness of their sounds.
type soundAligner struct {
	likeness map[[2]string]float64
	table    model.Edits
}

func (s *soundAligner) align(x, y dataset.Form) *recon.Alignment {
	const gap = 0.1 // two are likelier than a pairing of unrelated sounds
	e := &s.table
	e.Reset(len(x), len(y))
	for at := range e.End {
		i, j := at/e.Cols, at%e.Cols
		e.End[at] = 1
		if i > 0 {
			e.Del[at] = gap
		}
		if j < len(y) {
			e.Ins[at] = gap
		}
		if i > 0 && j < len(y) {
			e.Sub[at] = s.compare(x[i-1], y[j])
		}
	}
	return &recon.Alignment{Reflex: y, Steps: model.Align(e, e)}
}

func (s *soundAligner) compare(a, b string) float64 {
	likeness, known := s.likeness[[2]string{a, b}]
	if !known {
		likeness = math.Exp(-5 * phone.Distance(phone.Describe(a), phone.Describe(b)))
		s.likeness[[2]string{a, b}] = likeness
	}
	return likeness
}
