// Package gibbs samples proto-forms from their exact posterior under local edit models.
package gibbs

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/prior"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

// A Target is a distribution over the forms made of an inventory:
//
//	π(x) ∝ p(x) · Π tilt(x[i-1], x[i]) · (Π p(y | x))^Power
type Target struct {
	Inventory []model.Segment // the boundary, then the prior's inventory in its order
	Place     []int32         // by segment, its index in Inventory
	Prior     *prior.NGram
	Tilt      []float32 // by the places of a bigram
	Power     float64
	Branches  []classical.Local

	// Sketches decide which moves are worth scoring. They affect how fast the
	// chain mixes, and not what it converges to.
	Sketches []*classical.Phonetic
}

// A Chain samples one set at a time. The zero value is ready for [Chain.Begin];
// it reuses its memory and is not safe for concurrent use.
type Chain struct {
	*Target
	random *rand.Rand
	x      model.Word
	score  float64

	rows   likelihood.Rows
	sketch sketch

	weighed  []decide.Scored
	known    map[uint64]int32 // index in weighed, by hash
	segments model.Word       // holds the weighed words

	trial    model.Word
	options  []option
	drafts   []draft
	outlooks []outlook

	patience float64 // exponential, and used up by the hopeless drafts that are passed over
}

// Begin starts at x, which must not be empty and must keep to the inventory.
func (c *Chain) Begin(target *Target, witnesses []likelihood.Witness, x model.Word, random *rand.Rand) {
	c.Target, c.random, c.patience = target, random, random.ExpFloat64()
	if c.known == nil {
		c.known = map[uint64]int32{}
	}
	clear(c.known)
	c.weighed, c.segments = c.weighed[:0], c.segments[:0]
	c.rows.Begin(target.Branches, witnesses)
	c.sketch.begin(target.Sketches, c.rows.Spans, len(target.Inventory))
	c.rows.Settle(x)
	c.moveTo(c.weigh(x))
}

// Word returns where the chain stands, valid until the next Begin.
func (c *Chain) Word() model.Word { return c.x }

// Weighed returns every word scored since Begin with its log π up to a constant,
// valid until the next.
func (c *Chain) Weighed() []decide.Scored { return c.weighed }

// Weigh scores a word that keeps to the inventory, without moving to it.
func (c *Chain) Weigh(x model.Word) float64 { return c.weighed[c.weigh(x)].Score }

// Jump moves to x, whatever its score.
func (c *Chain) Jump(x model.Word) { c.moveTo(c.weigh(x)) }

func (c *Chain) weigh(x model.Word) int32 {
	hash := uint64(len(x))
	for _, s := range x {
		hash = (hash ^ hash>>29 + uint64(s)) * 0x9e3779b97f4a7c15
	}
	if k, ok := c.known[hash]; ok && slices.Equal(c.weighed[k].Word, x) {
		return k
	}
	c.segments = append(c.segments, x...)
	kept := slices.Clip(c.segments[len(c.segments)-len(x):])
	score := floorLog(c.priorOf(x)) + c.Power*c.rows.LogLikelihood(x)
	c.known[hash] = int32(len(c.weighed))
	c.weighed = append(c.weighed, decide.Scored{Word: kept, Score: score})
	return int32(len(c.weighed) - 1)
}

func (c *Chain) moveTo(k int32) {
	c.x, c.score = c.weighed[k].Word, c.weighed[k].Score
	c.rows.Settle(c.x)
}

// A cursor is the prior's view of a word so far.
type cursor struct {
	state prior.State
	place int32
}

// step returns the tilted probability that s comes next.
func (t *Target) step(at cursor, s model.Segment) (float64, cursor) {
	place := t.Place[s]
	prob, next := t.Prior.Row(at.state)
	return float64(prob[place] * t.Tilt[int(at.place)*len(t.Inventory)+int(place)]), cursor{next[place], place}
}

func (t *Target) priorOf(x model.Word) float64 {
	total, at := 1.0, cursor{state: t.Prior.Start()}
	for i := range len(x) + 1 {
		var p float64
		p, at = t.step(at, x.At(i))
		total *= p
	}
	return total
}

// LogPrior returns the part of log π that does not depend on the reflexes.
func (t *Target) LogPrior(x model.Word) float64 { return floorLog(t.priorOf(x)) }

func floorLog(p float64) float64 { return math.Log(max(p, likelihood.Floor)) }
