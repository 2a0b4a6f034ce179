package laws

import (
	"context"
	"maps"
	"runtime"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
)

// Cognates are a proto-form and the words that descend from it.
type Cognates struct {
	Set   int
	Proto dataset.Form
	Words []Word
}

// A Word is one language's reflex of a proto-form.
type Word struct {
	Language int
	Form     dataset.Form
	Steps    []model.Step // the edits from the proto-form, less those that add affixes
	Doubtful bool         // it is no evidence for an environment
}

// A Correspondence is the places at which one proto-segment stands in one environment.
type Correspondence struct {
	Segment     string
	Environment string // as in a Law; empty for the places that no other takes
	Places      []Place
}

// A Place is one segment of one proto-form.
type Place struct {
	Cognates *Cognates
	Reflexes []string // what it became in each of the words, spelled as Change.To is

	context [slots]model.Segment
}

// Correspond groups the segments of the proto-forms into correspondences. A segment
// has several if, in some environment, a language has another usual reflex of it.
// They are then adjacent, and a place belongs to the first that fits it.
func Correspond(ctx context.Context, sets []Cognates) ([]Correspondence, error) {
	inv, places := findPlaces(sets)
	bySegment := make([][]Correspondence, len(places))
	err := parallel.For(ctx, runtime.GOMAXPROCS(0), len(places), func(_, s int) {
		bySegment[s] = split(inv, model.Segment(s), places[s])
	})
	return slices.Concat(bySegment...), err
}

// findPlaces returns the proto-language's inventory and each of its segments' places.
func findPlaces(sets []Cognates) (*inventory, [][]Place) {
	symbols := map[string]bool{}
	note := func(form dataset.Form) {
		for _, symbol := range form {
			symbols[symbol] = true
		}
	}
	for _, set := range sets {
		note(set.Proto)
	}
	inv := newInventory(slices.Collect(maps.Keys(symbols)))
	for _, set := range sets {
		for _, word := range set.Words {
			note(word.Form)
		}
	}
	family := model.NewAlphabet(slices.Collect(maps.Keys(symbols)))
	sounds := describe(family)

	places := make([][]Place, inv.Len())
	for i := range sets {
		set := &sets[i]
		proto := wordOf(family, set.Proto)
		alignments := make([]alignment, len(set.Words))
		for w, word := range set.Words {
			alignments[w] = align(proto, wordOf(family, word.Form), word.Steps, sounds)
		}
		x := inv.protoForm(set.Proto)
		for at, s := range x.Word {
			place := Place{set, make([]string, len(set.Words)), x.context(at-1, at+1)}
			for w, a := range alignments {
				place.Reflexes[w] = spell(family.Form(a.reflex[at]))
			}
			places[s] = append(places[s], place)
		}
	}
	return inv, places
}
