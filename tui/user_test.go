package tui_test

import (
	"context"
	"flag"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/urwort/urwort/cmd"
	"github.com/urwort/urwort/tui"
)

var update = flag.Bool("update", false, "rewrite the golden screens and docs/keys.md")

const asProgram = "URWORT_TEST_AS_PROGRAM"

// TestMain lets the terminal tests run this binary as urwort.
func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		os.Exit(cmd.Main(os.Args[1:]))
	}
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "15", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
	Context() context.Context
}

// A user works an explorer as Bubble Tea would. Inside a synctest bubble time
// is simulated, so each action can wait for all that follows from it; and the
// bubble fails a test that leaves a goroutine behind.
type user struct {
	t        failer
	model    tea.Model
	messages chan tea.Msg
	frame    func(string) // if not nil, sees every frame
	quit     bool
}

func renderer(profile termenv.Profile) *lipgloss.Renderer {
	r := lipgloss.NewRenderer(io.Discard)
	r.SetColorProfile(profile)
	return r
}

func newUser(t failer, options tui.Options, width, height int) *user {
	if options.Renderer == nil {
		options.Renderer = renderer(termenv.ANSI256)
	}
	u := &user{t: t, model: tui.New(t.Context(), options), messages: make(chan tea.Msg, 1024)}
	u.start(u.model.Init())
	u.send(tea.WindowSizeMsg{Width: width, Height: height})
	return u
}

func (u *user) start(command tea.Cmd) {
	if command != nil {
		go func() { u.messages <- command() }()
	}
}

func (u *user) send(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.BatchMsg:
		for _, command := range msg {
			u.start(command)
		}
	case tea.QuitMsg:
		u.quit = true
	default:
		_, command := u.model.Update(msg)
		u.start(command)
		if u.frame != nil {
			u.frame(u.model.View())
		}
	}
}

// wait lets simulated time pass.
func (u *user) wait(d time.Duration) *user {
	for end := time.After(d); ; {
		select {
		case msg := <-u.messages:
			u.send(msg)
		case <-end:
			for synctest.Wait(); len(u.messages) > 0; synctest.Wait() {
				u.send(<-u.messages)
			}
			return u
		}
	}
}

func (u *user) settle() *user { return u.wait(time.Second) }

var namedKeys = func() map[string]tea.KeyType {
	named := map[string]tea.KeyType{}
	for key := tea.KeyF20; key <= tea.KeyBackspace; key++ {
		if key != tea.KeyRunes {
			named[key.String()] = key
		}
	}
	return named
}()

// key returns a named key, or else text that arrives in one read.
func key(name string) tea.KeyMsg {
	if name == " " {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune(name)}
	}
	if named, ok := namedKeys[name]; ok {
		return tea.KeyMsg{Type: named}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

func (u *user) press(names ...string) *user {
	for _, name := range names {
		u.send(key(name))
		u.settle()
	}
	return u
}

// point uses a mouse button on the first place that shows some text.
func (u *user) point(button tea.MouseButton, text string) *user {
	u.t.Helper()
	for y, line := range strings.Split(u.sees(text).screen(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			u.send(tea.MouseMsg{X: ansi.StringWidth(before), Y: y, Button: button, Action: tea.MouseActionPress})
			break
		}
	}
	return u.settle()
}

func (u *user) screen() string { return ansi.Strip(u.model.View()) }

func (u *user) sees(texts ...string) *user { u.t.Helper(); return u.expect(true, texts) }

func (u *user) seesNo(texts ...string) *user { u.t.Helper(); return u.expect(false, texts) }

// seesTogether wants the texts on one line of the screen.
func (u *user) seesTogether(texts ...string) *user {
	u.t.Helper()
	for line := range strings.Lines(u.screen()) {
		if !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(line, text) }) {
			return u
		}
	}
	u.t.Fatalf("want %q on one line:\n%s", texts, u.screen())
	return u
}

func (u *user) expect(present bool, texts []string) *user {
	u.t.Helper()
	for _, text := range texts {
		if strings.Contains(u.screen(), text) != present {
			u.t.Fatalf("want %q on screen to be %v:\n%s", text, present, u.screen())
		}
	}
	return u
}
