package export

import (
	"context"
	"runtime"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
)

// An alignment sets a proto-form and its reflexes in common columns.
type alignment struct {
	Proto    row             `json:"proto"`
	Reflexes []alignedReflex `json:"reflexes"` // those present, in the table's order
}

type alignedReflex struct {
	Language      string       `json:"language"`
	Form          dataset.Form `json:"form"`
	Row           row          `json:"aligned"`
	Posterior     []float64    `json:"posterior"` // of each column's edit; 0 where there is none
	LogLikelihood float64      `json:"log_likelihood"`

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

// alignments aligns every set with its reconstruction.
func (r *run) alignments() ([]alignment, error) {
	all := make([]alignment, len(r.table.Sets))
	err := parallel.For(context.Background(), runtime.GOMAXPROCS(0), len(all), func(_, set int) {
		form := r.iteration.Reconstruction(set).Form
		all[set] = merge(form, r.table.Languages, r.iteration.Explain(set, form).Alignments)
	})
	return all, err
}

// merge joins each branch's alignment with the proto-form into one. Insertions
// at the same place share columns, from the left.
func merge(proto dataset.Form, languages []string, branches []*recon.Alignment) alignment {
	inserted := make([]int, len(proto)+1) // the most that a branch inserts after each row
	for _, branch := range branches {
		if branch == nil {
			continue
		}
		own := make([]int, len(inserted))
		for _, step := range edits(proto, branch) {
			if step.Op == model.Insert {
				own[step.Row]++
				inserted[step.Row] = max(inserted[step.Row], own[step.Row])
			}
		}
	}
	a := alignment{Proto: make(row, inserted[0])}
	columnOf := make([]int, len(inserted))
	for i, segment := range proto {
		columnOf[i+1] = len(a.Proto)
		a.Proto = append(append(a.Proto, segment), make(row, inserted[i+1])...)
	}
	for language, branch := range branches {
		if branch == nil {
			continue
		}
		reflex := alignedReflex{
			Language: languages[language], Form: branch.Reflex, index: language,
			Row: make(row, len(a.Proto)), Posterior: make([]float64, len(a.Proto)),
			LogLikelihood: round(max(branch.LogLikelihood, impossible)),
		}
		column := -1
		for _, step := range edits(proto, branch) {
			if column++; step.Op != model.Insert {
				column = columnOf[step.Row]
			}
			if step.Op != model.Delete {
				reflex.Row[column] = branch.Reflex[step.Col]
			}
			reflex.Posterior[column] = round(step.Posterior)
		}
		a.Reflexes = append(a.Reflexes, reflex)
	}
	return a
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
