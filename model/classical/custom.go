package classical

import "github.com/urwort/urwort/model"

// NewTally returns an empty tally for a [Local] model of another package. context
// returns what that model knows in row i of x, when it has last written previous.
func NewTally(context func(x model.Word, i int, previous model.Segment, inserting bool) Context) *Tally {
	return &Tally{index: map[Event]int{}, context: context}
}
