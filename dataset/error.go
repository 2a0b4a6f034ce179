package dataset

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// An InputError is a fault in what the user supplied, as opposed to a failure
// of the program or the machine.
type InputError struct {
	File  string // empty when the fault is not in a file
	Line  int    // counted from 1; 0 when the fault has no single place
	Cause string // what is wrong
	Fix   string // what to do about it
}

// Error reads "file:line: cause; fix". Control characters are escaped, since
// names and cells come from files and the message goes to a terminal.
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
	return escapeControls(b.String())
}

func escapeControls(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
