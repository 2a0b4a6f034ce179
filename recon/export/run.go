package export

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// A run is a result with its defaults filled in, for the length of one export.
type run struct {
	ctx       context.Context
	iteration *recon.Iteration
	history   []*recon.Iteration // up to and with iteration
	problem   *recon.Problem
	table     *dataset.Table // with the user's corrections
	original  *dataset.Table // without them; nil if it is not known
	wordlist  *dataset.Wordlist
	gold      dataset.Gold
	extra     []Column

	nodes  []recon.Node
	node   int   // the ancestor that was asked for, or else the root
	turned bool  // it is below the root
	sets   []int // those to write
}

func newRun(ctx context.Context, result Result) (*run, error) {
	r := &run{ctx: ctx, iteration: result.Iteration, gold: result.Gold, extra: result.Extra, wordlist: result.Wordlist}
	if snapshot := result.Snapshot; snapshot != nil {
		if r.iteration == nil {
			r.iteration = snapshot.Result()
		}
		r.history = slices.Clone(snapshot.Iterations[:min(r.iteration.Number, len(snapshot.Iterations))])
		r.original = snapshot.Problem.Table
	}
	if r.iteration == nil {
		return nil, errors.New("the result has no iteration to export")
	}
	r.history = append(r.history, r.iteration)
	r.problem = r.iteration.Problem()
	r.table, r.nodes = r.problem.Table, r.problem.Nodes()
	if err := checkColumns(r.extra, len(r.table.Sets)); err != nil {
		return nil, err
	}
	if err := r.turnTo(result.Node); err != nil {
		return nil, err
	}
	for set := range r.table.Sets {
		if !r.turned || len(r.iteration.Reconstruction(set).Form) > 0 {
			r.sets = append(r.sets, set)
		}
	}
	return r, nil
}

// turnTo chooses the named ancestor, or for "" the one that the iteration is at.
func (r *run) turnTo(name string) error {
	r.node = r.iteration.Node()
	if name != "" {
		ancestor, err := r.problem.Tree.Ancestor(name)
		if err != nil {
			return err
		}
		r.node = slices.IndexFunc(r.nodes, func(n recon.Node) bool { return n.Name == ancestor.Name && len(n.Children) > 0 })
		r.iteration = r.iteration.At(r.node)
	}
	r.turned = r.node != r.problem.Root()
	return nil
}

// ancestor returns the node that a set's written form belongs to.
func (r *run) ancestor(set int) int {
	if r.turned {
		return r.node
	}
	return r.problem.Ancestor(set)
}

// subgroups returns the ancestors below the root, if their forms are to be written too.
func (r *run) subgroups() (nodes []int) {
	if r.turned {
		return nil
	}
	for node := r.problem.Root() - 1; node >= len(r.table.Languages); node-- {
		nodes = append(nodes, node)
	}
	return nodes
}

// An innerForm is a set's form at an ancestor below the root.
type innerForm struct {
	Ancestor string       `json:"ancestor"`
	Form     dataset.Form `json:"form"`

	node int
}

// innerForms returns them with each ancestor before those below it.
func (r *run) innerForms(set int) (forms []innerForm) {
	for _, node := range r.subgroups() {
		if form := r.iteration.FormAt(set, node); len(form) > 0 {
			forms = append(forms, innerForm{r.nodes[node].Name, form, node})
		}
	}
	return forms
}

func (r *run) treeGuessed() bool { return r.problem.TreeInferred && !r.problem.Tree.IsFlat() }

// notes are what a reader of any export must know, as sentences.
func (r *run) notes() (notes []string) {
	if r.problem.SetsGuessed {
		notes = append(notes, "The cognate sets are urwort's own guesses, not a linguist's judgements.")
	}
	if r.treeGuessed() {
		notes = append(notes, "The family tree is urwort's own guess, made from these words.")
	}
	if r.turned {
		notes = append(notes, fmt.Sprintf("The forms are those of the ancestor %s, in the %d of %d sets that reach it.",
			r.nodes[r.node].Name, len(r.sets), len(r.table.Sets)))
	}
	return notes
}

// corrections returns the user's, in words.
func (r *run) corrections() (sentences []string) {
	for _, c := range r.iteration.Corrections() {
		sentences = append(sentences, describe(c))
	}
	return sentences
}

func describe(c recon.Correction) string {
	switch c.Kind {
	case recon.Rename:
		return fmt.Sprintf("proto-segment %s renamed %s", c.From, c.To)
	case recon.MarkLoan:
		return fmt.Sprintf("%s marked as a loan in %s", c.Language, c.ID)
	case recon.Move:
		return fmt.Sprintf("%s moved from %s to %s", c.Language, c.ID, c.To)
	}
	return fmt.Sprintf("%s taken out of %s", c.Language, c.ID)
}

// correctionsBySet gives each set the corrections that touch its words or its form.
func (r *run) correctionsBySet() map[int][]string {
	bySet := map[int][]string{}
	for _, c := range r.iteration.Corrections() {
		for _, set := range r.sets {
			id := r.table.Sets[set].ID
			touched := c.ID == id || c.Kind == recon.Move && c.To == id
			if c.Kind == recon.Rename {
				touched = slices.Contains(r.iteration.Reconstruction(set).Form, c.To)
			}
			if touched {
				bySet[set] = append(bySet[set], describe(c))
			}
		}
	}
	return bySet
}
