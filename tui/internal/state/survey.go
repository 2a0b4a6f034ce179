package state

import (
	"context"
	"time"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/task"
)

// A Survey is a standing question about every word of an iteration, which can
// take seconds to answer. The zero value is ready.
type Survey[Value any] struct {
	query task.Query[int, Finding[Value]] // by the ancestor in view
}

// A Finding is a survey's answer.
type Finding[Value any] struct {
	Value     Value
	Err       error
	Iteration *recon.Iteration

	node  int
	fresh time.Time // until when training's newer iterations are not worth the work
}

// Ask returns the latest finding, or nil, and starts work if that is not about
// the iteration. While the run trains, it keeps to a tenth of a core.
func (v *Survey[Value]) Ask(s *State, it *recon.Iteration, work func(context.Context, *recon.Iteration) (Value, error)) *Finding[Value] {
	if last := v.Last(s); last != nil && s.Following() && s.Training() && time.Now().Before(last.fresh) {
		return last
	}
	node := s.node
	v.query.Ask(s.Tasks, node, it, func(ctx context.Context) Finding[Value] {
		began := time.Now()
		value, err := work(ctx, it)
		return Finding[Value]{value, err, it, node, time.Now().Add(9 * time.Since(began))}
	})
	return v.Last(s)
}

// Last returns the latest finding about the ancestor in view, or nil.
func (v *Survey[Value]) Last(s *State) *Finding[Value] {
	if last := v.query.Last(); last != nil && last.Value.node == s.node {
		return &last.Value
	}
	return nil
}

// Excuse says why there is nothing to show: that work is going on, or how it
// failed. It says nothing if there is a value.
func (f *Finding[Value]) Excuse(working string) string {
	switch {
	case f == nil:
		return working
	case f.Err != nil:
		return "✗ " + f.Err.Error()
	}
	return ""
}
