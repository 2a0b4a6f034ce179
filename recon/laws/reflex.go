package laws

import (
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// An alignment divides a daughter word among the parts of its proto-form x.
type alignment struct {
	reflex   []model.Word // what x[i] became
	inserted []model.Word // new segments after x[:i]
	newTones []model.Word // new tones after x[:i]
}

// align follows the edits from x to y, then settles what the edit process leaves
// arbitrary, so that one change is always seen the same way. sounds is indexed
// by segment.
func align(x, y model.Word, steps []model.Step, sounds []phone.Sound) alignment {
	n := len(x)
	a := alignment{make([]model.Word, n), make([]model.Word, n+1), make([]model.Word, n+1)}
	for _, step := range steps {
		switch {
		case step.Op == model.Substitute:
			a.reflex[step.Row-1] = model.Word{y[step.Col]}
		case step.Op == model.Insert && sounds[y[step.Col]].Kind == phone.Tone:
			a.newTones[step.Row] = append(a.newTones[step.Row], y[step.Col])
		case step.Op == model.Insert:
			gap := step.Row
			for gap > 0 && sounds[x[gap-1]].Kind == phone.Tone { // a tone takes up no room
				gap--
			}
			a.inserted[gap] = append(a.inserted[gap], y[step.Col])
		}
	}
	for gap := range a.inserted {
		a.attach(x, gap, sounds)
	}
	for i := range n - 1 {
		if x[i] == x[i+1] && len(a.reflex[i+1]) == 0 { // a geminate loses its first half
			a.reflex[i], a.reflex[i+1] = nil, a.reflex[i]
		}
	}
	return a
}

// attach hands inserted segments to the neighbour that they split off from, as
// in k > t ʃ and ɛ > j ɛ. What resembles neither neighbour is a true insertion.
func (a alignment) attach(x model.Word, gap int, sounds []phone.Sound) {
	const farthest = 0.6
	distance := func(i int, s model.Segment) float64 {
		if x.At(i) == model.Boundary {
			return 1
		}
		d := phone.Distance(sounds[x[i]], sounds[s])
		if d < 0.9 && !slices.Equal(a.reflex[i], x[i:i+1]) { // a sound that changed anyway is the likelier source
			d -= 0.3
		}
		return d
	}
	rest := a.inserted[gap]
	for len(rest) > 0 {
		d := distance(gap-1, rest[0])
		if d >= farthest || d > distance(gap, rest[0]) {
			break
		}
		a.reflex[gap-1], rest = append(a.reflex[gap-1], rest[0]), rest[1:]
	}
	for last := len(rest) - 1; last >= 0 && distance(gap, rest[last]) < farthest; last-- {
		a.reflex[gap], rest = slices.Insert(a.reflex[gap], 0, rest[last]), rest[:last]
	}
	a.inserted[gap] = rest
}
