package recon

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/explain"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/state"
)

// Predict reconstructs the sets of a new table under the iteration's models,
// which learn nothing from it. The table may have any of the run's languages, in
// any order. A segment that a language did not have in training is read as its
// nearest sound there, and the snapshot's Notice lists these.
//
// The result is a finished run on the new table, laid out in the run's languages.
// Of options, only Threads and Device apply.
func (it *Iteration) Predict(ctx context.Context, table *dataset.Table, options Options) (*Snapshot, error) {
	p, notice, err := it.problemFor(table)
	if err != nil {
		return nil, err
	}
	t, err := newTrainer(options)
	if err != nil {
		return nil, err
	}
	defer t.close()
	final, free := it.state.Step, make([]model.Word, len(table.Sets))
	final.Fit, final.Final = false, true
	if it.Stage == StageStart {
		final.Stage = recipe.Untrained
	}
	start := state.First(p.corpus, it.state.Learned, []recipe.Step{final}, free)
	result := start.Next(start.Plan, free)
	if err := t.sampler.Expect(ctx, start, result); err != nil {
		return nil, err
	}
	iterations := []*Iteration{newIteration(p, start, nil, nil), newIteration(p, result, nil, nil)}
	return &Snapshot{Problem: p, State: Finished, Device: t.device.Name(), Iterations: iterations, Notice: notice}, nil
}

// problemFor returns the iteration's problem with other sets in place of its own.
func (it *Iteration) problemFor(table *dataset.Table) (p *Problem, notice string, err error) {
	p = new(*it.problem)
	p.Table, err = inLanguages(table, p.Table.Languages)
	if err != nil {
		return nil, "", err
	}
	p.Pins, p.Ancestors, p.setByID = nil, nil, indexSets(p.Table)
	c := new(*it.state.Corpus)
	c.Sets, c.Pins, c.Foreign = nil, nil, true
	p.corpus = c

	outputs := make([][]model.Segment, c.Family.Languages)
	for language := range outputs {
		outputs[language] = corpus.Segments(c.Words[language]...)
		if len(outputs[language]) == 0 {
			outputs[language] = it.state.Learned.Inventory.Root
		}
	}
	var unseen []string
	for _, set := range p.Table.Sets {
		set.Forms = slices.Clone(set.Forms)
		for language, form := range set.Forms {
			set.Forms[language] = nearestForm(c, form, outputs[language])
			for i, symbol := range set.Forms[language] {
				if symbol != form[i] {
					unseen = append(unseen, fmt.Sprintf("%s %s as %s", p.Table.Languages[language], form[i], symbol))
				}
			}
		}
		c.Sets = append(c.Sets, c.Trace(set))
	}
	if unseen != nil {
		slices.Sort(unseen)
		notice = "segments not seen in training were read as their nearest sounds: " + strings.Join(slices.Compact(unseen), ", ")
	}
	return p, notice, nil
}

// nearestForm replaces each segment that is not among some by the nearest that is.
func nearestForm(c *corpus.Corpus, form dataset.Form, among []model.Segment) dataset.Form {
	near := slices.Clone(form)
	for i, symbol := range form {
		if s, _ := c.Alphabet.Segment(symbol); !slices.Contains(among, s) {
			near[i] = c.Alphabet.Symbol(c.Nearest(phone.Describe(symbol), among))
		}
	}
	return near
}

// inLanguages lays a table out in a run's languages.
func inLanguages(table *dataset.Table, languages []string) (*dataset.Table, error) {
	columns := make([]int, len(table.Languages))
	for column, name := range table.Languages {
		columns[column] = slices.Index(languages, name)
		if columns[column] < 0 {
			return nil, &dataset.InputError{
				Cause: fmt.Sprintf("the run was not trained on %q", name),
				Fix:   "choose among " + strings.Join(languages, ", ") + " with --languages",
			}
		}
	}
	wide := &dataset.Table{Name: table.Name, Languages: languages}
	for _, set := range table.Sets {
		set.Forms, set.Breaks = spread(set.Forms, columns, len(languages)), spread(set.Breaks, columns, len(languages))
		wide.Sets = append(wide.Sets, set)
	}
	return wide, wide.Validate()
}

// spread moves each cell to its column in a row of n.
func spread[T any](cells []T, columns []int, n int) []T {
	if cells == nil {
		return nil
	}
	row := make([]T, n)
	for i, cell := range cells[:min(len(cells), len(columns))] {
		row[columns[i]] = cell
	}
	return row
}

// Reflex predicts the stem that a form at the iteration's node gives in a language.
// If the language is not under that node, the form is taken to be that of their
// common ancestor too.
func (it *Iteration) Reflex(form dataset.Form, language int) dataset.Form {
	nodes, above := it.problem.nodes, map[int]bool{}
	for node := it.node; node >= 0; node = nodes[node].Parent {
		above[node] = true
	}
	var branches []int
	for node := language; !above[node]; node = nodes[node].Parent {
		branches = append(branches, node)
	}
	x, models := it.word(form), it.view(corpus.Everything)
	for _, branch := range slices.Backward(branches) {
		x = explain.LikeliestReflex(models.Branches[branch], x)
	}
	return it.spell(x)
}
