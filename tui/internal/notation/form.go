package notation

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// Word writes a form without spaces.
func Word(form dataset.Form) string { return strings.Join(form, "") }

// Starred writes a reconstructed form, or a dash for none.
func Starred(form dataset.Form) string {
	if len(form) == 0 {
		return "–"
	}
	return "*" + Word(form)
}

// Guess writes a predicted form so that it cannot be taken for an attested one.
func Guess(guess recon.Guess) screen.Line {
	if len(guess.Form) == 0 {
		return screen.Text(theme.Border, "–")
	}
	return screen.Text(theme.Dim, "≈"+strings.ReplaceAll(guess.String(), " ", ""))
}

// Against writes a form in one ink, and in another, underlined, the segments
// that other does not share. With no other, nothing is marked.
func Against(prefix string, form, other dataset.Form, same, different theme.Ink) screen.Line {
	if len(form) == 0 && prefix != "" {
		return screen.Text(theme.Border, "–")
	}
	line := screen.Text(same, prefix)
	shared := kept(form, other)
	for i, segment := range form {
		ink := same
		if len(other) > 0 && !shared[i] {
			ink = different | theme.Underline
		}
		if last := &line[len(line)-1]; last.Ink == ink {
			last.Text += segment
		} else {
			line = append(line, screen.Span{Ink: ink, Text: segment})
		}
	}
	return line
}

// Miss writes how far a form is from the gold one, if there is one.
func Miss(form, gold dataset.Form) screen.Line {
	if len(form) == 0 || len(gold) == 0 {
		return nil
	}
	if distance := model.Distance(form, gold); distance > 0 {
		return screen.Text(theme.Bad, strconv.Itoa(distance))
	}
	return screen.Text(theme.Good, "0")
}

// kept says which segments of a are left alone by a shortest edit to b.
func kept(a, b dataset.Form) []bool {
	stride := len(b) + 1
	cost := make([]int, (len(a)+1)*stride) // between a[i:] and b[j:]
	for i := len(a); i >= 0; i-- {
		for j := len(b); j >= 0; j-- {
			switch at := i*stride + j; {
			case i == len(a) || j == len(b):
				cost[at] = len(a) - i + len(b) - j
			case a[i] == b[j]:
				cost[at] = cost[at+stride+1]
			default:
				cost[at] = 1 + min(cost[at+stride+1], cost[at+stride], cost[at+1])
			}
		}
	}
	shared := make([]bool, len(a))
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch at := i*stride + j; {
		case a[i] == b[j] || cost[at] == 1+cost[at+stride+1]:
			shared[i] = a[i] == b[j]
			i, j = i+1, j+1
		case cost[at] == 1+cost[at+stride]:
			i++
		default:
			j++
		}
	}
	return shared
}

// Edit writes one edit: b→s, +e or m→∅.
func Edit(from, to string) string {
	if from == "" {
		return "+" + to
	}
	return from + "→" + cmp.Or(to, "∅")
}

// Holds writes whether a word obeys a law.
func Holds(holds bool) screen.Line {
	if holds {
		return screen.Text(theme.Good, "✓")
	}
	return screen.Text(theme.Bad, "✗")
}

// Correction says what a correction did, as a phrase.
func Correction(c recon.Correction) string {
	switch c.Kind {
	case recon.TakeOut:
		return c.Language + " taken out of " + c.ID
	case recon.MarkLoan:
		return c.Language + " marked as a loan in " + c.ID
	case recon.Move:
		return c.Language + " moved from " + c.ID + " to " + c.To
	}
	return "*" + c.From + " written as *" + c.To
}
