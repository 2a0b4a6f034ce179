// Package parallel spreads independent pieces of work over threads.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// For calls do(worker, i) for each i in [0, n) on at most threads goroutines,
// numbered from 0 so that each can own scratch space. Which worker takes which
// i varies, so a result must depend on i alone.
//
// It stops early with the context's error. A panic in do is raised again in the
// caller's goroutine, where it can be recovered.
func For(ctx context.Context, threads, n int, do func(worker, i int)) error {
	var (
		next     atomic.Int64
		panicked atomic.Pointer[string]
		wg       sync.WaitGroup
	)
	work := func(worker int) {
		defer func() {
			if r := recover(); r != nil {
				report := fmt.Sprintf("%v\n\n%s", r, debug.Stack())
				panicked.CompareAndSwap(nil, &report)
			}
		}()
		for ctx.Err() == nil && panicked.Load() == nil {
			i := int(next.Add(1)) - 1
			if i >= n {
				return
			}
			do(worker, i)
			runtime.Gosched() // or a key press waits out a time slice on every core
		}
	}
	for worker := 1; worker < min(threads, n); worker++ {
		wg.Go(func() { work(worker) })
	}
	work(0)
	wg.Wait()
	if report := panicked.Load(); report != nil {
		panic(*report)
	}
	return ctx.Err()
}

// Yield lets other goroutines run at every 64th turn of a long loop. Left to
// itself, Go would keep a key press waiting for 10 to 20 ms.
func Yield(turn int) {
	if turn%64 == 63 {
		runtime.Gosched()
	}
}
