// Package keys is the one home of the explorer's keys. The footer, the help
// screen and docs/keys.md are all made from it.
package keys

import "slices"

// A Binding is a key and its meaning, or a pair of keys that go opposite ways.
type Binding struct {
	Label string // the keys, as the footer shows them
	Hint  string // a word or two; empty keeps it out of the footer

	forward, back []string
}

func one(label, hint string, keys ...string) Binding { return Binding{label, hint, keys, nil} }

// As returns the binding with another hint.
func (b Binding) As(hint string) Binding {
	b.Hint = hint
	return b
}

// An Action is a binding and what it does now.
type Action struct {
	Binding
	do func(step int)
}

// Do binds a key.
func (b Binding) Do(do func()) Action { return Action{b, func(int) { do() }} }

// Step binds a pair of keys; the step is -1 or 1.
func (b Binding) Step(do func(step int)) Action { return Action{b, do} }

// Key returns the name of the key, or of the forward one of a pair.
func (b Binding) Key() string { return b.forward[0] }

// Press runs the first action that has the key, and reports whether one did.
func Press(actions []Action, key string) bool {
	for _, action := range actions {
		switch {
		case slices.Contains(action.forward, key):
			action.do(1)
		case slices.Contains(action.back, key):
			action.do(-1)
		default:
			continue
		}
		return true
	}
	return false
}
