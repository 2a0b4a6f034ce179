// Package noquery stops Bubble Tea from questioning the terminal while the
// process starts. Its init function asks for the background colour and waits
// five seconds if nothing answers, whatever the command.
//
// The question is skipped on a dumb terminal, so this package claims one until
// [Restore]. It must import nothing but os: Go initialises ready packages in the
// order of their paths, which puts it before os/signal, and so before Bubble Tea.
package noquery

import "os"

var term, wasSet = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") } // at worst the question is asked

// Restore puts TERM back. Call it from the init function of a package that
// imports Bubble Tea.
func Restore() {
	if wasSet {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
