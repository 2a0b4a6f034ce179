package latest

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
)

func TestReadersGetTheNewestValue(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var v Value[int]
		got := make(chan int, 2)
		for range 2 {
			go func() {
				next, _ := v.Next(t.Context(), 0)
				got <- next
			}()
		}
		synctest.Wait()
		v.Store(0)
		synctest.Wait()
		if len(got) > 0 {
			t.Fatal("a value already seen woke a reader")
		}
		v.Store(1)
		if a, b := <-got, <-got; a != 1 || b != 1 {
			t.Errorf("got %d and %d", a, b)
		}
		v.Store(2)
		v.Store(3)
		if next, _ := v.Next(t.Context(), 1); next != 3 {
			t.Errorf("a slow reader got %d", next)
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := v.Next(ctx, 3); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}
