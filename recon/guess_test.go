package recon_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// tonalTable is a made-up family. Voiced keeps the voiced stops, Tonal trades
// them for a low tone, and Suffixed adds a morpheme whose vowel is the stem's.
func tonalTable(sets int, seed uint64) *dataset.Table {
	r := rand.New(rand.NewPCG(seed, 0))
	pick := func(from string) string { return string(from[r.IntN(len(from))]) }
	table := &dataset.Table{Name: "tonal", Languages: []string{"Voiced", "Tonal", "Suffixed"}}
	for k := range sets {
		onset, vowel, coda := pick("ptbdsl"), pick("aiu"), pick("mnk")
		devoiced, tone := strings.NewReplacer("b", "p", "d", "t").Replace(onset), "⁵⁵"
		if devoiced != onset {
			tone = "¹¹"
		}
		table.Sets = append(table.Sets, dataset.Set{
			ID:     fmt.Sprint(k),
			Forms:  []dataset.Form{{onset, vowel, coda}, {devoiced, vowel, coda, tone}, {devoiced, vowel, coda, "r", vowel}},
			Breaks: [][]int{nil, nil, {3}},
		})
	}
	return table
}

func TestGuessesKeepTonesAndBreaks(t *testing.T) {
	guesser := recon.NewGuesser(tonalTable(150, 1))
	for _, set := range tonalTable(30, 2).Sets {
		for language, form := range set.Forms {
			question := dataset.Set{Forms: slices.Clone(set.Forms), Breaks: set.Breaks}
			question.Forms[language] = nil
			guess, err := guesser.Guess(t.Context(), question, language)
			want := recon.Guess{Form: form, Breaks: set.Breaks[language]}
			if err != nil || guess.String() != want.String() {
				t.Errorf("beside %v it guesses %v (%v), want %v", question.Forms, guess, err, want)
			}
		}
	}

	// Suffixed alone cannot tell whether the stop was voiced.
	guess, _ := guesser.Guess(t.Context(), dataset.Set{Forms: []dataset.Form{2: {"p", "a", "n", "r", "a"}}, Breaks: [][]int{2: {3}}}, 0)
	if len(guess.Alternatives) == 0 || guess.Confidence > 0.95 {
		t.Fatalf("it is too sure of %+v", guess)
	}
	both := []string{guess.String(), guess.Alternatives[0].String()}
	slices.Sort(both)
	if !slices.Equal(both, []string{"b a n", "p a n"}) {
		t.Errorf("the two likeliest forms are %q", both)
	}
}

func TestGuessesFromAlmostNothing(t *testing.T) {
	table := &dataset.Table{Languages: []string{"A", "B", "Unattested"}, Sets: []dataset.Set{{ID: "1", Forms: []dataset.Form{{"p", "a"}, nil, nil}}}}
	guesser := recon.NewGuesser(table)
	for _, c := range []struct {
		set      dataset.Set
		language int
		want     string
	}{
		{table.Sets[0], 2, "p a"},
		{table.Sets[0], 0, ""},
		{dataset.Set{}, 1, ""},
		{dataset.Set{Forms: []dataset.Form{{"pʰ", "a", "p"}}, Breaks: [][]int{{2}}}, 1, "p a p"},
	} {
		if guess, err := guesser.Guess(t.Context(), c.set, c.language); err != nil || guess.String() != c.want {
			t.Errorf("from %v it guesses %q (%v), want %q", c.set.Forms, guess, err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := guesser.Guess(ctx, table.Sets[0], 1); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled guess returns %v", err)
	}
}

func TestHideWords(t *testing.T) {
	for _, share := range []float64{0.1, 0.5, 1} {
		full := tonalTable(60, 3)
		thinned := recon.HideWords(full, share, 1)
		if err := thinned.Validate(); err != nil {
			t.Errorf("hiding %v: %v", share, err)
		}
		if !reflect.DeepEqual(full, tonalTable(60, 3)) {
			t.Fatal("the full table changed")
		}
		if !reflect.DeepEqual(thinned, recon.HideWords(full, share, 1)) || reflect.DeepEqual(thinned, recon.HideWords(full, share, 2)) {
			t.Errorf("hiding %v does not follow the seed", share)
		}
	}
}

func TestScoreCountsOnlyHiddenWords(t *testing.T) {
	full := tonalTable(100, 4)
	thinned := recon.HideWords(full, 0.1, 1)
	guesser := recon.NewGuesser(thinned)
	before, err := guesser.Score(t.Context(), full)
	if err != nil || before.Words != 30 || before.Distance > 0.2 {
		t.Fatalf("the scores are %+v (%v)", before, err)
	}
	// Two segments more in each word of one language are errors that nothing foretold.
	for _, set := range full.Sets {
		set.Forms[2] = append(slices.Clone(set.Forms[2]), "x", "x")
	}
	after, _ := guesser.Score(t.Context(), full)
	if got := after.Languages[2]; got.Distance < 2 || got.Exact != 0 || after.Languages[0] != before.Languages[0] {
		t.Errorf("with longer words the scores are %+v", after)
	}
	if _, err := guesser.Score(t.Context(), tonalTable(5, 4)); err == nil {
		t.Error("it scores against another table")
	}
}
