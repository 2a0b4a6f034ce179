// Package suggest chooses the sets whose pinning would teach the most.
//
// A pin teaches what its segments are called, how they fared in each daughter, and
// what the proto-language's words look like around them. So the best set has many
// witnesses, and segments and neighbours that are common, doubtful and not yet pinned.
package suggest

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// A Set is what is known of one cognate set.
type Set struct {
	Form      model.Word // empty if it has none
	Sure      []float64  // by segment
	Witnesses int
	Pinned    bool
}

// A Choice is a set, with the segments of its form that it would teach the most about.
type Choice struct {
	Set      int
	Segments model.Word
}

const (
	leastDoubt = 0.3  // of any segment, since its name may be wrong however sure it is
	pairShare  = 0.3  // the worth of a pair of neighbours beside that of a segment
	taught     = 0.25 // what is left of a lesson's worth after each pin that gives it
)

// A lesson is a pair of neighbours, or a segment paired with alone.
type lesson [2]model.Segment

const alone = model.Segment(math.MaxUint16)

func lessonsOf(x model.Word) (lessons []lesson) {
	for i := range len(x) + 1 {
		lessons = append(lessons, lesson{x.At(i - 1), x.At(i)})
		if i < len(x) {
			lessons = append(lessons, lesson{x[i], alone})
		}
	}
	slices.SortFunc(lessons, func(a, b lesson) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(lessons)
}

// A syllabus has what each lesson is still worth.
type syllabus map[lesson]float64

func newSyllabus(sets []Set) syllabus {
	s := syllabus{}
	for _, set := range sets {
		for i, segment := range set.Form {
			doubt := leastDoubt + 1 - set.Sure[i]
			s[lesson{segment, alone}] += doubt
			s[lesson{set.Form.At(i - 1), segment}] += pairShare * doubt / 2
			s[lesson{segment, set.Form.At(i + 1)}] += pairShare * doubt / 2
		}
	}
	return s
}

func (s syllabus) teach(lessons []lesson) {
	for _, l := range lessons {
		s[l] *= taught
	}
}

func (s syllabus) worth(lessons []lesson, witnesses int) (total float64) {
	for _, l := range lessons {
		total += s[l]
	}
	return total * float64(witnesses) / float64(witnesses+3)
}

// mostTaught returns the few segments of x that are still worth the most.
func (s syllabus) mostTaught(x model.Word) model.Word {
	const few = 4
	segments := slices.Compact(slices.Sorted(slices.Values(x)))
	slices.SortStableFunc(segments, func(a, b model.Segment) int { return cmp.Compare(s[lesson{b, alone}], s[lesson{a, alone}]) })
	return segments[:min(len(segments), few)]
}

// Choose returns up to n sets, each the best given that those before it are pinned.
func Choose(ctx context.Context, sets []Set, n int) ([]Choice, error) {
	s, lessons := newSyllabus(sets), make([][]lesson, len(sets))
	bounds := make([]float64, len(sets)) // worth only falls, so a set need not be weighed again until it leads
	for i, set := range sets {
		lessons[i] = lessonsOf(set.Form)
		if set.Pinned {
			s.teach(lessons[i])
		} else if len(set.Form) > 0 {
			bounds[i] = math.Inf(1)
		}
	}
	for i, bound := range bounds {
		bounds[i] = min(bound, s.worth(lessons[i], sets[i].Witnesses))
	}
	var choices []Choice
	for len(choices) < min(n, len(sets)) && ctx.Err() == nil {
		best := slices.Index(bounds, slices.Max(bounds))
		if bounds[best] == 0 {
			break
		}
		if worth := s.worth(lessons[best], sets[best].Witnesses); worth < bounds[best] {
			bounds[best] = worth
			continue
		}
		choices, bounds[best] = append(choices, Choice{best, s.mostTaught(sets[best].Form)}), 0
		s.teach(lessons[best])
	}
	return choices, ctx.Err()
}
