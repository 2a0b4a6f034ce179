package cognate

import (
	"math"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// ids gives out numbers for new sets that none of the user's have.
type ids struct {
	last int
	// lastInConcept is not nil if the user's ids start again in each concept. New
	// ones must do the same, or the file would be read as numbering them throughout.
	lastInConcept []int
}

func newIDs(list *dataset.Wordlist) *ids {
	n, inConcept, setOf := &ids{}, make([]int, len(list.Concepts)), map[string]string{}
	for _, w := range list.Words {
		for _, j := range w.Judgements {
			n.last = max(n.last, numberOf(j.Set), numberOf(j.Label))
			inConcept[w.Concept] = max(inConcept[w.Concept], numberOf(j.Label))
			if j.Label == "" || j.Loan {
				continue
			}
			if other, seen := setOf[j.Label]; seen && other != j.Set {
				n.lastInConcept = inConcept
			}
			setOf[j.Label] = j.Set
		}
	}
	for _, set := range list.Sets {
		n.last = max(n.last, numberOf(set.ID))
	}
	return n
}

// numberOf returns the number that an id is, whatever its sign, or else 0.
func numberOf(id string) int {
	n, err := strconv.Atoi(strings.TrimPrefix(id, "-"))
	if err != nil || n > math.MaxInt/2 {
		return 0
	}
	return n
}

// next returns a new set's id and, if the file has others, its label.
func (n *ids) next(concept int) (set, label string) {
	n.last++
	if n.lastInConcept != nil {
		n.lastInConcept[concept]++
		label = strconv.Itoa(n.lastInConcept[concept])
	}
	return strconv.Itoa(n.last), label
}
