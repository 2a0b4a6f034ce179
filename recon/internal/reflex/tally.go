package reflex

import "github.com/urwort/urwort/model"

// An outcome numbers what a target has at a site: nothing, a segment by its own
// number, or a longer insertion.
type outcome int32

const nothing = outcome(gap)

// A tally counts the outcomes in one context.
type tally struct {
	total, kinds float32
	counts       []count
}

type count struct {
	outcome outcome
	n       float32
}

// add counts an outcome n more times. Outcomes counted down to 0 stay in the list.
func (t *tally) add(o outcome, n float32) {
	k := 0
	for k < len(t.counts) && t.counts[k].outcome != o {
		k++
	}
	if k == len(t.counts) {
		t.counts = append(t.counts, count{outcome: o})
	}
	c := &t.counts[k]
	t.kinds += min(c.n+n, 1) - min(c.n, 1)
	c.n += n
	t.total += n
}

func (t *tally) count(o outcome) float32 {
	for _, c := range t.counts {
		if c.outcome == o {
			return c.n
		}
	}
	return 0
}

// smooth returns an outcome's probability. As in Witten-Bell smoothing, it leans
// more on base where the outcomes are more varied.
func (t *tally) smooth(o outcome, base float32) float32 {
	if t.total == 0 {
		return base
	}
	unseen := 2*t.kinds + 0.5
	return (t.count(o) + unseen*base) / (t.total + unseen)
}

// An environment is a kind of context and up to three segments or classes.
type environment [4]model.Segment

// key packs an environment into a word, which a map hashes fastest.
func (e environment) key() uint64 {
	return uint64(e[0])<<48 | uint64(e[1])<<32 | uint64(e[2])<<16 | uint64(e[3])
}

type tallies map[uint64]*tally

var emptyTally tally

// in returns a tally that is only to be read.
func (ts tallies) in(e environment) *tally {
	if t := ts[e.key()]; t != nil {
		return t
	}
	return &emptyTally
}

func (ts tallies) add(e environment, o outcome, n float32) {
	t := ts[e.key()]
	if t == nil {
		t = new(tally)
		ts[e.key()] = t
	}
	t.add(o, n)
}
