package task

import (
	"context"

	"github.com/urwort/urwort/recon"
)

// A Query is a pane's standing question about a subject, such as a word, at an
// iteration. Only one answer is worked out at a time, so holding a key down
// queues nothing. The zero value is ready.
type Query[Subject comparable, Value any] struct {
	wanted   Subject
	busy     bool
	answered Subject
	answer   *Answer[Value]
}

// An Answer is a value and the iteration that it is true of.
type Answer[Value any] struct {
	Value     Value
	Iteration *recon.Iteration
}

// Ask returns what is known of the subject, and starts work if that is not the
// whole answer. The result is nil rather than about another subject, but may be
// of another iteration, which keeps a pane steady while training goes on.
func (q *Query[Subject, Value]) Ask(queue Queue, subject Subject, it *recon.Iteration, work func(context.Context) Value) *Answer[Value] {
	q.wanted = subject
	known := q.answer
	if q.answered != subject {
		known = nil
	}
	if !q.busy && (known == nil || known.Iteration != it) {
		q.busy = true
		queue.Go(func(ctx context.Context) Done {
			value := work(ctx)
			return func() {
				q.busy = false
				if q.wanted == subject {
					q.answered, q.answer = subject, &Answer[Value]{value, it}
				}
			}
		})
	}
	return known
}

// Last returns the latest answer, whatever its subject, or nil.
func (q *Query[Subject, Value]) Last() *Answer[Value] { return q.answer }
