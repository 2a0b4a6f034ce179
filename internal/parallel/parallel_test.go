package parallel

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestEveryPieceRunsOnce(t *testing.T) {
	runs := make([]int, 1000)
	if err := For(t.Context(), 4, len(runs), func(_, i int) { runs[i]++ }); err != nil {
		t.Fatal(err)
	}
	for i, n := range runs {
		if n != 1 {
			t.Fatalf("piece %d ran %d times", i, n)
		}
	}
}

func TestCancellingStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	runs := 0
	err := For(ctx, 1, 1000, func(_, _ int) { runs++; cancel() })
	if !errors.Is(err, context.Canceled) || runs != 1 {
		t.Fatalf("got %v after %d pieces", err, runs)
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "broken") {
			t.Fatalf("recovered %q", got)
		}
	}()
	_ = For(t.Context(), 4, 100, func(_, _ int) { panic("broken") })
}
