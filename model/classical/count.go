package classical

import "github.com/urwort/urwort/model"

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
const negligible = 0.01

func tallyBy(context func(x model.Word, row int, previous model.Segment) Context, examples []model.Example) []Count {
	var counts []Count
	index := map[Event]int{}
	for _, example := range examples {
		e := example.Expected
		add := func(table []float64, writes, inserting bool) {
			for k, n := range table {
				if n < negligible {
					continue
				}
				j := k % e.Cols
				event := Event{Context: context(example.X, k/e.Cols, example.Y.At(j-1)), Inserting: inserting}
				if writes {
					event.Outcome = example.Y[j]
				}
				at, ok := index[event]
				if !ok {
					at, index[event] = len(counts), len(counts)
					counts = append(counts, Count{Event: event})
				}
				counts[at].N += float32(n)
			}
		}
		add(e.Sub, true, false)
		add(e.Del, false, false)
		add(e.Ins, true, true)
		add(e.End, false, true)
	}
	return counts
}
