package export

import (
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// A span is the segments of a word from one place up to another.
type span struct{ from, to int }

// A piece is a stretch of a word that has one cognate id, or none.
type piece struct {
	span
	judgement int // -1 for none
}

// spanOf returns the least span that holds what a judgement is about.
func (w *word) spanOf(j dataset.Judgement) span {
	if len(j.Part) == 0 {
		return span{0, len(w.Segments)}
	}
	return span{j.Part[0], j.Part[len(j.Part)-1] + 1}
}

func (s span) holds(other span) bool { return s.from <= other.from && other.to <= s.to }

// divide decides whether the list needs partial cognates, and finds each word's pieces.
func (l *wordlist) divide() {
	byMorpheme := fieldOf(l.Fields, dataset.RolePartial) >= 0
	slice := fieldOf(l.JudgementFields, dataset.RoleSlice)
	sliced := func(w *word) bool {
		return slices.ContainsFunc(w.Judgements, func(j dataset.Judgement) bool { return j.Part != nil && cellAt(j.Cells, slice) != "" })
	}
	l.partial = byMorpheme || slices.ContainsFunc(l.words, func(w *word) bool { return sliced(w) || w.hasSeparateParts() })
	for _, w := range l.words {
		if !l.partial {
			continue
		}
		owners := w.owners()
		var fit bool
		w.pieces, fit = w.morphemes(owners)
		if !byMorpheme && (!fit || sliced(w) && len(w.Breaks) == 0) {
			w.pieces = w.runs(owners)
		}
	}
}

// counts reports whether a judgement is of the analysis that was read.
func counts(j dataset.Judgement) bool { return j.LeftOut != dataset.OmitOtherAnalysis }

// judgementsInOrder returns them from the start of the word to its end.
func (w *word) judgementsInOrder() []dataset.Judgement {
	return slices.SortedStableFunc(slices.Values(w.Judgements), func(a, b dataset.Judgement) int { return w.spanOf(a).from - w.spanOf(b).from })
}

func (w *word) hasSeparateParts() bool {
	for i, a := range w.Judgements {
		for _, b := range w.Judgements[:i] {
			if counts(a) && counts(b) && (w.spanOf(a).to <= w.spanOf(b).from || w.spanOf(b).to <= w.spanOf(a).from) {
				return true
			}
		}
	}
	return false
}

// owners returns, by segment, the first judgement that is about it, or -1.
func (w *word) owners() []int {
	owners := slices.Repeat([]int{-1}, len(w.Segments))
	for i, j := range slices.Backward(w.Judgements) {
		for place := range owners {
			if counts(j) && (j.Part == nil || slices.Contains(j.Part, place)) {
				owners[place] = i
			}
		}
	}
	return owners
}

// morphemes returns a piece for each, and whether they match the judgements one to one.
func (w *word) morphemes(owners []int) (pieces []piece, fit bool) {
	fit = true
	for _, places := range w.Morphemes() {
		p := piece{span{places[0], places[len(places)-1] + 1}, -1}
		for _, owner := range owners[p.from:p.to] {
			if owner < 0 {
				continue
			}
			fit = fit && (p.judgement < 0 || p.judgement == owner) && p.holds(w.spanOf(w.Judgements[owner]))
			p.judgement = owner
		}
		pieces = append(pieces, p)
	}
	return pieces, fit
}

// runs cuts the word wherever the judgement changes, and at the breaks outside any.
func (w *word) runs(owners []int) (pieces []piece) {
	for place, owner := range owners {
		if place == 0 || owner != owners[place-1] || owner < 0 && slices.Contains(w.Breaks, place) {
			pieces = append(pieces, piece{span{place, place}, owner})
		}
		pieces[len(pieces)-1].to++
	}
	return pieces
}

// pieceOf returns the place of the piece that holds all of a judgement, or -1.
func (w *word) pieceOf(judgement int) int {
	return slices.IndexFunc(w.pieces, func(p piece) bool { return p.judgement == judgement && p.holds(w.spanOf(w.Judgements[judgement])) })
}

// extent returns what a judgement's alignment shows: its stem and any affixes.
func (l *wordlist) extent(w *word, judgement int) span {
	if !l.partial {
		return span{0, len(w.Segments)}
	}
	if at := w.pieceOf(judgement); at >= 0 {
		return w.pieces[at].span
	}
	return w.spanOf(w.Judgements[judgement])
}

// ownTokens returns the word's segments as the user wrote them, if they have spaces between.
func (l *wordlist) ownTokens(w *word) string {
	field := fieldOf(l.Fields, dataset.RoleSegments)
	if field < 0 || strings.TrimSpace(l.Fields[field].Separator) != "" {
		return ""
	}
	return cellAt(w.Cells, field)
}

// tokens returns the word's segments, with a + between its pieces.
func (l *wordlist) tokens(w *word) string {
	breaks := w.Breaks
	if len(w.pieces) > 0 {
		breaks = nil
		for _, p := range w.pieces[1:] {
			breaks = append(breaks, p.from)
		}
	}
	if own := l.ownTokens(w); own != "" && slices.Equal(breaks, w.Breaks) {
		return own
	}
	return w.Segments.WithBreaks(breaks)
}

// spelledSegments returns the word's segments in the user's spelling, such as
// ṅ/ŋ, wherever its tokens match them one to one.
func (l *wordlist) spelledSegments(w *word) dataset.Form {
	tokens := slices.DeleteFunc(strings.Fields(l.ownTokens(w)), func(token string) bool { return token == "+" })
	if len(tokens) != len(w.Segments) || slices.ContainsFunc(tokens, func(token string) bool { return strings.ContainsAny(token, "()-_") }) {
		return slices.Clone(w.Segments)
	}
	return tokens
}
