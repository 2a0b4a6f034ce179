package testterm

import (
	"path/filepath"
	"testing"
	"time"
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
	saved := func() int {
		checkpoints, _ := filepath.Glob(filepath.Join(dir, "iterations", "*.ckpt")) // none until the folder is there
		return len(checkpoints)
	}
	before := saved()
	Eventually(tb, func() bool { return saved() >= before+3 }, func() string { return "training to go on" })
}
