package gibbs

import "github.com/urwort/urwort/model"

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
		c.draftSlot(at, rest)
		current := 0
		if filled == 1 {
			current = int(c.Place[c.x[i]])
		}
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

// draftSlot lists the ways to fill one slot, by place.
func (c *Chain) draftSlot(at cursor, rest model.Word) {
	ratings := c.sketch.rate(len(rest))
	if cap(c.drafts) < len(ratings) {
		c.drafts = make([]draft, len(ratings))
	}
	c.drafts = c.drafts[:len(ratings)]
	prob, _ := c.Prior.Row(at.state)
	tilt := c.Tilt[int(at.place)*len(ratings):][:len(ratings)]
	c.drafts[0] = draft{rating: c.Power * roughLog(ratings[0])}
	top := c.drafts[0].rating
	for place := 1; place < len(ratings); place++ {
		d := &c.drafts[place]
		d.segments[0], d.length, d.offset = c.Inventory[place], 1, 0
		d.rating = c.Power*roughLog(ratings[place]) + roughLog(float64(prob[place]*tilt[place]))
		if d.rating > top {
			top = d.rating
		}
	}
	// What follows the slot is costly to look up, so the hopeless get a flat rate.
	for place, s := range c.Inventory {
		d := &c.drafts[place]
		if d.rating < top-9 {
			d.rating -= 6
			continue
		}
		next := at
		if place > 0 {
			_, next = c.step(at, s)
		}
		d.rating += roughLog(c.lookAhead(next, rest))
	}
}

// lookAhead returns the prior probability of the start of rest.
func (c *Chain) lookAhead(at cursor, rest model.Word) float64 {
	total := 1.0
	for i := range min(len(rest)+1, 3) {
		var p float64
		p, at = c.step(at, rest.At(i))
		total *= p
	}
	return total
}
