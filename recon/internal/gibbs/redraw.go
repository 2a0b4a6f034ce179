package gibbs

import (
	"math"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/likelihood"
)

const draftsDrawn = 12 // for one ending or stretch

// RedrawEnding replaces the last few segments by an ending drawn from the prior.
// It can restore at one stroke an ending of which the daughters keep nothing.
func (c *Chain) RedrawEnding() {
	if length := c.random.IntN(longestDraft + 1); length <= len(c.x) {
		c.redraw(len(c.x)-length, len(c.x), true)
	}
}

// RedrawStretch replaces up to three segments anywhere by others drawn from the prior.
func (c *Chain) RedrawStretch() {
	if length := c.random.IntN(longestDraft); length <= len(c.x) {
		from := c.random.IntN(len(c.x) - length + 1)
		c.redraw(from, from+length, false)
	}
}

// redraw chooses among the current stretch and independent draws from the prior,
// each weighted by π over its chance of being drawn, which leaves π invariant.
func (c *Chain) redraw(from, to int, ending bool) {
	rest := c.x[to:]
	c.sketch.prepare(rest, c.Place)
	c.sketch.rewind()
	start := cursor{state: c.Prior.Start()}
	for _, s := range c.x[:from] {
		_, start = c.step(start, s)
		c.sketch.advance(c.sketch.prefix, start.place, false)
	}
	current := draft{length: to - from}
	copy(current.segments[:], c.x[from:to])
	c.drafts = append(c.drafts[:0], current)
	for range draftsDrawn {
		if d, ok := c.drawStretch(start, ending); ok {
			c.drafts = append(c.drafts, d)
		}
	}
	c.outlooks = c.outlooks[:0]
	for i := range c.drafts {
		if twinOf(c.drafts, i) == i {
			c.rateStretch(i, start, len(rest), ending)
		}
	}
	c.lookAhead(rest)
	for i := range c.drafts {
		c.drafts[i] = c.drafts[twinOf(c.drafts, i)]
	}
	c.replace(from, to, 0)
}

// rateStretch rates a draft by all but the prior of the rest, for which it leaves an outlook.
func (c *Chain) rateStretch(i int, at cursor, rest int, ending bool) {
	d, forward := &c.drafts[i], c.sketch.scratch
	copy(forward, c.sketch.prefix)
	chance, tilted := 1.0, 1.0
	for k, s := range d.segments[:d.length] {
		plain, _ := c.Prior.Step(at.state, s)
		var p float64
		p, at = c.step(at, s)
		chance, tilted = chance*plain, tilted*p
		c.sketch.advance(forward, at.place, rest == 0 && k == d.length-1)
	}
	if ending {
		p, _ := c.Prior.Step(at.state, model.Boundary)
		chance *= p
	}
	d.offset = -math.Log(chance)
	d.rating = d.offset + c.Power*likelihood.LogMeeting(c.rows.Spans, forward, c.sketch.suffix(rest))
	c.outlooks = append(c.outlooks, outlook{i, at, tilted})
}

// twinOf returns the first draft with the same segments as draft i.
func twinOf(drafts []draft, i int) (first int) {
	for drafts[first].segments != drafts[i].segments {
		first++
	}
	return first
}

// drawStretch draws from the prior until the word ends, for an ending, or else to
// a random length. It fails if the one comes too late or too early for the other.
func (c *Chain) drawStretch(at cursor, ending bool) (d draft, ok bool) {
	length := longestDraft + 1
	if !ending {
		length = c.random.IntN(longestDraft)
	}
	for state := at.state; d.length < length; d.length++ {
		prob, next := c.Prior.Row(state)
		place := 0
		for left := c.random.Float32(); place < len(prob)-1; place++ {
			left -= prob[place]
			if left < 0 {
				break
			}
		}
		if place == 0 || d.length == longestDraft {
			return d, place == 0 && ending
		}
		d.segments[d.length], state = c.Inventory[place], next[place]
	}
	return d, true
}
