package recon

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
)

// Predict reconstructs the sets of a new table under the iteration's models,
// which learn nothing from it. The table may have any of the run's languages, in
// any order. A segment that a language did not have in training is read as its
// nearest sound there, and the snapshot's Notice lists these.
//
// The result is a finished run on the new table, laid out in the run's languages.
// Of options, only Threads and Device apply.
func (it *Iteration) Predict(ctx context.Context, table *dataset.Table, options Options) (*Snapshot, error) {
	p, notice, err := it.problem.forTable(table)
	if err != nil {
		return nil, err
	}
	t, err := newTrainer(p, options)
	if err != nil {
		return nil, err
	}
	defer t.close()
	start := p.firstIteration(nil)
	start.learned = it.learned
	final := it.step
	final.Fit, final.Final = false, true
	if it.Stage == StageStart {
		final.Stage = StageUntrained
	}
	result, err := t.maximise(ctx, start, []step{final}, nil)
	if err != nil {
		return nil, err
	}
	if err := t.expect(ctx, start, result); err != nil {
		return nil, err
	}
	return &Snapshot{Problem: p, State: Finished, Device: t.device.Name(), Iterations: []*Iteration{start, result}, Notice: notice}, nil
}

// forTable returns the problem with other sets in place of its own.
func (p *Problem) forTable(table *dataset.Table) (*Problem, string, error) {
	columns := make([]int, len(table.Languages))
	for column, name := range table.Languages {
		if columns[column] = slices.Index(p.Table.Languages, name); columns[column] < 0 {
			return nil, "", &dataset.InputError{
				Cause: fmt.Sprintf("the run was not trained on %q", name),
				Fix:   "choose among " + strings.Join(p.Table.Languages, ", ") + " with --languages",
			}
		}
	}
	q := *p
	q.Pins, q.Table, q.foreign = nil, &dataset.Table{Name: table.Name, Languages: p.Table.Languages}, true
	for _, set := range table.Sets {
		forms := make([]dataset.Form, len(p.outputs))
		for column, form := range set.Forms[:min(len(set.Forms), len(columns))] {
			forms[columns[column]] = form
		}
		set.Forms = forms
		q.Table.Sets = append(q.Table.Sets, set)
	}
	if err := q.Table.Validate(); err != nil {
		return nil, "", err
	}
	q.indexSets()
	var unseen []string
	q.reflexes = make([][]model.Word, len(table.Sets))
	for set := range q.reflexes {
		for language, form := range q.Table.Sets[set].Forms {
			word := p.word(form, p.outputs[language])
			q.reflexes[set] = append(q.reflexes[set], word)
			for i, symbol := range p.alphabet.Form(word) {
				if symbol != form[i] {
					unseen = append(unseen, fmt.Sprintf("%s %s as %s", p.Table.Languages[language], form[i], symbol))
				}
			}
		}
	}
	if unseen == nil {
		return &q, "", nil
	}
	slices.Sort(unseen)
	return &q, "segments not seen in training were read as their nearest sounds: " + strings.Join(slices.Compact(unseen), ", "), nil
}

// Reflex predicts the form that a proto-form takes in a language.
func (it *Iteration) Reflex(form dataset.Form, language int) dataset.Form {
	p := it.problem
	return p.alphabet.Form(likeliestReflex(it.view(everySet).branches[language], p.word(form, nil)))
}

// likeliestReflex follows the edit process with a beam, adding up the edit
// sequences that have written the same segments.
func likeliestReflex(branch model.EditModel, x model.Word) model.Word {
	const width, mostInserted = 4, 4
	type beam []scored // with plain probabilities
	add := func(b beam, y model.Word, p float64) beam {
		if i := indexOf(b, y); i >= 0 {
			b[i].score += p
			return b
		}
		return append(b, scored{y, p})
	}
	prune := func(b beam) beam {
		slices.SortStableFunc(b, func(u, v scored) int { return cmp.Compare(v.score, u.score) })
		return b[:min(len(b), width)]
	}
	// edit applies q to each prefix: it writes a segment, or leaves the row.
	edit := func(prefixes, left beam, q func(model.Word) []float64) (written, _ beam) {
		for _, prefix := range prefixes {
			outcomes := q(prefix.word)
			left = add(left, prefix.word, prefix.score*outcomes[model.Boundary])
			for s, p := range outcomes[1:] {
				if p > 0.01 && len(prefix.word) < dataset.MaxFormLength {
					written = add(written, append(slices.Clip(prefix.word), model.Segment(s+1)), prefix.score*p)
				}
			}
		}
		return prune(written), left
	}
	var done beam
	for row := range len(x) + 1 {
		inserting, left := beam{{nil, 1}}, beam(nil)
		if row > 0 {
			inserting, left = edit(done, nil, func(y model.Word) []float64 { sub, _ := branch.Outcomes(x, row, y); return sub })
		}
		for range mostInserted {
			inserting, left = edit(inserting, left, func(y model.Word) []float64 { _, ins := branch.Outcomes(x, row, y); return ins })
		}
		done = prune(left)
	}
	return done[0].word
}
