package screen

import (
	"slices"
	"testing"

	"github.com/urwort/urwort/tui/internal/theme"
)

func TestWidthIsATerminals(t *testing.T) {
	for text, want := range map[string]int{
		"t͡ʃ": 2, "ã̰ː": 2, "ma˨˩˦": 5, "ma³⁵": 4, "漢字": 4, "\u0303": 1, "a\u200d\u202eb": 2, "\x1b[m": 3, "한": 2, "\u1112\u1161\u11ab": 2,
	} {
		if got := Width(text); got != want {
			t.Errorf("%q takes %d cells, want %d", text, got, want)
		}
	}
}

func TestDrawing(t *testing.T) {
	for want, draw := range map[string]func(Area){
		"t͡ʃã̰|":     func(a Area) { a.Put(0, 0, theme.Plain, "t͡ʃã̰"); a.Put(3, 0, theme.Plain, "|") },
		"漢字":         func(a Area) { a.Put(0, 0, theme.Plain, "漢字典") },
		" |字":        func(a Area) { a.Put(0, 0, theme.Plain, "漢字"); a.Put(1, 0, theme.Plain, "|") },
		" 典":         func(a Area) { a.Put(0, 0, theme.Plain, "漢字"); a.Put(1, 0, theme.Plain, "典") },
		" 字":         func(a Area) { a.Put(-1, 0, theme.Plain, "漢字") },
		"a漢 …":       func(a Area) { a.Print(0, 0, Text(theme.Plain, "a漢字典")) },
		" bc":        func(a Area) { a.Sub(1, 0, 2, 1).Sub(-1, 0, 9, 9).Put(0, 0, theme.Plain, "abcd") },
		"\ufffd[2J":  func(a Area) { a.Put(0, 0, theme.Plain, "\x1b[2J") },
		"a b\ufffdc": func(a Area) { a.Put(0, 0, theme.Plain, "a\nb\u009bc") },
	} {
		a := new(Screen).Reset(5, 1)
		draw(a)
		if a.Text() != want {
			t.Errorf("drew %q, want %q", a.Text(), want)
		}
	}
}

func TestWrap(t *testing.T) {
	got := Wrap("a long word\n\n漢字漢字 unbreakable", 6)
	if want := []string{"a long", "word", "", "漢字漢", "字", "unbrea", "kable"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
