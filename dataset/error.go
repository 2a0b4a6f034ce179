package dataset

import (
	"fmt"
	"strings"
)

// An InputError is a fault in what the user supplied, as opposed to a failure
// of the program or the machine.
type InputError struct {
	File  string // empty when the fault is not in a file
	Line  int    // counted from 1; 0 when the fault has no single place
	Cause string // what is wrong
	Fix   string // what to do about it
}

// Error reads "file:line: cause; fix".
func (e *InputError) Error() string {
	var b strings.Builder
	if e.File != "" {
		b.WriteString(e.File)
		if e.Line > 0 {
			fmt.Fprintf(&b, ":%d", e.Line)
		}
		b.WriteString(": ")
	}
	b.WriteString(e.Cause)
	if e.Fix != "" {
		b.WriteString("; " + e.Fix)
	}
	return b.String()
}
