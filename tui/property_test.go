package tui_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
	"pgregory.net/rapid"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui"
)

// ownSequences are the only escape sequences that belong in a frame.
var ownSequences = regexp.MustCompile("\x1b\\[[0-9;]*m|\x1b\\]52;c;[A-Za-z0-9+/=]*\a|\x1b\\]11;\\?\a")

// awkward returns a run on a table made to upset a layout.
func awkward(t failer) tui.Options {
	long := slices.Repeat(dataset.Form{"t͡sʰ", "ã̰ː", "˨˩˦"}, dataset.MaxFormLength/3)
	table := &dataset.Table{Name: "awkward", Languages: []string{"上海話", "A language with a very long name indeed", "e\u0301"}, Sets: []dataset.Set{
		{ID: "long", Gloss: strings.Repeat("漢字 ", 40), Forms: []dataset.Form{long, long[2:], nil}},
		{ID: "一", Gloss: "\u202eright to left\u200d", Forms: []dataset.Form{{"一"}, {"i", "˥"}, {"\u0303"}}},
		{ID: "alone", Forms: []dataset.Form{nil, nil, {"a"}}},
	}}
	run, err := startRun(t.Context(), recon.Input{Table: table}, dataset.Gold{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	run.Title = "\x1b]0;title\a\x9b2J\r\n"
	return tui.Options{Workspace: &desk{exported: map[string]int{}}, Run: run}
}

func TestAnyKeysAtAnySizeGiveAFrameThatFits(t *testing.T) {
	names := append(strings.Fields(`n N + [ ] { } 1 2 3 4 5 6 7 8 9 0 z z / s f v x w p u ! P m U r y Y e c i o ? d D J K g G h j k l
		up down left right pgup pgdown tab tab shift+tab enter enter esc esc backspace ctrl+u ctrl+p 漢 t_hS~ é`), " ", "\x1b[2J\a")
	size := rapid.Custom(func(t *rapid.T) tea.WindowSizeMsg {
		if rapid.IntRange(0, 9).Draw(t, "small") == 9 {
			return tea.WindowSizeMsg{Width: rapid.IntRange(1, 90).Draw(t, "w"), Height: rapid.IntRange(1, 30).Draw(t, "h")}
		}
		return tea.WindowSizeMsg{Width: rapid.IntRange(80, 200).Draw(t, "w"), Height: rapid.IntRange(24, 60).Draw(t, "h")}
	})
	rapid.Check(t, func(t *rapid.T) {
		rapid.SyncTest(t, func(t *rapid.T) {
			options := rapid.SampledFrom([]func(failer) tui.Options{onWords, awkward, func(t failer) tui.Options { return onTree(t, nil) }}).Draw(t, "table")(t)
			options.ASCII = rapid.Bool().Draw(t, "ascii")
			now := size.Draw(t, "size")
			u := newUser(t, options, now.Width, now.Height).settle()
			u.press(rapid.SampledFrom([]string{"N", " ", "j"}).Draw(t, "first"))
			u.frame = func(frame string) { checkFrame(t, frame, now) }
			for range 50 {
				switch rapid.Uint64().Draw(t, "action") % 12 {
				case 11:
					now = size.Draw(t, "size")
					u.send(now)
				case 10:
					u.send(tea.MouseMsg{
						X: rapid.IntRange(0, now.Width).Draw(t, "x"), Y: rapid.IntRange(0, now.Height).Draw(t, "y"), Action: tea.MouseActionPress,
						Button: rapid.SampledFrom([]tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonWheelDown, tea.MouseButtonWheelRight}).Draw(t, "button"),
					})
				default:
					u.send(key(rapid.Permutation(names).Draw(t, "keys")[0]))
				}
				if rapid.Bool().Draw(t, "patient") { // otherwise the next key overtakes the answers
					u.wait(200 * time.Millisecond)
				}
			}
		})
	})
}

func checkFrame(t failer, frame string, size tea.WindowSizeMsg) {
	lines := strings.Split(ownSequences.ReplaceAllString(frame, ""), "\n")
	if len(lines) != size.Height {
		t.Fatalf("%d lines on a screen of %d", len(lines), size.Height)
	}
	for _, line := range lines {
		if width := ansi.StringWidth(line); width != size.Width {
			t.Fatalf("%d cells on a screen of %d: %q", width, size.Width, line)
		}
		if strings.ContainsFunc(line, func(r rune) bool { return unicode.IsControl(r) || r == '\u202e' }) {
			t.Fatalf("a control character in %q", line)
		}
	}
}

// everyView passes through each pane, zoomed or not, and each dialog.
func everyView(u *user) {
	u.press("7", "l", "enter", "esc", "5", "j", "6", "z", "1", "2", "3", "4", "5", "7", "8", "9", "0", "z", "!", "m", "esc", "P", "p", "w", "tab", "esc", "c", "enter", "e", "esc", "i", "esc", "o", "j", "j", "enter")
}

func TestASCIILeavesOnlyLettersOutsideASCII(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		options.ASCII = true
		u := newUser(t, options, 160, 45)
		u.frame = func(frame string) {
			for _, r := range frame {
				if r > unicode.MaxASCII && !unicode.In(r, unicode.Letter, unicode.Mark) {
					t.Fatalf("%q is in\n%s", r, ansi.Strip(frame))
				}
			}
		}
		everyView(u.settle().press(" "))
	})
}

func TestColoursSuitTheTerminal(t *testing.T) {
	for profile, allowed := range map[termenv.Profile]string{
		termenv.Ascii: "^([01247](;|$))*$", // NO_COLOR: bold, faint, underline and reverse
		termenv.ANSI:  "^(([01247]|[34][0-7])(;|$))*$",
	} {
		synctest.Test(t, func(t *testing.T) {
			options := onWords(t)
			options.Renderer = renderer(profile)
			u := finished(t, options, 80, 24, "")
			sgr, ok := regexp.MustCompile("\x1b\\[([0-9;]*)m"), regexp.MustCompile(allowed)
			u.frame = func(frame string) {
				for _, match := range sgr.FindAllStringSubmatch(frame, -1) {
					if !ok.MatchString(match[1]) {
						t.Fatalf("profile %v was sent %q", profile, match[0])
					}
				}
			}
			u.press("4", "z")
		})
	}
}
