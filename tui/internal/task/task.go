// Package task runs slow work off the update loop.
package task

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// Done is the message that ends a task. The root model calls it on the update loop.
type Done func()

// A Queue collects the commands that one update gives rise to.
type Queue struct {
	ctx      context.Context
	commands *[]tea.Cmd
}

// NewQueue returns a queue whose tasks end with ctx.
func NewQueue(ctx context.Context) Queue { return Queue{ctx, new([]tea.Cmd)} }

// Scope returns a queue that feeds q, and a function that abandons its tasks.
func (q Queue) Scope() (Queue, context.CancelFunc) {
	ctx, cancel := context.WithCancel(q.ctx)
	return Queue{ctx, q.commands}, cancel
}

// Go runs work in the background, and then what it returns on the update loop.
// Work must touch nothing that the update loop changes.
func (q Queue) Go(work func(context.Context) Done) {
	q.Emit(func() tea.Msg {
		done := work(q.ctx)
		return Done(func() {
			if done != nil && q.ctx.Err() == nil {
				done()
			}
		})
	})
}

// After runs do on the update loop after a delay.
func (q Queue) After(delay time.Duration, do func()) {
	q.Go(func(ctx context.Context) Done {
		select {
		case <-time.After(delay):
		case <-ctx.Done():
		}
		return do
	})
}

// Emit queues a command for Bubble Tea.
func (q Queue) Emit(command tea.Cmd) { *q.commands = append(*q.commands, command) }

// Drain returns everything queued since the last call.
func (q Queue) Drain() tea.Cmd {
	commands := *q.commands
	*q.commands = nil
	return tea.Batch(commands...)
}
