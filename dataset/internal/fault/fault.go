// Package fault lets the parsers below package dataset describe bad input
// without importing it.
package fault

// An Error has the fields of dataset.InputError, to which it is converted.
type Error struct {
	File  string
	Line  int
	Cause string
	Fix   string
}

func (e *Error) Error() string { return e.Cause }
