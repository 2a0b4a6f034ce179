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
}

type alignedEntry struct {
	entry
	Alignment alignment `json:"alignment"`
}

func (r *run) alignedEntries() ([]alignedEntry, error) {
	alignments, err := r.alignments()
	if err != nil {
		return nil, err
	}
	entries := make([]alignedEntry, len(alignments))
	for set := range entries {
		entries[set] = alignedEntry{r.entry(set), alignments[set]}
	}
	return entries, nil
}

func (r *run) writeJSON(w io.Writer) error {
	entries, err := r.alignedEntries()
	if err != nil {
		return err
	}
	return json.NewEncoder(w).Encode(document{
		Name: r.table.Name, Languages: r.table.Languages,
		Settings: r.problem.Settings, Prior: r.problem.PriorSummary().Label,
		Iteration: r.iteration.Number, Finished: r.iteration.Planned() == 0,
		Gold: r.gold.Language, Score: r.score(), Sets: entries,
	})
}
