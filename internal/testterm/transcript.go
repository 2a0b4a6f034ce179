// Package testterm lets tests use programs as a person at a terminal would.
package testterm

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

// A Transcript collects what a program writes. It is safe for concurrent use.
type Transcript struct {
	mu     sync.Mutex
	output bytes.Buffer
}

func (t *Transcript) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.output.Write(p)
}

// Raw returns what was written since the last Forget, escape sequences included.
func (t *Transcript) Raw() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.output.String()
}

// Forget drops what has been written.
func (t *Transcript) Forget() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.output = bytes.Buffer{}
}

// Await waits for text that matches a pattern, and returns its submatches.
func (t *Transcript) Await(tb testing.TB, pattern string) (match []string) {
	tb.Helper()
	wanted, text := regexp.MustCompile(pattern), ""
	Eventually(tb, func() bool {
		text = ansi.Strip(t.Raw())
		match = wanted.FindStringSubmatch(text)
		return match != nil
	}, func() string {
		lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' })
		return pattern + " in\n" + strings.Join(lines[max(0, len(lines)-40):], "\n")
	})
	return match
}
