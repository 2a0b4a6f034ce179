package espeak_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/espeak"
	"github.com/urwort/urwort/internal/testenv"
)

func transcribe(t *testing.T, voice string, words ...string) []string {
	t.Helper()
	testenv.Program(t, "espeak-ng")
	spoken, err := espeak.Transcribe(t.Context(), voice, words)
	if err != nil {
		t.Fatal(err)
	}
	return spoken
}

func TestWordsKeepTheirPlaces(t *testing.T) {
	// A liaison would show in "les", and the long line is several clauses.
	got := transcribe(t, "fr", "les", "amis", "", strings.Repeat("bonjour ", 130), "...", "chat")
	for i, want := range map[int]string{0: "le", 1: "ami", 2: "", 4: "", 5: "ʃa"} {
		if strings.ReplaceAll(got[i], "ˈ", "") != want {
			t.Errorf("word %d is %q, want %q", i, got[i], want)
		}
	}
	if got := transcribe(t, "fr", "week-end")[0]; strings.ContainsAny(got, "()") {
		t.Errorf("%q keeps the switch of voice", got)
	}
}

func TestTextIsNeverAnOptionOrMarkup(t *testing.T) {
	got := transcribe(t, "it", "--version", "[[cane]]", "<b>cane", "\x01cane", "cane\ngatto")
	if want := transcribe(t, "it", "version", "cane", "b cane", "cane", "cane gatto"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for _, voice := range []string{"--help", "../fr", "zzz", ""} {
		if _, err := espeak.Transcribe(t.Context(), voice, []string{"a"}); !errors.As(err, new(*dataset.InputError)) {
			t.Errorf("voice %q gives %v", voice, err)
		}
	}
}

func TestCancelledOrAbsent(t *testing.T) {
	testenv.Program(t, "espeak-ng")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := espeak.Transcribe(ctx, "fr", []string{"a"}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	t.Setenv("PATH", t.TempDir())
	if _, err := espeak.Transcribe(t.Context(), "fr", []string{"a"}); !errors.Is(err, espeak.ErrNotInstalled) {
		t.Errorf("absent: %v", err)
	}
}
