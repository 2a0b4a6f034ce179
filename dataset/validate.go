package dataset

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Limits on a table, besides MaxFormLength.
const (
	MaxSets      = 1_000_000
	MaxLanguages = 4_096
	MaxInventory = 8_192 // distinct segments, in all languages together
)

// Validate checks that a table can be trained on: that it is what the comments
// on Table, Set and Form describe, within the limits, with at least one set and
// two languages. Its error is an *InputError.
func (t *Table) Validate() error {
	invalid := func(format string, args ...any) error {
		return &InputError{Cause: "invalid table: " + fmt.Sprintf(format, args...)}
	}
	switch {
	case t == nil || len(t.Sets) == 0:
		return invalid("it has no cognate sets")
	case len(t.Languages) < 2:
		return invalid("it needs at least two languages and has %d", len(t.Languages))
	case len(t.Languages) > MaxLanguages:
		return invalid("%d languages are past the limit of %d", len(t.Languages), MaxLanguages)
	case len(t.Sets) > MaxSets:
		return invalid("%d sets are past the limit of %d", len(t.Sets), MaxSets)
	}
	for i, name := range t.Languages {
		if name == "" || !printable(name) || slices.Contains(t.Languages[:i], name) {
			return invalid("the language name %q is empty, unprintable or repeated", name)
		}
	}
	ids, inventory := make(map[string]bool, len(t.Sets)), map[string]bool{}
	for _, set := range t.Sets {
		switch {
		case set.ID == "" || !printable(set.ID) || ids[set.ID]:
			return invalid("the set id %q is empty, unprintable or repeated", set.ID)
		case !printable(set.Gloss):
			return invalid("the gloss of set %q has control characters", set.ID)
		case len(set.Forms) != len(t.Languages):
			return invalid("set %q has %d forms for %d languages", set.ID, len(set.Forms), len(t.Languages))
		case !slices.ContainsFunc(set.Forms, func(f Form) bool { return len(f) > 0 }):
			return invalid("set %q has no form in any language", set.ID)
		case !validBreaks(set):
			return invalid("set %q has morpheme breaks that are out of order or not within its forms", set.ID)
		}
		ids[set.ID] = true
		for _, form := range set.Forms {
			if len(form) > MaxFormLength {
				return invalid("set %q has a form of %d segments, past the limit of %d", set.ID, len(form), MaxFormLength)
			}
			for _, segment := range form {
				if !inventory[segment] && !validSegment(segment) {
					return invalid("in set %q, the segment %q is empty, not in NFC, or has spaces or control characters", set.ID, segment)
				}
				inventory[segment] = true
			}
		}
	}
	if len(inventory) > MaxInventory {
		return invalid("%d distinct segments are past the limit of %d", len(inventory), MaxInventory)
	}
	return nil
}

func printable(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, unicode.IsControl)
}

func validSegment(segment string) bool {
	return segment != "" && printable(segment) && !strings.ContainsFunc(segment, unicode.IsSpace) &&
		norm.NFC.IsNormalString(segment)
}

func validBreaks(set Set) bool {
	if set.Breaks != nil && len(set.Breaks) != len(set.Forms) {
		return false
	}
	for language, breaks := range set.Breaks {
		previous := 0
		for _, at := range breaks {
			if at <= previous || at >= len(set.Forms[language]) {
				return false
			}
			previous = at
		}
	}
	return true
}
