package export

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/score"
)

const maxAlternatives = 5

// An entry is what every format says of one set. Its probabilities are rounded.
type entry struct {
	ID                string        `json:"id"`
	Gloss             string        `json:"gloss"`
	Form              dataset.Form  `json:"reconstruction"`
	Confidence        float64       `json:"confidence"`
	SegmentConfidence []float64     `json:"segment_confidence"`
	Alternatives      []alternative `json:"alternatives"`
	Pinned            bool          `json:"pinned"`
	Gold              dataset.Form  `json:"gold,omitempty"`
	Distance          *int          `json:"distance,omitempty"` // from Gold, unless pinned
	Ancestor          string        `json:"ancestor"`           // the node that Form belongs to

	set int
}

type alternative struct {
	Form        dataset.Form `json:"form"`
	Probability float64      `json:"probability"`
}

func (r *run) entry(set int) entry {
	found, id := r.iteration.Reconstruction(set), r.table.Sets[set].ID
	e := entry{
		ID: id, Gloss: r.table.Sets[set].Gloss, Gold: r.gold.Forms[id],
		Form: found.Form, Confidence: round(found.Confidence), Pinned: found.Pinned,
		SegmentConfidence: []float64{}, Alternatives: []alternative{},
		Ancestor: r.nodes[r.ancestor(set)].Name, set: set,
	}
	if len(e.Form) == 0 { // corrections have left the set without words
		return e
	}
	for _, p := range r.iteration.SegmentConfidence(set) {
		e.SegmentConfidence = append(e.SegmentConfidence, round(p))
	}
	candidates, _ := r.iteration.Candidates(set)
	for _, c := range candidates {
		p := round(c.Probability)
		if p > 0 && len(e.Alternatives) < maxAlternatives && !slices.Equal(c.Form, e.Form) {
			e.Alternatives = append(e.Alternatives, alternative{c.Form, p})
		}
	}
	if len(e.Gold) > 0 && !e.Pinned {
		e.Distance = new(model.Distance(e.Form, e.Gold))
	}
	return e
}

func (r *run) score() score.Summary {
	return score.Compare(r.table, r.iteration.Forms(), r.writtenGold(), r.iteration.Pins())
}

// writtenGold leaves out the sets that do not reach the chosen ancestor.
func (r *run) writtenGold() dataset.Gold {
	gold := dataset.Gold{Language: r.gold.Language, Forms: map[string]dataset.Form{}}
	for _, set := range r.sets {
		id := r.table.Sets[set].ID
		if form, known := r.gold.Forms[id]; known {
			gold.Forms[id] = form
		}
	}
	return gold
}

// unused numbers a name if it is taken, whatever its case.
func unused(name string, taken []string) string {
	free := name
	for n := 2; slices.ContainsFunc(taken, func(t string) bool { return strings.EqualFold(t, free) }); n++ {
		free = name + "_" + strconv.Itoa(n)
	}
	return free
}

func round(x float64) float64 { return math.Round(x*1000) / 1000 }

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', 3, 64) }
