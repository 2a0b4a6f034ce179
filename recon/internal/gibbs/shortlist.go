package gibbs

import (
	"math"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
)

// A draft rated within margin of the best is always scored; below that its log
// chance falls at this slope, down to a floor that keeps every move possible.
const (
	margin         = 3.0
	slope          = 0.6
	leastLogChance = -7.0
)

var (
	leastChance = math.Exp(leastLogChance)
	leastHazard = -math.Log1p(-leastChance)
)

const longestDraft = 4

// A draft is one way to fill a stretch of the word.
type draft struct {
	segments [longestDraft]model.Segment
	length   int
	rating   float64 // the sketch's guess at its log weight; -Inf if it was drawn as hopeless
	offset   float64 // added to log π to make its log weight
}

type option struct {
	weighed int32
	weight  float64
}

// drawForShortlist decides on a draft that is rated so far above the best.
func (c *Chain) drawForShortlist(lead float64) (chance float64, drawn bool) {
	logChance := slope * (lead + margin)
	switch {
	case logChance >= 0:
		return 1, true
	case logChance > leastLogChance:
		chance = roughExp(logChance)
		return chance, c.random.Float64() < chance
	}
	return leastChance, math.IsInf(lead, -1) || c.drawHopeless()
}

// drawHopeless decides on a draft that has the least chance. Most have, so one
// draw says how many to pass over.
func (c *Chain) drawHopeless() bool {
	c.patience -= leastHazard
	if c.patience > 0 {
		return false
	}
	c.patience = c.random.ExpFloat64()
	return true
}

// replace redraws x[from:to] among the drafts, of which current is how it stands,
// and returns the one chosen.
//
// Only a random shortlist is scored. Each draft is on it with a chance that the
// ratings set, the current one always; dividing the weights by those chances
// makes the draw exact, however wrong the ratings are.
func (c *Chain) replace(from, to, current int) *draft {
	top := math.Inf(-1)
	for i := range c.drafts {
		if c.drafts[i].rating > top {
			top = c.drafts[i].rating
		}
	}
	c.options = c.options[:0]
	var drafted [64]int
	listed := drafted[:0]
	for i := range c.drafts {
		d := &c.drafts[i]
		chance, drawn := c.drawForShortlist(d.rating - top)
		if !drawn && i != current {
			continue
		}
		if length := len(c.x) - (to - from) + d.length; length > 0 && length <= dataset.MaxFormLength {
			listed = append(listed, i)
			c.options = append(c.options, option{weight: chance})
		}
	}
	if len(listed) == 1 {
		return &c.drafts[current]
	}
	top = math.Inf(-1)
	for n, i := range listed {
		d, o := &c.drafts[i], &c.options[n]
		c.trial = append(append(append(c.trial[:0], c.x[:from]...), d.segments[:d.length]...), c.x[to:]...)
		o.weighed = c.weigh(c.trial)
		o.weight = c.weighed[o.weighed].Score + d.offset - math.Log(o.weight)
		top = max(top, o.weight)
	}
	total := 0.0
	for n := range c.options {
		total += math.Exp(c.options[n].weight - top)
		c.options[n].weight = total
	}
	n := 0
	for point := c.random.Float64() * total; c.options[n].weight <= point && n+1 < len(listed); {
		n++
	}
	if listed[n] != current {
		c.moveTo(c.options[n].weighed)
	}
	return &c.drafts[listed[n]]
}
