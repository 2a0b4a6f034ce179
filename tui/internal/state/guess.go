package state

import (
	"context"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/task"
)

// guesses are the predicted forms of one table's gaps, as far as they have been drawn.
type guesses struct {
	table   *dataset.Table
	guesser *recon.Guesser
	known   map[gap]recon.Guess
	wanted  []gap // by the frame being drawn
	busy    bool
}

type gap struct{ set, language int }

// Gaps returns at most so many of the languages in view that lack the selected word.
// The closest kin of those that have it come first, as they are likeliest to have it too.
func (s *State) Gaps(most int) []int {
	if most <= 0 {
		return nil
	}
	attested := make([]bool, len(s.Nodes))
	for _, language := range s.Daughters() {
		for node := language; node >= 0 && !attested[node]; node = s.Nodes[node].Parent {
			attested[node] = true
		}
	}
	var gaps []int
	distance := make([]int, len(s.Nodes)) // in branches, up to an ancestor of one of the words
	for node := s.Root() - 1; node >= 0; node-- {
		if !attested[node] {
			distance[node] = distance[s.Nodes[node].Parent] + 1
		}
	}
	for language, form := range s.Word().Forms {
		if len(form) == 0 && s.InView(language) {
			gaps = append(gaps, language)
		}
	}
	slices.SortStableFunc(gaps, func(a, b int) int { return distance[a] - distance[b] })
	return gaps[:min(most, len(gaps))]
}

// Guess returns the form predicted for a word that a set lacks. The form is empty
// if there is none, or until [State.FetchGuesses] has found it.
func (s *State) Guess(set, language int) recon.Guess {
	if table := s.result.Problem().Table; s.guesses == nil || s.guesses.table != table {
		s.guesses = &guesses{table: table, guesser: recon.NewGuesser(table), known: map[gap]recon.Guess{}}
	}
	g, at := s.guesses, gap{set, language}
	guess, known := g.known[at]
	if !known {
		g.wanted = append(g.wanted, at)
	}
	return guess
}

// FetchGuesses starts work on the guesses that the last frame lacked. Learning to
// guess takes seconds, so the first ones wait until training leaves the processor free.
func (s *State) FetchGuesses() {
	g := s.guesses
	if g == nil {
		return
	}
	const batch = 8 // so that the user's next word does not wait long
	wanted := g.wanted[:min(len(g.wanted), batch)]
	g.wanted = nil
	if g.busy || len(wanted) == 0 || s.Training() && len(g.known) == 0 {
		return
	}
	g.busy = true
	s.Tasks.Go(func(ctx context.Context) task.Done {
		found := make([]recon.Guess, len(wanted))
		for i, at := range wanted {
			found[i], _ = g.guesser.Guess(ctx, g.table.Sets[at.set], at.language) // a gap with no guess is drawn as a gap
		}
		return func() {
			g.busy = false
			for i, at := range wanted {
				g.known[at] = found[i]
			}
		}
	})
}
