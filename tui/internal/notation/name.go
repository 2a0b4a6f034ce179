package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Short abbreviates a language's name to a width.
func Short(name string, width int) string { return ansi.Truncate(name, width, "") }

// Abbreviations returns, for each name, its shortest beginning of three cells or
// more that begins no other. Names that agree for longer than that are told
// apart by their ends. Each has a capital, so that it is not read as a word in IPA.
func Abbreviations(names []string) []string {
	const least, most = 3, 6
	short := make([]string, len(names))
	for width := least; width <= most; width++ {
		count := map[string]int{}
		for _, name := range names {
			count[Short(name, width)]++
		}
		for i, name := range names {
			if short[i] == "" && count[Short(name, width)] == 1 {
				short[i] = Short(name, width)
			}
		}
	}
	for i, name := range names {
		if short[i] == "" {
			short[i] = Elide(name, most+2)
		}
		short[i] = capitalised(short[i])
	}
	return short
}

func capitalised(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if size == 0 {
		return name
	}
	return string(unicode.ToTitle(first)) + name[size:]
}

// Node fits a node's name to a width. The "Proto" that every ancestor's may begin with goes first.
func Node(name string, width int) string {
	rest := strings.TrimLeft(strings.TrimPrefix(name, "Proto"), "- _")
	if ansi.StringWidth(name) > width && rest != "" {
		name = rest
	}
	return Elide(name, width)
}

// Elide drops the middle of a name that is over a width.
func Elide(name string, width int) string {
	excess := ansi.StringWidth(name) - width
	if excess <= 0 {
		return name
	}
	head := (width - 1) / 2
	return Short(name, head) + ansi.TruncateLeft(name, head+excess+1, "…")
}
