package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A division is a word's text in the units that its judgements count. Until the
// word is segmented, a Judgement's Part holds places among these.
type division struct {
	units     []string
	morphemes bool // rather than tokens
}

// An oddCell is one that cannot be a form.
type oddCell struct {
	word int
	why  *InputError
}

// segment reads the sounds of every word.
func (s *source) segment() error {
	styles := s.detectStyles()
	var segments interner
	odd, total := make([][]oddCell, len(styles)), make([]int, len(styles))
	for i := range s.list.Words {
		w := &s.list.Words[i]
		used := s.list.Languages[w.Language].Use != ""
		total[w.Language]++
		read, bad := s.parseWord(i, styles[w.Language])
		if bad != nil && used {
			odd[w.Language] = append(odd[w.Language], oddCell{i, bad})
		}
		if bad != nil {
			read = parsed{changes: []string{oddCells}}
		}
		if used {
			if bad := segments.intern(read.form); bad != nil {
				return s.wordError(w, bad)
			}
		}
		w.Segments, w.Breaks = slices.Clip(read.form), read.breaks
		for _, what := range read.changes {
			s.note(what, w, w.Text, w.Segments.String())
		}
		if isMissing(w.Text) {
			s.note(noForm, w, w.Text, "")
		}
		if len(w.Segments) == 0 {
			w.Segments = nil
			for j := range w.Judgements {
				w.Judgements[j].Part = nil
			}
		} else if !s.opts.WholeWords {
			s.cutToStem(w, s.aligned[i], styles[w.Language])
		}
	}
	s.unifySpelling(segments)
	s.warnOfProfiles()
	return s.reportOddCells(odd, total)
}

func (s *source) wordError(w *Word, bad *InputError) error {
	return s.errorf(w.Line, bad.Fix, "in %s, %s", excerpt(s.list.Languages[w.Language].Name), bad.Cause)
}

// reportOddCells warns of the first few. Where most of a language's cells are odd
// the fault is the column's, and the file is refused.
func (s *source) reportOddCells(odd [][]oddCell, total []int) error {
	const most = 5
	for language, cells := range odd {
		if 2*len(cells) > total[language] {
			return s.wordError(&s.list.Words[cells[0].word], cells[0].why)
		}
	}
	all := slices.Concat(odd...)
	slices.SortFunc(all, func(a, b oddCell) int { return a.word - b.word })
	for _, cell := range all[:min(most, len(all))] {
		w := &s.list.Words[cell.word]
		s.warn("the cell of %s on line %d is dropped: %s; %s", excerpt(s.list.Languages[w.Language].Name), w.Line, cell.why.Cause, cell.why.Fix)
	}
	if len(all) > most {
		s.warn("%s: %d in all; 'urwort check --all' lists them", oddCells, len(all))
	}
	return nil
}

// parseWord reads a word, and turns its judgements' units into places in its form.
func (s *source) parseWord(i int, style *style) (parsed, *InputError) {
	from, parts := s.sounds[i], s.parts[i]
	if parts.units == nil || slices.Contains(style.gapWords, from.text) {
		return style.parse(from.text, from.tokens)
	}
	var whole parsed
	starts := make([]int, 0, len(parts.units)+1)
	for _, unit := range parts.units {
		read, bad := style.parse(unit, from.tokens)
		if bad != nil {
			return parsed{}, bad
		}
		if parts.morphemes || len(read.form) == 0 && tokenBreaks.In(unit) {
			whole.addBreak()
		}
		starts = append(starts, len(whole.form))
		for _, at := range read.breaks {
			whole.breaks = append(whole.breaks, len(whole.form)+at)
		}
		whole.form = append(whole.form, read.form...)
		for _, what := range read.changes {
			if what != notForms {
				whole.note(what)
			}
		}
	}
	starts = append(starts, len(whole.form))
	whole.trimBreaks()
	judgements := s.list.Words[i].Judgements
	for k, j := range judgements {
		if j.Part == nil {
			continue
		}
		var places []int
		for _, unit := range j.Part {
			for place := starts[unit]; place < starts[unit+1]; place++ {
				places = append(places, place)
			}
		}
		judgements[k].narrow(places, len(whole.form))
	}
	return whole, checkLength(whole.form, from.text)
}

// narrow makes a judgement one of some places in a word of the given length.
func (j *Judgement) narrow(places []int, length int) {
	j.Part = places
	if len(places) == 0 || len(places) == length {
		j.Part = nil
	}
	if len(places) == 0 {
		j.LeftOut = cmp.Or(j.LeftOut, OmitNoForm)
	}
}

// An interner holds each distinct segment once, so that forms do not need a string
// for every sound of every word.
type interner map[string]string

func (in *interner) intern(form Form) *InputError {
	if *in == nil {
		*in = interner{}
	}
	for i, segment := range form {
		shared, ok := (*in)[segment]
		if !ok {
			if len(*in) == MaxInventory {
				return &InputError{Cause: fmt.Sprintf("the file passes the limit of %d distinct segments", MaxInventory),
					Fix: "check that its columns hold phonetic forms, and the choice of --segments"}
			}
			shared = strings.Clone(segment)
			(*in)[shared] = shared
		}
		form[i] = shared
	}
	return nil
}
