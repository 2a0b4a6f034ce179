// Package testenv finds what tests need from the machine. What is missing
// skips the test on a user's machine and fails it under CI=true.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing ends a test that cannot run without what.
func Missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("CI") == "true" {
		tb.Fatalf("CI needs %s", what)
	}
	tb.Skipf("needs %s", what)
}

// Long skips a test under -short, as the race detector's pass is: it slows
// training tenfold, and a test of accuracy adds no concurrency.
func Long(tb testing.TB) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("trains at length")
	}
}

// Program returns the path of an installed program.
func Program(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(tb, name)
	}
	return path
}

// Root returns the module's top folder.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	tb.Fatal("no go.mod above the working directory")
	return ""
}

// Data returns the path of a public data file, which lives beside the checkout
// in ../shared/data.
func Data(tb testing.TB, elem ...string) string {
	tb.Helper()
	path := filepath.Join(Root(tb), "..", "shared", "data", filepath.Join(elem...))
	if _, err := os.Stat(path); err != nil {
		Missing(tb, path)
	}
	return path
}
