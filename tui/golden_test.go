package tui_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/urwort/urwort/tui/internal/keys"
)

func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if difference := diff.Diff(path, want, "now", []byte(got)); difference != nil {
		t.Errorf("%s\nIf that is meant, run go test ./tui -update", difference)
	}
}

// A stop is a screen, and the keys that lead to it from the one before.
type stop struct {
	view string
	keys []string
}

var flatTour = []stop{
	{"finished", nil},
	{"an earlier iteration", []string{"[", "[", "5", "j"}},
	{"history and laws", []string{"esc", "}", "6", "7"}},
	{"a branch's laws", []string{"l", "l", "l", "z"}},
	{"the graph", []string{"3", "j", "l"}},
	{"heat maps", []string{"esc", "4", "j", "l"}},
	{"all the words", []string{"enter"}},
	{"charts", []string{"enter", "1"}},
	{"what if", []string{"esc", "w", "ctrl+u", "pOnte"}},
	{"pinned and compared", []string{"ctrl+p", "c", "enter", "2"}},
	{"about", []string{"i"}},
	{"export", []string{"esc", "e"}},
	{"help", []string{"esc", "?"}},
	{"tables and runs", []string{"esc", "o"}},
	{"a new run", []string{"j", "j", "enter", "l"}},
}

var treeTour = []stop{
	{"the tree", []string{"8"}},
	{"turned to a subgroup", []string{"j", "enter", "7"}},
	{"laws by language", []string{"esc", "v"}},
	{"correspondences", []string{"9", "j", "l"}},
	{"merging two sounds", []string{"r", "k"}},
	{"doubted words", []string{"esc", "!"}},
	{"correcting a word", []string{"enter"}},
	{"sets to pin", []string{"enter", "P"}},
	{"each set's words", []string{"esc", "v"}},
}

// Time is simulated, so even the durations on these screens are the same at every run.
func TestGoldenScreens(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {160, 45}} {
		synctest.Test(t, func(t *testing.T) {
			screens := tour(finished(t, onWords(t), size[0], size[1], "bridge"), flatTour) +
				tour(finished(t, onTree(t, nil), size[0], size[1], "bridge"), treeTour)
			golden(t, fmt.Sprintf("%s%dx%d.txt", screensFolder, size[0], size[1]), screens)
		})
	}
}

func tour(u *user, stops []stop) string {
	var all strings.Builder
	for _, stop := range stops {
		fmt.Fprintf(&all, "-- %s --\n", stop.view)
		for line := range strings.SplitSeq(u.press(stop.keys...).screen(), "\n") {
			all.WriteString(strings.TrimRight(line, " ") + "\n")
		}
	}
	return all.String()
}

func TestKeysPageIsTheHelpScreen(t *testing.T) {
	const path, firstSection = "../docs/keys.md", "\n## Training\n"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var want strings.Builder
	preamble, _, _ := strings.Cut(string(page), firstSection)
	want.WriteString(preamble)
	for _, section := range keys.Guide() {
		fmt.Fprintf(&want, "\n## %s\n\n| | |\n|---|---|\n", section.Title)
		for _, entry := range section.Entries {
			fmt.Fprintf(&want, "| `%s` | %s |\n", entry.Keys, entry.Meaning)
		}
	}
	golden(t, path, want.String())
}
