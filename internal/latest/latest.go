// Package latest hands the newest of a series of values to any number of readers.
package latest

import (
	"context"
	"sync"
)

// A Value holds the newest value. Its writer never waits for a reader; a slow
// reader skips values. The zero Value is ready to use.
type Value[T comparable] struct {
	mu      sync.Mutex
	value   T
	changed chan struct{} // nil while nobody waits
}

// Load returns the newest value.
func (v *Value[T]) Load() T {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.value
}

// Store replaces the value and wakes those who wait.
func (v *Value[T]) Store(value T) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.value = value
	if v.changed != nil {
		close(v.changed)
		v.changed = nil
	}
}

// Next waits until the value is not seen, and returns it. It fails only when ctx ends.
func (v *Value[T]) Next(ctx context.Context, seen T) (T, error) {
	for {
		v.mu.Lock()
		if v.changed == nil {
			v.changed = make(chan struct{})
		}
		value, changed := v.value, v.changed
		v.mu.Unlock()
		if value != seen {
			return value, nil
		}
		select {
		case <-changed:
		case <-ctx.Done():
			var none T
			return none, ctx.Err()
		}
	}
}
