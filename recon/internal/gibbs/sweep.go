package gibbs

import (
	"math"

	"github.com/urwort/urwort/model"
)

// Sweep passes once along the word, redrawing each gap and each segment among
// nothing and every segment of the inventory.
//
// A gap and the segment that could fill it are one choice, after which the sweep
// goes on to the next slot of whichever word resulted. That is a Gibbs step and a
// rotation on (word, slot) pairs, so whole sweeps leave π invariant.
func (c *Chain) Sweep() {
	c.sketch.prepare(c.x, c.Place)
	c.sketch.rewind()
	at := cursor{state: c.Prior.Start()}
	for i, filled := 0, 0; i+filled <= len(c.x); {
		rest := c.x[i+filled:]
		place := 0
		if filled == 1 {
			place = int(c.Place[c.x[i]])
		}
		current := c.draftSlot(at, place, rest)
		chosen := c.replace(i, i+filled, current)
		if chosen.length == 0 {
			filled = 1
		} else {
			_, at = c.step(at, chosen.segments[0])
			c.sketch.advance(c.sketch.prefix, at.place, false)
			i, filled = i+1, 0
		}
	}
}

// What follows a slot is costly to look up. So a segment rated unlikelyLead below the
// best gets a flat rate for that, and one hopelessLead below is seldom drafted at all.
const (
	unlikelyLead = 9
	hopelessLead = 13
	flatRate     = -6
)

// draftSlot lists ways to fill a slot that now has a place's segment, and returns which is that.
func (c *Chain) draftSlot(at cursor, held int, rest model.Word) (current int) {
	ratings, top := c.rateSlot(at, len(rest))
	c.drafts, c.outlooks = c.drafts[:0], c.outlooks[:0]
	for place, rating := range ratings {
		if rating < top-hopelessLead && place != held && !c.drawHopeless() {
			continue
		}
		if place == held {
			current = len(c.drafts)
		}
		c.drafts = append(c.drafts, draft{length: min(place, 1), rating: float64(rating)})
		d := &c.drafts[len(c.drafts)-1]
		d.segments[0] = c.Inventory[place]
		switch {
		case rating < top-hopelessLead:
			d.rating = math.Inf(-1)
		case rating < top-unlikelyLead:
			d.rating += flatRate
		case place == 0:
			c.outlooks = append(c.outlooks, outlook{len(c.drafts) - 1, at, 1})
		default:
			_, next := c.step(at, d.segments[0])
			c.outlooks = append(c.outlooks, outlook{len(c.drafts) - 1, next, 1})
		}
	}
	c.lookAhead(rest)
	return current
}

// rateSlot rates each place's segment by the sketch and by what precedes the slot.
func (c *Chain) rateSlot(at cursor, rest int) (ratings []float32, top float32) {
	ratings = c.sketch.rate(rest)
	prob, _ := c.Prior.Row(at.state)
	tilt, power := c.Tilt[int(at.place)*len(ratings):][:len(ratings)], float32(c.Power)
	ratings[0] *= power
	top = ratings[0]
	for place := 1; place < len(ratings); place++ {
		rating := power*ratings[place] + float32(roughLog(float64(prob[place]*tilt[place])))
		ratings[place] = rating
		if rating > top {
			top = rating
		}
	}
	return ratings, top
}

// An outlook is the prior's view from the end of a draft.
type outlook struct {
	draft  int
	at     cursor
	chance float64 // of what it has passed
}

// lookAhead adds to each outlook's draft the log prior probability of the start of rest.
// They take each step together, so that their reads of memory overlap.
func (c *Chain) lookAhead(rest model.Word) {
	for i := range min(len(rest)+1, 3) {
		s := rest.At(i)
		for k := range c.outlooks {
			o := &c.outlooks[k]
			p, next := c.step(o.at, s)
			o.at, o.chance = next, o.chance*p
		}
	}
	for _, o := range c.outlooks {
		c.drafts[o.draft].rating += roughLog(o.chance)
	}
}
