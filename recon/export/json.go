package export

import (
	"encoding/json"
	"io"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
)

type document struct {
	Name      string         `json:"name"`
	Languages []string       `json:"languages"`
	Settings  recon.Settings `json:"settings"`
	Prior     string         `json:"prior"`
	Iteration int            `json:"iteration"`
	Finished  bool           `json:"finished"`
	Gold      string         `json:"gold,omitempty"`
	Score     score.Summary  `json:"score,omitzero"`
	Sets      []alignedEntry `json:"sets"`

	Tree         string       `json:"tree"` // in Newick
	TreeInferred bool         `json:"tree_inferred"`
	SetsGuessed  bool         `json:"sets_guessed"`
	Corrections  []correction `json:"corrections,omitempty"`
	Notes        []string     `json:"notes,omitempty"`
}

type correction struct {
	Kind     recon.CorrectionKind `json:"kind"`
	ID       string               `json:"id,omitempty"`
	Language string               `json:"language,omitempty"`
	From     string               `json:"from,omitempty"`
	To       string               `json:"to,omitempty"`
}

type alignedEntry struct {
	entry
	Alignment alignment   `json:"alignment"`
	Inner     []innerForm `json:"inner_forms,omitempty"`
}

func (r *run) alignedEntries() ([]alignedEntry, error) {
	alignments, err := r.alignments()
	if err != nil {
		return nil, err
	}
	entries := make([]alignedEntry, len(r.sets))
	for i, set := range r.sets {
		e := r.entry(set)
		entries[i] = alignedEntry{e, merge(e.Form, r.table.Languages, alignments[set]), r.innerForms(set)}
	}
	return entries, nil
}

func (r *run) writeJSON(w io.Writer) error {
	entries, err := r.alignedEntries()
	if err != nil {
		return err
	}
	d := document{
		Name: r.table.Name, Languages: r.table.Languages,
		Settings: r.problem.Settings, Prior: r.problem.PriorSummary().Label,
		Iteration: r.iteration.Number, Finished: r.iteration.Planned() == 0,
		Gold: r.gold.Language, Score: r.score(), Sets: entries,
		Tree: r.problem.Tree.Newick(), TreeInferred: r.problem.TreeInferred, SetsGuessed: r.problem.SetsGuessed, Notes: r.notes(),
	}
	for _, c := range r.iteration.Corrections() {
		d.Corrections = append(d.Corrections, correction(c))
	}
	return json.NewEncoder(w).Encode(d)
}
