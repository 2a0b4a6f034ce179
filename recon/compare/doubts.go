package compare

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/urwort/urwort/recon"
)

// A Doubt is a word that may be a loan, or wrongly judged cognate.
type Doubt struct {
	Set, Language int
	Probability   float64 // that it does not descend from its set's form; 0 if the model has no place for that
	Breaks        []Break // the most surprising first
}

// A Break is a sound of a word that goes against a correspondence.
type Break struct {
	Segment, Context string // as in a Row
	Expected, Found  string // as in a Reflex
	Count, Cases     int    // the language has Expected in Count of its other Cases

	others int // the other cases that have Found
}

// String returns the correspondence and what breaks it, as in "*k > ʔ (41 of 43), not t".
func (b Break) String() string {
	rule := "*" + b.Segment + " > " + b.Expected
	if b.Context != "" && b.Context != elsewhere {
		rule += " / " + b.Context
	}
	return fmt.Sprintf("%s (%d of %d), not %s", rule, b.Count, b.Cases, b.Found)
}

// surprise is the log of the odds against the sound that was found.
func (b Break) surprise() float64 {
	return math.Log((float64(b.Count) + 0.5) / (float64(b.others) + 0.5))
}

// weak reports whether the correspondence is too irregular for its breach to mean much.
func (b Break) weak() bool {
	return b.Count < 3 || 2*b.Count < b.Cases || recurs(b.others+1, b.Cases+1)
}

// Reason returns the correspondences that the word breaks, or says that it breaks none.
func (d Doubt) Reason() string {
	if len(d.Breaks) == 0 {
		return "no known correspondence"
	}
	parts := make([]string, len(d.Breaks))
	for i, b := range d.Breaks {
		parts[i] = b.String()
	}
	return strings.Join(parts, "; ")
}

func (d Doubt) surprise() (total float64) {
	for _, b := range d.Breaks {
		total += b.surprise()
	}
	return total
}

// leastDoubt is the probability from which a word is listed, whatever it breaks.
const leastDoubt = 0.05

// Doubts returns the words that the model doubts or that break a regular
// correspondence, likeliest first. Between equals, the more surprising breaks go first.
func Doubts(ctx context.Context, it *recon.Iteration) ([]Doubt, error) {
	e, err := gather(ctx, it)
	if err != nil {
		return nil, err
	}
	breaks := e.breaks()
	var doubts []Doubt
	for set, byLanguage := range e.alignments {
		for language, a := range byLanguage {
			if a == nil {
				continue
			}
			all := breaks[a]
			slices.SortStableFunc(all, func(a, b Break) int { return cmp.Compare(b.surprise(), a.surprise()) })
			strong := slices.DeleteFunc(slices.Clone(all), Break.weak)
			switch {
			case len(strong) > 0:
				doubts = append(doubts, Doubt{set, language, a.Doubt, strong})
			case a.Doubt >= leastDoubt:
				doubts = append(doubts, Doubt{set, language, a.Doubt, all[:min(len(all), 1)]})
			}
		}
	}
	slices.SortStableFunc(doubts, func(a, b Doubt) int {
		if a.Probability != b.Probability {
			return cmp.Compare(b.Probability, a.Probability)
		}
		return cmp.Compare(b.surprise(), a.surprise())
	})
	return doubts, nil
}

// breaks returns, for each word, its sounds that are not its language's usual ones.
func (e *evidence) breaks() map[*recon.Alignment][]Break {
	breaks := map[*recon.Alignment][]Break{}
	for i, c := range e.correspondences {
		row := e.row(i)
		for _, place := range c.Places {
			for w, word := range place.Cognates.Words {
				cell, found := row.Cells[word.Language], place.Reflexes[w]
				if len(cell) == 0 || cell[0].Sound == found {
					continue
				}
				b := Break{row.Segment, row.Context, cell[0].Sound, found, cell[0].Count, cell.Total(), cell.count(found)}
				if !word.Doubtful { // it is among the cases itself
					b.Cases--
					b.others--
				}
				a := e.alignments[place.Cognates.Set][word.Language]
				if !slices.Contains(breaks[a], b) {
					breaks[a] = append(breaks[a], b)
				}
			}
		}
	}
	return breaks
}

func (c Cell) count(sound string) int {
	for _, reflex := range c {
		if reflex.Sound == sound {
			return reflex.Count
		}
	}
	return 0
}
