package laws

import (
	"slices"
	"strings"

	"github.com/urwort/urwort/model"
)

// An environment has a term in each slot that it puts a condition on.
type environment [slots]*term

// slotBits makes distant conditions dearer than adjacent ones.
var slotBits = [slots]float64{before: 2, after: 2, secondBefore: 5, secondAfter: 4, vowelBefore: 5, vowelAfter: 5, onset: 2, tone: 5}

func (e environment) bits() float64 {
	bits := 0.0
	for s, t := range e {
		if t != nil {
			bits += slotBits[s] + t.bits
		}
	}
	return bits
}

func (e environment) with(s slot, t *term) environment {
	e[s] = t
	return e
}

// and returns e with the conditions of other in the slots that it leaves open.
func (e environment) and(other environment) environment {
	for s, t := range e {
		if t == nil {
			e[s] = other[s]
		}
	}
	return e
}

func (e *environment) fits(context *[slots]model.Segment, changing model.Segment) bool {
	for s, t := range e {
		if t != nil && !t.has(context[s], changing) {
			return false
		}
	}
	return true
}

// writable reports whether the notation can express the environment.
func (e environment) writable() bool {
	side := func(first, second, vowel slot) bool {
		return (e[second] == nil || e[first] != nil) && (e[vowel] == nil || e[first] == nil)
	}
	return side(before, secondBefore, vowelBefore) && side(after, secondAfter, vowelAfter)
}

// notation writes the environment of a change to the sound called changing.
func (e environment) notation(changing string) string {
	if e == (environment{}) {
		return ""
	}
	var words []string
	write := func(s, beside slot, lead, trail string) {
		if e[s] == nil {
			return
		}
		name := list(e[s].names)
		if e[s].members == nil && changing != "" {
			name = changing
		}
		if beside != s && e[beside] != nil && e[beside].names[0] != "#" && len(e[s].names) == 1 && strings.Contains(name, " ") {
			name = "[" + name + "]" // or two names would run together
		}
		words = append(words, lead+name+trail)
	}
	write(onset, onset, "", " …")
	write(vowelBefore, vowelBefore, "", " C₀")
	write(secondBefore, before, "", "")
	write(before, secondBefore, "", "")
	words = append(words, "_")
	write(after, secondAfter, "", "")
	write(secondAfter, after, "", "")
	write(vowelAfter, vowelAfter, "C₀ ", "")
	write(tone, tone, "in tone ", "")
	return strings.Join(words, " ")
}

func list(names []string) string {
	if len(slices.Compact(slices.Clone(names))) == 1 {
		return names[0]
	}
	return "{" + strings.Join(names, ", ") + "}"
}
