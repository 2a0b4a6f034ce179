package dataset

import (
	"slices"
	"strings"
)

// An alignment is a row of one that has brackets.
type alignment struct {
	text      string
	judgement int // that it belongs to, or -1 for the whole word
}

// places returns the places of the segments that a judgement is about.
func (j *Judgement) places(length int) []int {
	if j.Part != nil {
		return j.Part
	}
	places := make([]int, length)
	for i := range places {
		places[i] = i
	}
	return places
}

// cutToStem takes what alignments put in brackets out of a word's judgements,
// unless nothing would be left.
func (s *source) cutToStem(w *Word, alignments []alignment, style *style) {
	for _, a := range alignments {
		bracketed := bracketedSegments(a.text, style)
		if len(bracketed) < len(w.Segments) && !strings.Contains(w.Segments.String(), ".") {
			bracketed = bracketedSegments(strings.ReplaceAll(a.text, ".", " "), style) // it groups sounds, and the word does not
		}
		if !slices.Contains(bracketed, true) {
			continue
		}
		for k := range w.Judgements {
			j := &w.Judgements[k]
			if a.judgement >= 0 && a.judgement != k || j.LeftOut != "" {
				continue
			}
			places := j.places(len(w.Segments))
			ofWord := len(bracketed) == len(w.Segments)
			if !ofWord && (a.judgement < 0 || len(bracketed) != len(places)) {
				s.note(staleAlignments, w, a.text, "")
				break
			}
			var stem []int
			var sounds Form
			for i, place := range places {
				if ofWord && !bracketed[place] || !ofWord && !bracketed[i] {
					stem, sounds = append(stem, place), append(sounds, w.Segments[place])
				}
			}
			if 0 < len(stem) && len(stem) < len(places) {
				j.narrow(stem, len(w.Segments))
				s.note(stemsCut, w, a.text, sounds.String())
			}
		}
	}
}

// bracketedSegments says of each segment in an alignment whether it is in brackets.
func bracketedSegments(text string, style *style) []bool {
	var bracketed []bool
	inside := false
	for token := range strings.FieldsSeq(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(text)) {
		if token == "(" || token == ")" {
			inside = token == "("
			continue
		}
		p := parser{style: style}
		p.readTokens(token)
		for range p.form {
			bracketed = append(bracketed, inside)
		}
	}
	return bracketed
}
