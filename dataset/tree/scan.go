package tree

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// A scanner reads what Newick and NEXUS have in common: words, quotes and comments.
// After a fault it stands at the end of the text, and err holds the fault.
type scanner struct {
	text     string
	at       int
	unrooted bool // a comment [&U] has been passed
	err      *dataset.InputError
}

const endOfText = -1

// failAt records the first fault. Trees are often one long line, so the message
// also has the column and the text there.
func (s *scanner) failAt(at int, fix, format string, args ...any) {
	if s.err != nil {
		return
	}
	before := s.text[:at]
	column := 1 + len([]rune(before[strings.LastIndexByte(before, '\n')+1:]))
	place := fmt.Sprintf(" (column %d, at %.20q)", column, s.text[at:])
	if at == len(s.text) {
		place = ""
	}
	s.err = &dataset.InputError{Line: 1 + strings.Count(before, "\n"), Cause: fmt.Sprintf(format, args...) + place, Fix: fix}
	s.at = len(s.text)
}

// peek passes over spaces and comments, and returns the next byte or endOfText.
func (s *scanner) peek() int {
	for {
		s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[s.at:], unicode.IsSpace))
		if s.at == len(s.text) {
			return endOfText
		}
		if s.text[s.at] != '[' {
			return int(s.text[s.at])
		}
		s.skipComment()
	}
}

// accept passes over the next byte if it is the one given.
func (s *scanner) accept(mark byte) bool {
	if s.peek() != int(mark) {
		return false
	}
	s.at++
	return true
}

func (s *scanner) skipComment() {
	start, depth := s.at, 0
	for i := start; i < len(s.text); i++ {
		switch s.text[i] {
		case '[':
			depth++
		case ']':
			depth--
		}
		if depth == 0 {
			s.at = i + 1
			s.unrooted = s.unrooted || strings.EqualFold(s.text[start:s.at], "[&U]")
			return
		}
	}
	s.failAt(start, "close it with ]", "a comment is never closed")
}

// word reads a quoted text, or else up to the first of the given bytes, with
// underscores for spaces.
func (s *scanner) word(ends string) string {
	var word string
	next := s.peek()
	if next == '\'' || next == '"' {
		word = s.quoted()
	} else {
		word = spaced(s.upTo(ends))
	}
	clean, _ := grid.Clean(strings.ReplaceAll(word, "\n", " "))
	return strings.ReplaceAll(clean, "\n", " ")
}

func (s *scanner) upTo(ends string) string {
	rest := s.text[s.at:]
	if end := strings.IndexAny(rest, ends); end >= 0 {
		rest = rest[:end]
	}
	s.at += len(rest)
	return rest
}

// quoted reads a text in quotes, in which a doubled quote stands for one.
func (s *scanner) quoted() string {
	start, mark := s.at, s.text[s.at:s.at+1]
	var text strings.Builder
	for {
		s.at++
		text.WriteString(s.upTo(mark))
		if s.at == len(s.text) {
			s.failAt(start, "close it, and double any quote within a name", "a quote is never closed")
			return ""
		}
		s.at++
		if !strings.HasPrefix(s.text[s.at:], mark) {
			return text.String()
		}
		text.WriteString(mark)
	}
}
