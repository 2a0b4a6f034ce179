package state

import (
	"context"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
	"github.com/urwort/urwort/tui/internal/evidence"
)

// A review is what the user should check next.
type review struct {
	doubts      Survey[Doubts]
	suggestions Survey[[]recon.Suggestion]
}

// Doubts are the words that may not belong in their sets.
type Doubts struct {
	List    []compare.Doubt // likeliest first
	flagged map[[2]int]bool // by set and language
}

const mostSuggestions = 30

func findDoubts(ctx context.Context, it *recon.Iteration) (Doubts, error) {
	list, err := compare.Doubts(ctx, it)
	doubts := Doubts{list, map[[2]int]bool{}}
	for _, doubt := range list {
		if doubt.Probability >= evidence.Doubted {
			doubts.flagged[[2]int{doubt.Set, doubt.Language}] = true
		}
	}
	return doubts, err
}

// Doubts returns the viewed iteration's doubts, or nil while they are being found.
func (s *State) Doubts() *Finding[Doubts] { return s.review.doubts.Ask(s, s.Iteration(), findDoubts) }

// Doubted reports whether a word is known to be more likely foreign to its set than not.
func (s *State) Doubted(set, language int) bool {
	found := s.review.doubts.Last(s)
	return found != nil && found.Iteration.Number == s.Whole().Number && found.Value.flagged[[2]int{set, language}]
}

// Suggestions returns the sets most worth pinning, or nil while they are being found.
func (s *State) Suggestions() *Finding[[]recon.Suggestion] {
	whole := s.Whole() // pins belong to no one ancestor
	return s.review.suggestions.Ask(s, whole, func(ctx context.Context, it *recon.Iteration) ([]recon.Suggestion, error) {
		return it.Suggest(ctx, mostSuggestions)
	})
}
