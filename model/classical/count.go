package classical

import (
	"slices"

	"github.com/urwort/urwort/model"
)

// A Context is what a classical model knows when it makes an edit. A model may
// keep a neighbour's class, or nothing, in place of the neighbour.
type Context struct {
	Segment     model.Segment // being edited; the boundary at the start of the word
	Left, Right model.Segment // in the proto-form
	Previous    model.Segment // last written
}

// An Event is one edit in its context. The boundary as outcome is a deletion or
// the end of insertion.
type Event struct {
	Context
	Outcome   model.Segment
	Inserting bool
}

// A Count is how often an event is expected to have occurred. A list of them is
// all that a classical model learns, and what a saved run stores of it.
type Count struct {
	Event
	N float32
}

// Edits less likely than this are left out of the counts, which keeps them sparse.
const negligible = 0.03

// A Tally sums expected edits by the contexts of the model that made it.
type Tally struct {
	context func(x model.Word, i int, previous model.Segment, inserting bool) Context
	counts  []Count
	index   map[Event]int
}

// Add counts an example's expected edits with a weight.
func (t *Tally) Add(example model.Example, weight float64) {
	e := example.Expected
	add := func(table []float64, writes, inserting bool) {
		for k, n := range table {
			if n < negligible {
				continue
			}
			j := k % e.Cols
			event := Event{Context: t.context(example.X, k/e.Cols, example.Y.At(j-1), inserting), Inserting: inserting}
			if writes {
				event.Outcome = example.Y[j]
			}
			t.count(event, float32(n*weight))
		}
	}
	add(e.Sub, true, false)
	add(e.Del, false, false)
	add(e.Ins, true, true)
	add(e.End, false, true)
}

// AddPath counts the edits of one path from x to y. Affixes are left out, and so
// is all of an unrelated word.
func (t *Tally) AddPath(x, y model.Word, path model.Path, weight float32) {
	if path == model.Unrelated {
		return
	}
	from, to := path.Stem()
	i, j, inserting := 0, from, true
	note := func(outcome model.Segment, inserting bool) {
		t.count(Event{t.context(x, i, y.At(j-1), inserting), outcome, inserting}, weight)
	}
	for _, move := range []byte(path[from : len(path)-(len(y)-to)]) {
		if move == model.Inserted {
			note(y[j], true)
			j++
			continue
		}
		if inserting {
			note(model.Boundary, true)
		}
		i++
		inserting = move == model.Substituted
		if inserting {
			note(y[j], false)
			j++
		} else {
			note(model.Boundary, false)
		}
	}
	if inserting {
		note(model.Boundary, true)
	}
}

func (t *Tally) count(event Event, n float32) {
	at, ok := t.index[event]
	if !ok {
		at, t.index[event] = len(t.counts), len(t.counts)
		t.counts = append(t.counts, Count{Event: event})
	}
	t.counts[at].N += n
}

// Counts returns the sums so far.
func (t *Tally) Counts() []Count { return slices.Clone(t.counts) }
