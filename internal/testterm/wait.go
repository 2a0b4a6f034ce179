package testterm

import (
	"testing"
	"time"

	"github.com/urwort/urwort/recon/store"
)

// Eventually waits for ready, long enough for a busy machine, or fails with what describe says.
func Eventually(tb testing.TB, ready func() bool, describe func() string) {
	tb.Helper()
	for deadline := time.Now().Add(time.Minute); !ready(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatal("gave up waiting for " + describe())
		}
	}
}

// AwaitProgress waits for the run in dir to save three more iterations.
func AwaitProgress(tb testing.TB, dir string) {
	tb.Helper()
	before, err := store.Summarise(dir)
	if err != nil {
		tb.Fatal(err)
	}
	Eventually(tb, func() bool {
		now, _ := store.Summarise(dir)
		return now.Iteration >= before.Iteration+3
	}, func() string { return "training to go on" })
}
